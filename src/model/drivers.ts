// The drivers of a signal in one instance, those in the modules below included.

import { type Bit, BudgetExceeded, Circuit, FALSE, not, TRUE } from "../logic/circuit";
import type { Strength } from "../logic/strength";
import type { Source } from "../elaborate/source";
import type { Word } from "../semantics/evaluation/values";
import type { Signal } from "../semantics/signal";
import { BitIndex } from "./bit-index";
import { DesignLogic, levelOfNet, type Nets } from "./design-logic";
import { type Instance, PerInstance } from "./instance";
import { ModuleLogic } from "./module-logic";
import { netValue } from "./net-value";
import { INPUT_Z, type Releases } from "./release";
import { type Bits, coverageOf, isAtom, type Stretch } from "./stretches";

/** Bits that one source drives under one enable. */
export interface Driver extends Bits {
  /** Where it enters the module in question: its own source, or the port that it comes through. */
  readonly via: Source;
  readonly source: Source;
  /** The instance that holds its source, and the signal that it writes there. */
  readonly instance: Instance;
  readonly signal: Signal;
  /** Where its bits begin in that signal. */
  readonly ownLsb: number;
  readonly on: Bit;
  /** By position among its own bits. Throws BudgetExceeded if that is too much to follow. */
  readonly data: (position: number) => Bit;
  /** For driving 0, and for driving 1. */
  readonly strengths: readonly [Strength, Strength];
  /** Why it is not known whether it is there at all, or else when it is on. */
  readonly unknown: { readonly reason: string; readonly exists: boolean } | undefined;
  /** The storage of each signal that it comes through, its own first. */
  readonly through: readonly string[];
}

type Drive = Pick<Driver, "on" | "data" | "unknown">;

/** All the logic of a run. Past this, what is left is unproved. */
const MAX_GATES = 4_000_000;
/** Past this, what comes through a port is one unknown driver. */
const MAX_SOURCES_BEHIND_PORT = 4096;

const PULLED_LEVELS: Readonly<Record<string, string | undefined>> = { pulldown: "0", pullup: "1" };

function strengthsOf(source: Source, signal: Signal): readonly [Strength, Strength] {
  if (source.kind === "net") return signal.storage.startsWith("supply") ? ["supply", "supply"] : ["pull", "pull"];
  const written = source.kind === "assign" ? source.strengths : source.kind === "gate" ? source.node.strengths : [];
  const isResistive = source.kind === "gate" && source.node.gate && /^(pull|r.mos)/.test(source.node.of);
  const level = (digit: string): Strength =>
    (written.find((each) => each.endsWith(digit))?.slice(0, -1) as Strength | undefined) ??
    (isResistive ? "pull" : "strong");
  const pulled = source.kind === "gate" && source.node.gate ? PULLED_LEVELS[source.node.of] : undefined;
  return [level(pulled ?? "0"), level(pulled ?? "1")];
}

export class Drivers implements Nets {
  readonly logic: DesignLogic;
  private readonly local: ModuleLogic;
  private readonly known = new PerInstance<Signal, readonly Driver[] | "pending">();
  private readonly indexes = new PerInstance<Signal, BitIndex<Driver>>();
  private readonly sourceCounts = new Map<Signal, number>();
  private readonly registers = new PerInstance<string, Bit>();

  constructor(readonly releases: Releases) {
    this.local = new ModuleLogic(new Circuit(MAX_GATES), releases);
    this.logic = new DesignLogic(this.local, this);
  }

  of(instance: Instance, signal: Signal): readonly Driver[] {
    const table = this.known.of(instance);
    const known = table.get(signal);
    if (known && known !== "pending") return known;
    table.set(signal, "pending");
    try {
      const drivers = signal.sources.flatMap((source) => this.ofSource(instance, signal, source));
      const { hidden } = instance.of;
      if (hidden !== undefined && signal.direction !== "input") {
        const { scope, declaration: at } = signal;
        drivers.push(
          ...this.ofSource(instance, signal, { kind: "unknown", scope, at, target: undefined, reason: hidden }),
        );
      }
      table.set(signal, drivers);
      return drivers;
    } finally {
      if (table.get(signal) === "pending") table.delete(signal);
    }
  }

  at(instance: Instance, signal: Signal, bit: number): Driver[] {
    return this.indexes.remember(instance, signal, () => new BitIndex(this.of(instance, signal))).at(bit);
  }

  resolved(instance: Instance, signal: Signal, bit: number, undecided: Bit): Bit {
    if (signal.nettype || signal.storage === "variable" || this.known.of(instance).get(signal) === "pending")
      return undecided;
    const here = this.at(instance, signal, bit);
    return here.some(({ unknown }) => unknown) ? undecided : netValue(this.logic.circuit, here, bit, undecided);
  }

  floats(instance: Instance, signal: Signal, bit: number): Bit {
    const { logic } = this;
    if (signal.storage === "trireg") return FALSE;
    if (signal.direction === "input") return this.inputFloats(instance, signal, bit);
    if (this.known.of(instance).get(signal) === "pending") {
      // A process that does not assign on every path keeps what it had, z or not.
      return logic.input({ stop: signal.sources.some(({ kind }) => kind === "process") ? "held" : "unseen-z" });
    }
    const here = this.at(instance, signal, bit);
    const seen = here.filter(({ unknown }) => !unknown);
    const off = logic.circuit.all(seen.map(({ on }) => not(on)));
    return seen.length > 0 && seen.length === here.length
      ? off
      : logic.circuit.and(off, logic.input({ stop: "unseen-z" }));
  }

  /** Only a z that the parent is seen to give counts: an input is otherwise driven from outside. */
  private inputFloats({ above }: Instance, port: Signal, bit: number): Bit {
    const released =
      above && port.sources.length === 1 ? this.local.inputOf(above.child, port)?.released?.[bit] : undefined;
    return above && released !== undefined ? this.logic.certainly(this.logic.follow(above.parent, released)) : FALSE;
  }

  private ofSource(instance: Instance, signal: Signal, source: Source): Driver[] {
    const isCrowded = source.kind === "port" && this.sourcesBehind(source.port) > MAX_SOURCES_BEHIND_PORT;
    const { stretches, doubt } = isCrowded
      ? { stretches: [], doubt: `more than ${MAX_SOURCES_BEHIND_PORT} drivers lie behind one port` }
      : coverageOf(source, signal);
    const common = {
      via: source,
      source,
      instance,
      signal,
      strengths: strengthsOf(source, signal),
      through: [signal.storage],
    };
    const drivers = stretches.flatMap((stretch): Driver[] => {
      if (source.kind === "port") return this.throughPort(instance, signal, source, stretch);
      return this.runs(instance, signal, source, stretch).map((run) => ({ ...common, ...run, ownLsb: run.lsb }));
    });
    if (doubt === undefined) return drivers;
    const reason = source.kind === "unknown" ? source.reason : doubt;
    return [
      ...drivers,
      { ...common, lsb: 0, ownLsb: 0, width: signal.type.width || Infinity, ...this.unknown(reason, false) },
    ];
  }

  private sourcesBehind(signal: Signal): number {
    const count =
      this.sourceCounts.get(signal) ??
      signal.sources.reduce((sum, source) => sum + (source.kind === "port" ? this.sourcesBehind(source.port) : 1), 0);
    this.sourceCounts.set(signal, count);
    return count;
  }

  private throughPort(
    instance: Instance,
    signal: Signal,
    via: Extract<Source, { kind: "port" }>,
    stretch: Stretch,
  ): Driver[] {
    return this.of(instance.below(via.child), via.port).flatMap((inner) => {
      const [low, high] = [
        Math.max(inner.lsb, stretch.from),
        Math.min(inner.lsb + inner.width, stretch.from + stretch.width),
      ];
      if (low >= high) return [];
      const data = (position: number): Bit => inner.data(position + low - inner.lsb);
      return [
        {
          ...inner,
          via,
          lsb: stretch.lsb + low - stretch.from,
          ownLsb: inner.ownLsb + low - inner.lsb,
          width: high - low,
          data,
          through: [...inner.through, signal.storage],
        },
      ];
    });
  }

  private unknown(reason: string, exists: boolean): Drive {
    return { on: TRUE, data: () => this.logic.input({ stop: "unanalysed" }), unknown: { reason, exists } };
  }

  /** Splits a stretch where its enable changes. */
  private runs(instance: Instance, signal: Signal, source: Source, { lsb, width, from }: Stretch): (Bits & Drive)[] {
    if (source.kind === "unknown") return [{ lsb, width, ...this.unknown(source.reason, false) }];
    const dataFrom = (start: number) => (position: number) =>
      this.data(instance, signal, source, start + position, lsb - from);
    const plain = [{ lsb, width, on: TRUE, data: dataFrom(from), unknown: undefined }];
    const flags = this.releases.ofSource(source, signal);
    if (isAtom(signal) || flags === 0 || (flags === INPUT_Z && !instance.above)) return plain;
    try {
      const word = this.local.outputOf(source, signal);
      if (!word)
        return flags === INPUT_Z ? plain : [{ lsb, width, ...this.unknown("its value could not be evaluated", true) }];
      const enables = Array.from({ length: width }, (_, at) => this.enable(instance, signal, source, word, from + at));
      const starts = enables.flatMap((on, at) => (at === 0 || on !== enables[at - 1] ? [at] : []));
      return starts.map((at, index) => {
        const bits = { lsb: lsb + at, width: (starts[index + 1] ?? width) - at };
        const on = enables[at];
        if (on === undefined)
          return { ...bits, ...this.unknown("it passes on a value that we cannot see, which may be z", true) };
        return { ...bits, on, data: dataFrom(from + at), unknown: undefined };
      });
    } catch (error) {
      if (!(error instanceof BudgetExceeded)) throw error;
      return [{ lsb, width, ...this.unknown(`its enable is too large to follow: ${error.message}`, true) }];
    }
  }

  /** Undefined if it is always on, but for a z that we cannot rule out. */
  private enable(instance: Instance, signal: Signal, source: Source, word: Word, position: number): Bit | undefined {
    const local = word.released?.[position] ?? FALSE;
    if (source.kind === "process" && source.clocked) return this.registeredEnable(instance, signal, local, position);
    const released = this.logic.follow(instance, local);
    const certain = this.logic.certainly(released);
    return certain === FALSE && released !== FALSE ? undefined : not(certain);
  }

  /** A register cannot take z from another signal, so only the z that the process itself writes counts. */
  private registeredEnable(instance: Instance, signal: Signal, released: Bit, bit: number): Bit {
    const { circuit, leaves } = this.local;
    const own = this.local.leaf(signal, bit, true);
    const copies = [...circuit.support([released])].filter((input) => {
      const leaf = leaves.get(input);
      return typeof leaf === "string" ? leaf === "unseen-z" : leaf?.isZ;
    });
    const [afterOn, afterOff] = [FALSE, TRUE].map((held) =>
      circuit.substitute(released, new Map(copies.map((input) => [input, input === own ? held : FALSE]))),
    );
    if (this.logic.follow(instance, afterOn) === FALSE) return TRUE;
    if (this.logic.follow(instance, afterOff) === TRUE) return FALSE;
    const word = { name: `${instance.path}.${signal.name} (enable register)`, width: 1, position: 0 };
    return this.registers.remember(instance, `${afterOn} ${afterOff} ${signal.name}`, () =>
      this.logic.input({ stop: "register", word }),
    );
  }

  private data(instance: Instance, signal: Signal, source: Source, position: number, shift: number): Bit {
    const { logic, local } = this;
    if (isAtom(signal)) return logic.input({ stop: "unanalysed" });
    if (source.kind === "outside") return logic.valueOf(instance, signal, position + shift);
    if (source.kind === "net") return levelOfNet(signal);
    const bit = local.outputOf(source, signal)?.bits[position];
    if (source.kind !== "process" || !source.clocked)
      return bit === undefined ? logic.input({ stop: "unanalysed" }) : logic.follow(instance, bit);
    const own = local.leaf(signal, position, false);
    const level = [FALSE, TRUE].find(
      (each) => bit !== undefined && local.circuit.substitute(bit, new Map([[own, each]])) === each,
    );
    return level ?? logic.valueOf(instance, signal, position);
  }
}
