// What registers and latches hold. In the design's logic each bit of state is an input; whether it is z is another.

import type { SourceOf } from "../elaborate/source";
import { type Bit, FALSE, TRUE } from "../logic/circuit";
import type { Signal } from "../semantics/signal";
import type { Instance, Wire } from "./instance";
import type { Leaf } from "./leaves";
import { Tables } from "./memo";
import type { Model } from "./model";

/** A process of one instance, and the variable that it writes, as its module names that. */
export interface Holder {
  readonly instance: Instance;
  readonly source: SourceOf<"process">;
  readonly signal: Signal;
}

export class State {
  /** The bits of a variable that become z together share one bit of state for it. */
  private readonly enables = new Tables<Wire, SourceOf<"process">, Map<string, Bit>>();

  constructor(private readonly model: Model) {}

  /** What a variable held before its process ran; undefined for a bit that the process does not write. */
  previous(
    instance: Instance,
    wire: Wire,
    { source, signal, bit, isZ, world }: Extract<Leaf, { kind: "previous" }>,
  ): Bit | undefined {
    const { local, origins, circuit, logic, reach } = this.model;
    const word = local.outputOf(source, signal);
    const [own, ownZ] = [world.previousBit(signal, bit, false), world.previousBit(signal, bit, true)];
    const [next, nextZ] = [word?.bits[bit] ?? FALSE, word?.released?.[bit] ?? FALSE];
    if (next === own && (nextZ === ownZ || signal.type.twoState)) return undefined;
    if (isZ && reach.ofWire(wire) === 0) return FALSE;
    const support = circuit.support([next, nextZ]);
    const isKept = support.has(own) || support.has(ownZ);
    // What else is computed from the old value is computed in hardware from the new one.
    if (isKept && !(world.readEarly.has(signal) && source.writes.size > 1))
      return isZ ? this.keptZ({ instance, source, signal }, wire, bit) : origins.at(wire, bit, "held");
    const doubt = { cause: "read-before-write", name: signal.name, site: source.scope.site(source.node) } as const;
    return isZ ? logic.unseenZ() : origins.at(wire, bit, "mismatch", doubt);
  }

  /** When a bit of a register, or what a latch holds, is z. */
  keptZ({ instance, source, signal }: Holder, wire: Wire, bit: number): Bit {
    const { local, logic, origins, circuit, initials } = this.model;
    const fresh = (): Bit =>
      origins.fresh({ stop: source.clocked ? "register" : "held", of: { wire, bit, isZ: true } });
    const compute = (): Bit => {
      const released = local.outputOf(source, signal)?.released?.[bit] ?? FALSE;
      const own = local.processOf(source).world.previousBit(signal, bit, true);
      const after = (held: Bit): Bit =>
        origins.certainly(logic.follow(instance, circuit.substitute(released, new Map([[own, held]]))));
      const start = initials.of(wire.instance.of, wire.signal)?.[bit];
      const afterOn = after(FALSE);
      if (afterOn === FALSE && start !== "z") return FALSE;
      const afterOff = after(TRUE);
      if (afterOff === TRUE && (start === "z" || (afterOn === TRUE && start === "x"))) return TRUE;
      const shared = this.enables.remember(wire, source, () => new Map<string, Bit>());
      const key = `${afterOn} ${afterOff} ${start === "1" ? "0" : start}`;
      return shared.get(key) ?? (shared.set(key, fresh()).get(key) as Bit);
    };
    return logic.keptZ(wire, bit, compute, fresh);
  }

  /** What a register drives. One that is only ever given one level or z is an open drain. */
  registerData(holder: Holder, wire: Wire, bit: number): Bit {
    const { local, origins, circuit, initials, leaves } = this.model;
    const { source, signal } = holder;
    const word = local.outputOf(source, signal);
    const own = leaves.signal(signal, bit, false);
    const start = word?.hollow ? initials.of(wire.instance.of, wire.signal)?.[bit] : undefined;
    const keeps = (level: Bit): boolean =>
      start !== undefined &&
      start !== String(1 - level) &&
      circuit.substitute(word?.bits[bit] ?? own, new Map([[own, level]])) === level;
    return (word?.bits[bit] === own ? undefined : [FALSE, TRUE].find(keeps)) ?? origins.at(wire, bit, "register");
  }
}
