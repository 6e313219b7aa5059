import type { Bit } from "../../logic/circuit";
import { TRUE } from "../../logic/circuit";
import type { Signal } from "../signal";
import { isVector, orUnknown, sameVector, type Value, type Values } from "./values";

/** What the variables written so far hold. Undefined is a value that could not be worked out. */
export type Variables = Map<Signal, Value | undefined>;

/** One way through a process or function. */
export interface State {
  /** When it is taken. */
  path: Bit;
  readonly now: Variables;
  /** What non-blocking assignments have scheduled. */
  readonly later: Variables;
}

export const initialState = (): State => ({ path: TRUE, now: new Map(), later: new Map() });

export const forked = ({ now, later }: State, path: Bit): State => ({ path, now: new Map(now), later: new Map(later) });

/** Joins two ways, either of which may have ended in a jump. `when` says that the first was taken, if that is known. */
export function merged(
  values: Values,
  unwritten: (signal: Signal) => Value,
  when: Bit | undefined,
  first: State | undefined,
  second: State | undefined,
): State | undefined {
  if (!first || !second) return first ?? second;
  for (const side of ["now", "later"] as const) {
    const held = (state: State, signal: Signal): Value | undefined =>
      state[side].has(signal) ? state[side].get(signal) : orUnknown(() => unwritten(signal));
    for (const signal of new Set([...first[side].keys(), ...second[side].keys()])) {
      const [a, b] = [held(first, signal), held(second, signal)];
      const same = a === b || (a && b && isVector(a) && isVector(b) && sameVector(a, b));
      second[side].set(
        signal,
        same ? a : a && b && when !== undefined ? orUnknown(() => values.choose(when, a, b)) : undefined,
      );
    }
  }
  second.path = values.or(first.path, second.path);
  return second;
}
