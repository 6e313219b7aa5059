// A driver is a claim with its logic: bits that one source drives under one enable.

import { BudgetExceeded } from "../logic/budget";
import { type Bit, FALSE, not, TRUE } from "../logic/circuit";
import type { Doubt } from "../semantics/doubt";
import { MAX_WORD_WIDTH } from "../semantics/evaluation/values";
import { isReal } from "./coverage";
import type { Model } from "./model";
import type { Claim } from "./net";

export interface Driver extends Claim {
  /** It is on at least whenever it really is. */
  readonly on: Bit;
  /** Why it is not known whether it is there at all, or else when it is on. */
  readonly unknown: { readonly doubt: Doubt; readonly exists: boolean } | undefined;
}

const unknown = (claim: Claim, doubt: Doubt, exists: boolean): Driver => ({
  ...claim,
  on: TRUE,
  unknown: { doubt, exists },
});

function split({ drives, origins }: Model, claim: Claim): Driver[] {
  const { source, signal, width } = claim;
  const site = source.scope.site(source.at);
  // An input is driven from outside, whatever the parent at hand connects.
  if (source.kind === "outside" || isReal(signal) || drives.zFlags(claim) === 0)
    return [{ ...claim, on: TRUE, unknown: undefined }];
  if (drives.passesStrength(claim)) return [unknown(claim, { cause: "passed-strength", site }, true)];
  if (width > MAX_WORD_WIDTH) return [unknown(claim, { cause: "value", site }, true)];
  const enables = Array.from({ length: width }, (_, at): Bit | "value" | "unseen-z" => {
    const released = drives.released(claim, at);
    if (released === undefined) return "value";
    const certain = origins.certainly(released);
    return certain === FALSE && released !== FALSE ? "unseen-z" : not(certain);
  });
  const starts = enables.flatMap((on, at) => (at === 0 || on !== enables[at - 1] ? [at] : []));
  return starts.map((at, index) => {
    const run = { ...claim, lsb: claim.lsb + at, from: claim.from + at, width: (starts[index + 1] ?? width) - at };
    const on = enables[at];
    return typeof on === "string" ? unknown(run, { cause: on, site }, true) : { ...run, on, unknown: undefined };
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
