// A driver is a claim with its logic: bits that one source drives under one enable.

import { BudgetExceeded } from "../logic/budget";
import { type Bit, FALSE, not, TRUE } from "../logic/circuit";
import { listOf } from "../logic/lists";
import type { Doubt } from "../semantics/doubt";
import { MAX_WORD_WIDTH } from "../semantics/evaluation/values";
import { isReal } from "./stretches";
import type { Model } from "./model";
import type { Claim } from "./net";

export interface Driver extends Claim {
  /** It is on at least whenever it really is. */
  readonly on: Bit;
  /** Why it is not known whether it is there at all, or else when it is on. */
  readonly unknown: { readonly doubt: Doubt; readonly exists: boolean } | undefined;
}

/** Spelt out, since a spread would make each driver a slow object of its own shape. */
function driver(claim: Claim, on: Bit, unknown?: Driver["unknown"], skipped = 0, width = claim.width): Driver {
  const { member, instance, signal, source, doubt, role } = claim;
  return {
    lsb: claim.lsb + skipped,
    width,
    from: claim.from + skipped,
    member,
    instance,
    signal,
    source,
    doubt,
    role,
    on,
    unknown,
  };
}

const unknown = (claim: Claim, doubt: Doubt, exists: boolean): Driver => driver(claim, TRUE, { doubt, exists });

function split({ drives, origins, state }: Model, claim: Claim): Driver[] {
  const { source, signal, width } = claim;
  const site = source.scope.site(source.at);
  // An input is driven from outside, whatever the parent at hand connects.
  if (source.kind === "outside" || isReal(signal) || drives.zFlags(claim) === 0) return [driver(claim, TRUE)];
  if (drives.passesStrength(claim)) return [unknown(claim, { cause: "passed-strength", site }, true)];
  if (width > MAX_WORD_WIDTH) return [unknown(claim, { cause: "value", site }, true)];
  const enables = listOf(width, (at): Bit | "value" | "unseen-z" => {
    const given = drives.released(claim, at);
    if (given === undefined) return "value";
    const released = state.refined(given);
    const certain = origins.certainly(released);
    return certain === FALSE && released !== FALSE ? "unseen-z" : not(certain);
  });
  const starts = enables.flatMap((on, at) => (at === 0 || on !== enables[at - 1] ? [at] : []));
  return starts.map((at, index) => {
    const length = (starts[index + 1] ?? width) - at;
    const on = enables[at];
    return typeof on === "string"
      ? driver(claim, TRUE, { doubt: { cause: on, site }, exists: true }, at, length)
      : driver(claim, on, undefined, at, length);
  });
}

/** Splits a claim where its enable changes. */
export function driversOf(model: Model, claim: Claim): Driver[] {
  if (claim.doubt) return [unknown(claim, claim.doubt, false)];
  try {
    return split(model, claim);
  } catch (error) {
    if (error instanceof BudgetExceeded) return [unknown(claim, { cause: "budget" }, true)];
    throw error;
  }
}
