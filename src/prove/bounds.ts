import type { Bit, Circuit } from "../logic/circuit";

/**
 * Reads the inputs of a function as one number, the input made last being the most significant, and says between
 * which two numbers the function can be true. Address decoders whose bounds do not meet need no SAT solver.
 */
export interface Bounds {
  /** Most significant first, as are the digits of the bounds, which may stop short. */
  readonly inputs: readonly Bit[];
  readonly lowest: readonly number[];
  readonly highest: readonly number[];
}

/** Gates evaluated for one bound. Logic that needs more is no decoder, and is left to the solver. */
const MAX_WORK = 500_000;
const GATES_PER_UNIT = 6;

/** Gives a test of whether `goal` is surely false when the first inputs have the given digits. */
function refuter(
  circuit: Circuit,
  goal: Bit,
  cone: readonly Bit[],
  inputs: readonly Bit[],
): (digits: number[]) => boolean {
  const gates = cone.filter((bit) => circuit.isGate(bit));
  const places = new Map([...inputs, ...gates].map((bit, index) => [bit, index * 2]));
  const placeOf = (bit: Bit): number => (places.get(bit & ~1) as number) + (bit & 1);
  const lefts = Int32Array.from(gates, (gate) => placeOf(circuit.leftOf(gate)));
  const rights = Int32Array.from(gates, (gate) => placeOf(circuit.rightOf(gate)));
  // For each bit and its inverse, 1 while it can still be true.
  const possible = new Uint8Array(cone.length * 2);
  return (digits) => {
    circuit.budget.spend(cone.length / GATES_PER_UNIT);
    let place = inputs.length * 2;
    possible.fill(1, 0, place);
    for (let index = 0; index < digits.length; index++) possible[index * 2 + digits[index]] = 0;
    for (let gate = 0; gate < lefts.length; gate++) {
      possible[place++] = possible[lefts[gate]] & possible[rights[gate]];
      possible[place++] = possible[lefts[gate] ^ 1] | possible[rights[gate] ^ 1];
    }
    return possible[placeOf(goal)] === 0;
  };
}

/** Counts from one end, skipping each prefix that is refuted. Wherever it stops, no solution lies behind it. */
function advance(refutes: (digits: number[]) => boolean, length: number, first: number, maxSteps: number): number[] {
  const last = first ^ 1;
  const digits: number[] = [];
  for (let step = 0; step < maxSteps; step++) {
    if (refutes(digits)) {
      const carry = digits.lastIndexOf(first);
      if (carry < 0) break;
      digits.splice(carry, length, last);
    } else if (digits.length < length) digits.push(first);
    else break;
  }
  return digits;
}

export function boundsOf(circuit: Circuit, goal: Bit): Bounds {
  const cone = circuit.cone([goal]);
  const inputs = cone.filter((bit) => !circuit.isGate(bit)).reverse();
  const maxSteps = MAX_WORK / cone.length;
  if (maxSteps < inputs.length) return { inputs: [], lowest: [], highest: [] };
  const refutes = refuter(circuit, goal, cone, inputs);
  return {
    inputs,
    lowest: advance(refutes, inputs.length, 0, maxSteps),
    highest: advance(refutes, inputs.length, 1, maxSteps),
  };
}

/** Whether all of `a` lies below all of `b`, judged on the leading inputs that they share. */
export function liesBelow(a: Bounds, b: Bounds): boolean {
  for (let index = 0; index < a.highest.length && index < b.lowest.length; index++) {
    if (a.inputs[index] !== b.inputs[index]) return false;
    if (a.highest[index] !== b.lowest[index]) return a.highest[index] < b.lowest[index];
  }
  return false;
}
