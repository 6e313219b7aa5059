import { rules } from "../../rules/index";
import type { NetReport } from "../results/net-report";
import { analyse } from "./analyse";
import type { Analysis } from "../results/analysis";
import { perPath, relativePath } from "../source/paths";
import type { Plan } from "./plan-run";

/** Paths are relative to the working folder. */
export interface DriversReport {
  readonly nets: readonly NetReport[];
  /** What could not be read or elaborated, and so may hide a driver. */
  readonly notes: readonly string[];
}

export function analyseDrivers(plan: Plan): Promise<Analysis> {
  const inputRules = rules.filter(({ group }) => group === "input").map(({ name }) => name);
  return analyse(plan.input, { ...plan.options, rules: new Set(inputRules), nets: true });
}

export function driversReport({ cwd }: Plan, { nets, findings, notes }: Analysis): DriversReport {
  const shown = perPath((path) => relativePath(cwd, path));
  return {
    nets: nets.map((net) => ({
      ...net,
      file: shown(net.file),
      drivers: net.drivers.map((driver) => ({ ...driver, file: shown(driver.file) })),
    })),
    notes: [
      ...findings.map(({ file, line, message, rule }) => `${shown(file)}:${line}: ${message} [${rule}]`),
      ...notes,
    ],
  };
}
