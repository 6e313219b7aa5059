import type { DriverReport, Idle, NetReport, Verdict } from "../../results/net-report";
import { counted } from "../wording";

export const NO_NETS = "No net has a three-state driver or several drivers.";

/** What needs attention comes first. */
const VERDICT_ORDER: readonly Verdict[] = ["conflict", "unproved", "exclusive", "wired", "single"];

const VERDICT_MEANINGS: Readonly<Record<Verdict, string>> = {
  conflict: "two drivers can be on together",
  unproved: "neither a conflict nor its absence could be proved",
  exclusive: "proved free of contention",
  wired: "the drivers are meant to be on together, and the net combines them",
  single: "one driver, so there can be no contention",
};

export const IDLE_MEANINGS: Readonly<Record<Idle, string>> = {
  z: "floats when no driver is on",
  0: "rests at 0 when no driver is on",
  1: "rests at 1 when no driver is on",
  hold: "keeps its last value when no driver is on",
  never: "some driver is always on",
};

export function conflictsFirst(nets: readonly NetReport[]): NetReport[] {
  return nets.toSorted((a, b) => VERDICT_ORDER.indexOf(a.verdict) - VERDICT_ORDER.indexOf(b.verdict));
}

export function countVerdicts(nets: readonly NetReport[]): { verdict: Verdict; count: number }[] {
  return VERDICT_ORDER.map((verdict) => ({
    verdict,
    count: nets.filter((net) => net.verdict === verdict).length,
  })).filter(({ count }) => count > 0);
}

export function explainVerdict(net: NetReport): string {
  return net.reason ?? VERDICT_MEANINGS[net.verdict];
}

export function describeShape(net: NetReport): string {
  return `${net.type}, ${net.width > 0 ? counted(net.width, "bit") : "width unknown"}, ${counted(net.drivers.length, "driver")}`;
}

export function placeOf({ file, line }: NetReport | DriverReport): string {
  return `${file}:${line}`;
}

export function bitsOf({ bits: [left, right] }: DriverReport): string {
  return left === right ? `[${left}]` : `[${left}:${right}]`;
}

/** The kind, with what sets this driver apart from most of that kind. */
export function describeKind({ kind, strength, registered }: DriverReport): string {
  const isUsualStrength = kind === "unknown" || strength === (kind === "pull" ? "pull" : "strong");
  return [kind, ...(isUsualStrength ? [] : [strength]), ...(registered ? ["registered"] : [])].join(", ");
}
