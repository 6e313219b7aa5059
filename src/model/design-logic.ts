// Follows logic through assignments, processes and ports, back to registers and top-level inputs, a bit at a time.

import { type Bit, BudgetExceeded, type Circuit, FALSE, TRUE } from "../logic/circuit";
import type { Source } from "../elaborate/source";
import type { Freedom } from "../semantics/evaluation/values";
import type { Signal } from "../semantics/signal";
import { isUnpacked, type Type, indexAtPosition } from "../semantics/type";
import { BitIndex } from "./bit-index";
import { type Instance, PerInstance } from "./instance";
import type { ModuleLogic } from "./module-logic";
import { INPUT_Z, isPreset } from "./release";
import { coverageOf, type Stretch } from "./stretches";

/**
 * Why following stops at a bit. An input and a register may take any value, and so may a net that no driver decides; a
 * held bit is the old value of a latch; an unseen one comes from a missing module, or from nowhere.
 */
export type Stop = Freedom | "free" | "undecided" | "register" | "held" | "unseen";

export interface Origin {
  readonly stop: Stop;
  /** The hierarchical name of the word that it is part of. */
  readonly word?: { readonly name: string; readonly width: number; readonly position: number };
}

/** What only the drivers of a net can tell about one of its bits. */
export interface Nets {
  /** When no driver is on. */
  floats(instance: Instance, signal: Signal, bit: number): Bit;
  /** What they resolve to. */
  resolved(instance: Instance, signal: Signal, bit: number, undecided: Bit): Bit;
}

/** Gates and signals followed for one question. */
const MAX_FOLLOWED_GATES = 500_000;
const MAX_FOLLOWED_DEPTH = 10_000;
const MAX_FOLLOWED_SIGNALS = 100_000;
/** The inputs of a word up to this wide are made together and in order, which the solver's shortcuts need. */
const ORDERED_WIDTH = 256;

/** Of a tri0, tri1, supply0 or supply1. */
export const levelOfNet = ({ storage }: Signal): Bit => (storage.endsWith("1") ? TRUE : FALSE);

export class DesignLogic {
  readonly circuit: Circuit;
  readonly origins = new Map<Bit, Origin>();
  private readonly stops = new PerInstance<Signal, Map<string, Bit>>();
  private readonly following = new PerInstance<Bit, true>();
  private depth = 0;
  private spent = { gates: 0, signals: 0 };
  private readonly writers = new Map<Signal, BitIndex<Stretch & { readonly source: Source }>>();

  constructor(
    readonly local: ModuleLogic,
    private readonly nets: Nets,
  ) {
    this.circuit = local.circuit;
  }

  input(origin: Origin): Bit {
    const input = this.circuit.input();
    this.origins.set(input, origin);
    return input;
  }

  /** A bit of a module's logic as it is in one instance. Throws BudgetExceeded if that is too much to follow. */
  follow(instance: Instance, bit: Bit): Bit {
    if (this.depth === 0) this.spent = { gates: 0, signals: 0 };
    this.depth++;
    try {
      if (this.depth > MAX_FOLLOWED_DEPTH)
        throw new BudgetExceeded(`it passes through more than ${MAX_FOLLOWED_DEPTH} signals`);
      return this.rebuild(instance, bit);
    } finally {
      this.depth--;
    }
  }

  valueOf(instance: Instance, signal: Signal, bit: number): Bit {
    return this.follow(instance, this.local.leaf(signal, bit, false));
  }

  /** The element of an array that holds a bit, or else the whole signal. */
  wordOf(instance: Instance, signal: Signal, bit: number): { name: string; lsb: number; width: number } {
    let type: Type = signal.type;
    let [name, lsb] = [`${instance.path}.${signal.name}`, 0];
    while (type.kind === "array" && isUnpacked(type)) {
      const position = Math.floor((bit - lsb) / type.element.width);
      name += `[${indexAtPosition(type, position)}]`;
      lsb += position * type.element.width;
      type = type.element;
    }
    return { name, lsb, width: type.width };
  }

  private rebuild(instance: Instance, root: Bit): Bit {
    const { circuit } = this;
    const { images } = instance;
    const imageOf = (bit: Bit): Bit | undefined => {
      const image = bit <= TRUE ? FALSE : images.get(bit & ~1);
      return image === undefined ? undefined : image ^ (bit & 1);
    };
    const pending = [root];
    for (let bit = pending.at(-1); bit !== undefined; bit = pending.at(-1)) {
      const node = bit & ~1;
      if (imageOf(bit) !== undefined) {
        pending.pop();
      } else if (!circuit.isGate(node)) {
        images.set(node, this.leaf(instance, node));
      } else {
        const left = imageOf(circuit.leftOf(node));
        const right = left === FALSE ? FALSE : imageOf(circuit.rightOf(node));
        if (left === undefined || right === undefined)
          pending.push(left === undefined ? circuit.leftOf(node) : circuit.rightOf(node));
        else images.set(node, circuit.and(left, right));
        if (++this.spent.gates > MAX_FOLLOWED_GATES * 3)
          throw new BudgetExceeded(`it has more than ${MAX_FOLLOWED_GATES} gates`);
      }
    }
    return imageOf(root) ?? FALSE;
  }

  private leaf(instance: Instance, node: Bit): Bit {
    const leaf = this.local.leaves.get(node) ?? "unanalysed";
    if (typeof leaf === "string") return this.input({ stop: leaf });
    const { signal, bit, isZ } = leaf;
    if (++this.spent.signals > MAX_FOLLOWED_SIGNALS)
      throw new BudgetExceeded(`it reads more than ${MAX_FOLLOWED_SIGNALS} bits of signals`);
    const following = this.following.of(instance);
    if (following.has(node)) {
      const isLatch = signal.sources.some(({ kind }) => kind === "process");
      if (isZ) return this.input({ stop: isLatch ? "held" : "unseen-z" });
      // Two buses that can each drive the other form a loop, which is never closed while they work.
      const isBus = signal.direction === "inout" || this.writersOf(signal, bit).length > 1;
      return this.stop(instance, signal, bit, isLatch ? "held" : isBus ? "undecided" : "unanalysed");
    }
    following.set(node, true);
    try {
      return isZ ? this.nets.floats(instance, signal, bit) : this.definition(instance, signal, bit);
    } finally {
      following.delete(node);
    }
  }

  private stop(instance: Instance, signal: Signal, bit: number, stop: Stop): Bit {
    const inputs = this.stops.remember(instance, signal, () => new Map<string, Bit>());
    if (!inputs.has(stop + bit)) {
      const { name, lsb, width } = this.wordOf(instance, signal, bit);
      const [from, to] = width <= ORDERED_WIDTH ? [lsb, lsb + width] : [bit, bit + 1];
      for (let each = from; each < to; each++)
        inputs.set(stop + each, this.input({ stop, word: { name, width, position: each - lsb } }));
    }
    return inputs.get(stop + bit) ?? FALSE;
  }

  private definition(instance: Instance, signal: Signal, bit: number): Bit {
    const stop = (why: Stop): Bit => this.stop(instance, signal, bit, why);
    const writers = this.writersOf(signal, bit);
    const [source, from] = writers[0] ?? [];
    const isOwn = writers.length === 1 && (this.local.releases.ofSource(writers[0][0], signal) & ~INPUT_Z) === 0;
    if (signal.direction === "input" || (signal.direction === "inout" && !isOwn)) {
      if (!instance.above) return stop("free");
      const { parent, child } = instance.above;
      const given = this.local.inputOf(child, signal);
      if (given) return this.follow(parent, given.bits[bit]);
      if (child.connections.has(signal)) return stop("unanalysed");
      // Left open, a port has only what is inside.
      const pull = writers.find(([{ kind }]) => kind === "net");
      if (signal.direction === "input") return pull ? levelOfNet(signal) : stop("unseen");
    }
    const resolved = (): Bit => this.nets.resolved(instance, signal, bit, stop("undecided"));
    if (writers.length > 1) return resolved();
    if (!source || from === undefined) return stop(isPreset(signal) ? "unanalysed" : "unseen");
    if (source.kind === "net") return levelOfNet(signal);
    if (source.kind === "process" && source.clocked) return stop("register");
    if (source.kind === "port") {
      // Read inside the child, an inout that it may release leads back up here.
      const leadsBack = source.port.direction === "inout" && (!isOwn || this.writersOf(source.port, from).length !== 1);
      return leadsBack ? resolved() : this.valueOf(instance.below(source.child), source.port, from);
    }
    const word = this.local.outputOf(source, signal);
    if (!word) return stop("unanalysed");
    const floating = word.released ? this.certainly(this.follow(instance, word.released[from])) : FALSE;
    const driven = this.follow(instance, word.bits[from]);
    return floating === FALSE ? driven : this.circuit.mux(floating, stop("undecided"), driven);
  }

  /** A condition for z, leaving out the z that we merely cannot rule out. */
  certainly(released: Bit): Bit {
    const unseen = [...this.circuit.support([released])].filter(
      (input) => this.origins.get(input)?.stop === "unseen-z",
    );
    return unseen.length === 0
      ? released
      : this.circuit.substitute(released, new Map(unseen.map((input) => [input, FALSE])));
  }

  /** The sources that we can see writing a bit, each with the bit's place in what it gives. */
  private writersOf(signal: Signal, bit: number): [Source, number][] {
    let index = this.writers.get(signal);
    if (!index) {
      const seen = signal.sources.filter(({ kind }) => kind !== "unknown");
      // A lone process need not be unrolled to learn that it is the writer.
      const isLone = seen.length === 1 && seen[0].kind === "process";
      const stretchesOf = (source: Source): readonly Stretch[] =>
        isLone ? [{ lsb: 0, width: Infinity, from: 0 }] : coverageOf(source, signal).stretches;
      index = new BitIndex(seen.flatMap((source) => stretchesOf(source).map((each) => ({ ...each, source }))));
      this.writers.set(signal, index);
    }
    return index.at(bit).map(({ source, lsb, from }) => [source, from + bit - lsb]);
  }
}
