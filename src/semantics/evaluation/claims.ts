// `unique`, `priority`, parallel_case and full_case tell synthesis that some values never come. A simulator takes the
// first branch that matches, or none; the synthesized circuit may then do anything.

import { type Bit, FALSE, not } from "../../logic/circuit";
import type { Claims } from "../../syntax/tree";
import type { Signal } from "../signal";
import type { Site } from "../unit";
import type { State } from "./machine-state";
import { orUnknown, type Value, type Values, wordOf } from "./values";

/** When the conditions of the branches do not keep to what is claimed of them. */
export function breachOf(values: Values, claims: Claims, conditions: readonly Bit[], hasDefault: boolean): Bit {
  let [any, several] = [FALSE, FALSE];
  for (const condition of conditions) {
    if (claims.parallel) several = values.or(several, values.and(any, condition));
    any = values.or(any, condition);
  }
  return values.or(several, claims.full && !hasDefault ? not(any) : FALSE);
}

/** Lets each bit that changed since `entry` take any value where the claim is breached. */
export function loosen(
  values: Values,
  { entry, exit, before }: { entry: State; exit: State; before: (signal: Signal) => Value },
  breach: Bit,
  site: Site,
): void {
  if (breach === FALSE) return;
  const { world } = values;
  const when = values.and(breach, world.guard({ cause: "case-claim", site }));
  for (const side of ["now", "later"] as const) {
    for (const [signal, value] of exit[side]) {
      if (!value || value === entry[side].get(signal)) continue;
      const loosened = (): Value => {
        const [old, own] = [values.word(entry[side].get(signal) ?? before(signal)), values.word(value)];
        const isKept = (at: number): boolean =>
          old.bits[at] === own.bits[at] && old.released?.[at] === own.released?.[at];
        const bits = own.bits.map((bit, at) => (isKept(at) ? bit : world.fresh("dont-care")));
        const released = own.released?.map((bit, at) => (isKept(at) ? bit : FALSE));
        return values.choose(when, wordOf(bits, own.signed, released, own.hollow), own);
      };
      exit[side].set(signal, orUnknown(loosened));
    }
  }
}
