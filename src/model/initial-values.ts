// What variables hold at time 0, by their initialisers and their module's initial blocks.

import type { Specialization } from "../elaborate/specialization";
import { filled, MAX_VECTOR_WIDTH, toBinary, type Vector } from "../logic/vector";
import { constantFor } from "../semantics/evaluation/constant-value";
import { Machine } from "../semantics/evaluation/machine";
import { isVector, orUnknown, sameVector, UNKNOWN } from "../semantics/evaluation/values";
import type { Signal } from "../semantics/signal";
import { remembered } from "../logic/memo";

/** One character for each bit, the least significant first. */
export const statesOfVector = (vector: Vector): string => [...toBinary(vector)].reverse().join("");

function declared({ declaration: { value }, type, scope }: Signal): Vector | undefined {
  if (!(type.width <= MAX_VECTOR_WIDTH)) return undefined;
  return value ? constantFor({ expression: value, scope }, type) : filled(type.twoState ? "0" : "x", type.width);
}

type Values = Map<Signal, Vector | undefined>;

/** Undefined if one of them cannot be run. */
function runInTurn(initials: Specialization["initials"]): Values | undefined {
  const values: Values = new Map();
  const start = (signal: Signal): Vector => {
    const value = values.has(signal) ? values.get(signal) : declared(signal);
    if (!value) throw UNKNOWN;
    return value;
  };
  for (const { node, scope } of initials) {
    const results = orUnknown(() => new Machine({ start }).run(node.body, scope));
    if (!results) return undefined;
    for (const [signal, value] of results) values.set(signal, value && isVector(value) ? value : undefined);
  }
  return values;
}

/** The blocks run in no given order, so only what comes out the same forwards and backwards is known. */
function run({ initials }: Specialization): Values | undefined {
  const values = runInTurn(initials);
  const others = values && initials.length > 1 ? runInTurn(initials.toReversed()) : values;
  for (const [signal, value] of values ?? []) {
    const other = others?.get(signal);
    if (value && !(other && sameVector(value, other))) values?.set(signal, undefined);
  }
  return values;
}

export class InitialValues {
  private readonly bySignal = new Map<Signal, string | undefined>();
  private readonly byModule = new Map<Specialization, Values | undefined>();

  /** Its states, the least significant first: x where it is given none. Undefined if they could not be worked out. */
  of(owner: Specialization, signal: Signal): string | undefined {
    return remembered(this.bySignal, signal, () => {
      const values = signal.alsoSet === "initial" ? remembered(this.byModule, owner, () => run(owner)) : undefined;
      const value = values?.has(signal) ? values.get(signal) : signal.alsoSet && !values ? undefined : declared(signal);
      return value && statesOfVector(value);
    });
  }
}
