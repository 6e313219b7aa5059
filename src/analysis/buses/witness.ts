// Values that show a fight, under the names that a user could set in a simulator.

import { type Bit, FALSE, TRUE } from "../../logic/circuit";
import { fromBigInt, toLiteral } from "../../logic/vector";
import type { Model } from "../../model/model";
import { KEPT_Z, type Origin, STOP, wordAround, X_VALUES } from "../../model/origins";
import { asArray } from "../../semantics/type";
import type { Assignment, Reasoner } from "./reasoner";

type Values = Record<string, string>;

/** Each sort is named only where those before it do not settle the matter, since the later ones would puzzle the reader. */
const SORTS = [STOP.free | STOP.register, STOP.held | STOP.stored, ~(X_VALUES | KEPT_Z)];
const UNSETTABLE = ~(SORTS[0] | SORTS[1] | KEPT_Z);

/** The named word that an input is a bit of. `numberOf` gives the value of an address. */
export function wordOf(
  { of, read }: Origin,
  numberOf: (bits: readonly Bit[]) => number,
): { name: string; width: number; position: number; inverted?: boolean } | undefined {
  if (read) {
    const { left, right, element } = asArray(read.memory.signal.type);
    const name = `${read.memory.name}[${Math.min(left, right) + numberOf(read.address)}]`;
    return { name, width: element.width, position: read.position };
  }
  if (!of) return undefined;
  if (of.isZ) return { name: `${of.wire.name} (enable register)`, width: 1, position: 0, inverted: true };
  const { name, lsb, width } = wordAround(of.wire, of.bit);
  return { name, width, position: of.bit - lsb };
}

function inputsThatMatter(
  { circuit, origins }: Model,
  reasoner: Reasoner,
  assignment: Assignment,
  goals: readonly Bit[],
): Set<Bit> {
  const matter = new Set<Bit>();
  let open = goals;
  for (const sort of SORTS) {
    const inputs = open.flatMap((goal) => reasoner.inputsOf(goal, sort));
    for (const input of inputs) matter.add(input);
    const levels = new Map(inputs.map((input) => [input, assignment.get(input) ? TRUE : FALSE]));
    open = [circuit.substitute(circuit.all(open), levels)];
  }
  // Which word of a memory is meant rests on its address.
  for (const input of matter)
    for (const part of circuit.support(origins.of(input).read?.address ?? [])) matter.add(part);
  return matter;
}

function named(model: Model, reasoner: Reasoner, assignment: Assignment, goals: readonly Bit[]): Values {
  const { circuit, origins } = model;
  const matter = inputsThatMatter(model, reasoner, assignment, goals);
  const isSet = (input: Bit): boolean => assignment.get(input) === true;
  const numberOf = (bits: readonly Bit[]): number =>
    circuit.evaluate(bits, isSet).reduceRight((sum, bit) => sum * 2 + Number(bit), 0);
  const words = new Map<string, { width: number; value: bigint; matters: boolean }>();
  for (const input of new Set([...assignment.keys(), ...matter])) {
    const origin = origins.of(input);
    // One wire may have a second input, for when it floats, which is no part of its value.
    const word = matter.has(input) || reasoner.reads([input], SORTS[0]) ? wordOf(origin, numberOf) : undefined;
    if (!word) continue;
    const entry = words.get(word.name) ?? { width: word.width, value: 0n, matters: false };
    if (isSet(input) !== (word.inverted === true)) entry.value |= 1n << BigInt(word.position);
    entry.matters ||= matter.has(input);
    words.set(word.name, entry);
  }
  const entries = [...words].filter(([, { matters }]) => matters).sort(([a], [b]) => (a < b ? -1 : 1));
  return Object.fromEntries(entries.map(([name, { width, value }]) => [name, toLiteral(fromBigInt(value, width))]));
}

/** Values that switch both drivers on, and those that also make their data differ. */
export function witnessOf(
  model: Model,
  reasoner: Reasoner,
  enables: readonly Bit[],
  differing: Bit,
): { enables: Values; inputs: Values } {
  const goals = [...enables, differing];
  // The best witness holds whatever comes of what cannot be set, and the next best where that is 0, as in a two-state variable.
  const readings = [
    (goal: Bit): Bit => reasoner.regardlessOf(goal, UNSETTABLE),
    (goal: Bit): Bit => reasoner.holding(goal, UNSETTABLE, FALSE),
    (goal: Bit): Bit => goal,
  ];
  const found =
    readings.reduce<Assignment | undefined>((best, read) => best ?? reasoner.find(...goals.map(read)), undefined) ??
    new Map<Bit, boolean>();
  return { enables: named(model, reasoner, found, enables), inputs: named(model, reasoner, found, goals) };
}
