// What a bus does when its strong drivers are all off.

import { withinBudget } from "../../logic/budget";
import { not, TRUE } from "../../logic/circuit";
import { isNetType, resolveNet } from "../../logic/resolution";
import { BitIndex } from "../../model/bit-index";
import type { Driver } from "../../model/drivers";
import type { Wire } from "../../model/instance";
import { pathOf } from "../../model/net";
import { STOP } from "../../model/origins";
import { SEEN_Z } from "../../model/passes";
import type { Idle } from "../../results/net-report";
import type { Bus } from "./bus";
import { roleOf } from "./driver-kinds";

/** Whether a z is written in its source, whatever else is known of it. */
export const mayRelease = ({ model }: Bus, { source, signal }: Driver): boolean =>
  (model.passes.of(source, signal).flags & SEEN_Z) !== 0;

/** Whether what it drives comes from the net itself. */
function isKeeper(bus: Bus, driver: Driver, bit: number): boolean {
  const { reasoner, model, net } = bus;
  const wires = new Set<Wire | undefined>(net.members.map(({ wire }) => wire));
  const inputs = reasoner.inputsOf(bus.contender(driver).data(bit), STOP.loop | STOP.free);
  return inputs.some((input) => wires.has(model.origins.of(input).of?.wire));
}

function idleAt(bus: Bus, bit: number, here: readonly Driver[]): Idle {
  const pulls = here.filter((driver) => roleOf(bus, driver) === "pull" && driver.on === TRUE);
  const offs = here.filter((driver) => !pulls.includes(driver)).map((driver) => not(bus.contender(driver).on()));
  if (here.length === 0 || bus.reasoner.canHold(...new Set(offs)) === false) return "never";
  // Following starts from the net, so that the loop through a keeper is cut there.
  if (pulls.some((pull) => !bus.contender(pull).isPlainlyConstant(bit))) bus.model.logic.valueOf(bus.net.wire, bit);
  const levels = pulls.map((pull) => bus.contender(pull).level(bit));
  if (pulls.some((pull, at) => levels[at] === undefined && isKeeper(bus, pull, bit))) return "hold";
  if (levels.includes(undefined)) return "never";
  const isCharged = here.some(({ member }) => pathOf(member).some(({ wire }) => wire.signal.storage === "trireg"));
  const storage = isCharged ? "trireg" : bus.net.wire.signal.storage;
  const resolved = resolveNet(
    isNetType(storage) && storage !== "uwire" ? storage : "wire",
    pulls.map((pull, at) => {
      const [strength0, strength1] = bus.contender(pull).strengths;
      return { value: levels[at] === TRUE ? "1" : "0", strength0, strength1 };
    }),
  );
  return resolved === "x" ? "never" : resolved;
}

/** On the bit where that is worst. With no budget to tell, it is taken to float. */
export function idleOf(bus: Bus): Idle {
  const seen = bus.drivers.filter(
    (driver) => driver.role !== "joined-input" && (roleOf(bus, driver) ?? "unknown") !== "unknown",
  );
  // Of a driver that cannot be evaluated, all that is known is that it has a z in it.
  if (seen.length === 0) return bus.drivers.some((driver) => mayRelease(bus, driver)) ? "z" : "never";
  const index = new BitIndex(seen);
  const cuts = new Set(seen.flatMap(({ lsb, width }) => [lsb, lsb + width]));
  const levels = [...cuts].map(
    (bit) => bus.model.budget.task(() => withinBudget(() => idleAt(bus, bit, index.at(bit)))) ?? "z",
  );
  return (["z", "hold", "0", "1"] as const).find((level) => levels.includes(level)) ?? "never";
}
