import { type Bit, type Circuit, FALSE } from "../logic/circuit";

/** Up to this many inputs, every combination is tried. */
const EXHAUSTIVE_INPUTS = 12;
/** Within one 32-bit word, the first five inputs count in binary. */
const COUNTING = [0xaaaaaaaa, 0xcccccccc, 0xf0f0f0f0, 0xff00ff00, 0xffff0000];

/**
 * Tries all input values, 32 at a time. Gives the lowest that make the goals true, null if there are none, or undefined
 * if the inputs are too many.
 */
export function simulate(
  circuit: Circuit,
  cone: readonly Bit[],
  goals: readonly Bit[],
): Map<Bit, boolean> | null | undefined {
  const inputs = cone.filter((bit) => !circuit.isGate(bit));
  if (inputs.length > EXHAUSTIVE_INPUTS) return undefined;
  const gates = cone.filter((bit) => circuit.isGate(bit));
  circuit.budget.spend(cone.length * (4 + 2 ** inputs.length / 256));
  const slots = new Map([FALSE, ...inputs, ...gates].map((bit, slot) => [bit, slot]));
  const literalOf = (bit: Bit): number => (slots.get(bit & ~1) ?? 0) * 2 + (bit & 1);
  const lefts = Int32Array.from(gates, (gate) => literalOf(circuit.leftOf(gate)));
  const rights = Int32Array.from(gates, (gate) => literalOf(circuit.rightOf(gate)));
  const values = new Int32Array(slots.size);
  const valueOf = (literal: number): number => values[literal >> 1] ^ -(literal & 1);

  for (let word = 0; word * 32 < 2 ** inputs.length; word++) {
    for (let at = 0; at < inputs.length; at++) values[at + 1] = at < 5 ? COUNTING[at] : -((word >> (at - 5)) & 1);
    for (let at = 0; at < lefts.length; at++) values[inputs.length + 1 + at] = valueOf(lefts[at]) & valueOf(rights[at]);
    const hits = goals.reduce((all, goal) => all & valueOf(literalOf(goal)), -1);
    if (hits !== 0) return new Map(inputs.map((input, at) => [input, (values[at + 1] & hits & -hits) !== 0]));
  }
  return null;
}
