// What registers and latches hold. In the design's logic each bit of state is an input; whether it is z is another.

import type { SourceOf } from "../elaborate/source";
import { type Bit, FALSE, TRUE } from "../logic/circuit";
import { Substitution } from "../logic/substitution";
import type { Signal } from "../semantics/signal";
import type { Instance, Wire } from "./instance";
import type { Leaf } from "./leaves";
import { remembered, Tables } from "../logic/memo";
import type { Model } from "./model";
import { KEPT_Z } from "./origins";

/** A process of one instance, and the variable that it writes, as its module names that. */
export interface Holder {
  readonly instance: Instance;
  readonly source: SourceOf<"process">;
  readonly signal: Signal;
}

/** How the state that says whether a bit is z comes about. */
interface Kept {
  readonly instance: Instance;
  readonly wire: Wire;
  readonly source: SourceOf<"process">;
  /** When it is z after a run, if it was not before, and if it was. */
  readonly afterOn: Bit;
  readonly afterOff: Bit;
  readonly start: string | undefined;
}

/** A longer pipeline is taken to be able to carry z. */
const MAX_REFINED_STAGES = 200;

/** Its value, if that never changes. */
function settled({ afterOn, afterOff, start }: Kept): Bit | undefined {
  if (afterOn === FALSE && start !== "z") return FALSE;
  return afterOff === TRUE && (start === "z" || (afterOn === TRUE && start === "x")) ? TRUE : undefined;
}

export class State {
  private readonly keptByBit = new Tables<Wire, number, Bit>();
  private readonly kept = new Map<Bit, Kept>();
  private readonly refining = new Set<Bit>();
  private readonly refinement: Substitution;
  /** The bits of a variable that become z together share one bit of state for it. */
  private readonly enables = new Tables<Wire, SourceOf<"process">, Map<string, Bit>>();

  constructor(private readonly model: Model) {
    this.refinement = new Substitution(model.circuit, (input) => this.refine(input), KEPT_Z);
  }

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

  /**
   * When a bit of a register, or what a latch holds, is z. This follows no logic, since a register is where following
   * stops; `refined` takes the design around it into account.
   */
  keptZ({ instance, source, signal }: Holder, wire: Wire, bit: number): Bit {
    const { local, origins, circuit, initials } = this.model;
    return this.keptByBit.remember(wire, bit, () => {
      const released = local.outputOf(source, signal)?.released?.[bit] ?? FALSE;
      const own = local.processOf(source).world.previousBit(signal, bit, true);
      const [afterOn, afterOff] = [FALSE, TRUE].map((held) => circuit.substitute(released, new Map([[own, held]])));
      const start = initials.of(wire.instance.of, wire.signal)?.[bit]?.replace("1", "0");
      const kept = { instance, wire, source, afterOn, afterOff, start };
      return (
        settled(kept) ??
        this.shared(kept, "local", () => {
          const input = origins.fresh({ stop: source.clocked ? "register" : "held", of: { wire, bit, isZ: true } });
          this.kept.set(input, kept);
          return input;
        })
      );
    });
  }

  /** Without the z that no register can take in this instance, and with one bit of state for those that are alike. */
  refined(released: Bit): Bit {
    return this.refinement.of(released);
  }

  private refine(input: Bit): Bit {
    const { logic, origins } = this.model;
    const kept = this.kept.get(input);
    if (!kept || this.refining.has(input) || this.refining.size > MAX_REFINED_STAGES) return input;
    this.refining.add(input);
    try {
      const [afterOn, afterOff] = [kept.afterOn, kept.afterOff].map((after) =>
        this.refined(origins.certainly(logic.follow(kept.instance, after))),
      );
      return (
        settled({ ...kept, afterOn, afterOff }) ?? this.shared({ ...kept, afterOn, afterOff }, "followed", () => input)
      );
    } finally {
      this.refining.delete(input);
    }
  }

  private shared({ wire, source, afterOn, afterOff, start }: Kept, level: string, make: () => Bit): Bit {
    const alike = this.enables.remember(wire, source, () => new Map<string, Bit>());
    return remembered(alike, `${level} ${afterOn} ${afterOff} ${start}`, make);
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
