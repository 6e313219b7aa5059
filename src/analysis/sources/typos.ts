// A misspelt name is a new wire to Verilog, so the signal that was meant goes without its driver, or the reader without one.

import type * as Levenshtein from "fastest-levenshtein";
import type { Specialization } from "../../elaborate/specialization";
import type { Signal } from "../../semantics/signal";
import { loadPackage } from "../../source/load-package";

export interface Typo {
  readonly implicit: Signal;
  readonly meant: Signal;
}

/** Two swapped letters are two edits. */
const MOST_EDITS = 2;
/** In a shorter name, two edits make any other. */
const LENGTH_FOR_TWO = 5;

export function typoBehind(undriven: Signal, { signals }: Specialization): Typo | undefined {
  const candidates = signals.filter((other) => other.isImplicit !== undriven.isImplicit && other.isDriven);
  if (candidates.length === 0) return undefined;
  const { distance } = loadPackage<typeof Levenshtein>("fastest-levenshtein");
  const name = undriven.declaration.name.toLowerCase();
  const [nearest] = candidates
    .map((other) => ({ other, edits: distance(name, other.declaration.name.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  if (nearest.edits > Math.min(name.length >= LENGTH_FOR_TWO ? MOST_EDITS : 1, name.length - 1)) return undefined;
  return undriven.isImplicit
    ? { implicit: undriven, meant: nearest.other }
    : { implicit: nearest.other, meant: undriven };
}
