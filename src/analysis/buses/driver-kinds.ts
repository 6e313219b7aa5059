import { withinBudget } from "../../logic/budget";
import type { Driver } from "../../model/drivers";
import type { DriverKind } from "../../results/net-report";
import type { Bus } from "./bus";

type Role = Exclude<DriverKind, "open-drain">;

function classify(bus: Bus, driver: Driver): Role | undefined {
  const contender = bus.contender(driver);
  if (contender.isNeverOn()) return contender.isNeverOn("doubted") ? undefined : "unknown";
  if (contender.isWeak) return "pull";
  return contender.isAlwaysOn ? "plain" : "three-state";
}

/** Undefined for a driver that is never on. One that is too hard to classify is taken to release sometimes. */
export function roleOf(bus: Bus, driver: Driver): Role | undefined {
  if (driver.unknown) return "unknown";
  const found = bus.model.budget.task(() => withinBudget(() => ({ kind: classify(bus, driver) })));
  return found ? found.kind : "three-state";
}

export const isThreeState = (bus: Bus, driver: Driver): boolean => roleOf(bus, driver) === "three-state";

export function kindOf(bus: Bus, driver: Driver): DriverKind | undefined {
  const role = roleOf(bus, driver);
  return role === "three-state" && bus.model.budget.task(() => bus.contender(driver).hasConstantData())
    ? "open-drain"
    : role;
}
