// How what one reader reads flows to what it writes, in one instance, where constants may bar the way.

import { type Bit, FALSE, TRUE } from "../../logic/circuit";
import { remembered } from "../../logic/memo";

import type { Signal } from "../../semantics/signal";

import { ANY_BIT } from "../bits";
import type { Instance, Wire } from "../instance";
import type { Model } from "../model";

import type { End, Fanout } from "./fanout";
import { type Mention, targetsOf } from "./mentions";
import type { Reader } from "./readers";
import { FOG, GOAL, Point, type Step } from "./search";
import { GUESSED, HIGH, LOW, type Ties } from "./ties";
import type { WireBit } from "./uses";

const UNITS_PER_POINT = 100;

/** What all flows share. */
export interface Surroundings {
  readonly model: Model;
  readonly ties: Ties;
  pointOf(at: WireBit): Point;
}

export class ReaderFlow {
  private readonly points = new Map<Bit, Point>();
  private readonly guesses = new Map<Signal | undefined, Point>();
  private readonly isWhole = (): boolean => this.reader.mentions.isWhole;

  constructor(
    private readonly around: Surroundings,
    private readonly instance: Instance,
    private readonly reader: Reader,
    readonly fanout: Fanout,
  ) {}

  /** From a bit of a signal that it names. */
  *from(signal: Signal, bit: number): Generator<Step> {
    for (const node of this.leavesOf(signal, bit)) yield this.at(node);
    if (this.fanout.opaque.length === 0) return;
    const { sure, unsure } = this.reader.mentions.ofBit(
      signal,
      this.around.model.leaves.isMemory(signal) ? ANY_BIT : bit,
    );
    if (this.isWhole()) for (const mention of sure) yield* this.byText(mention);
    if (unsure.length > 0 || (sure.length > 0 && !this.isWhole())) yield FOG;
  }

  /** The bits that it makes plain copies of this one. */
  copiesOf(signal: Signal, bit: number): WireBit[] {
    const { reader, fanout } = this;
    if (reader.kind === "source" && reader.source.kind !== "assign") return [];
    return this.leavesOf(signal, bit).flatMap((leaf) =>
      (fanout.endsAt.get(leaf) ?? []).flatMap((end) => {
        const wire = end.signal && end.value === leaf && end.off === FALSE ? this.wireOf(end.signal) : undefined;
        return wire ? { wire, bit: end.bit } : [];
      }),
    );
  }

  at(node: Bit): Point {
    return remembered(this.points, node, () => {
      this.around.model.budget.spend(UNITS_PER_POINT);
      return new Point(() => this.onwards(node));
    });
  }

  tiesOf(bit: Bit): number {
    return this.around.ties.of(this.instance, bit, this.isWhole);
  }

  private leavesOf(signal: Signal, bit: number): readonly Bit[] {
    const leaves = this.fanout.leaves.of(signal);
    return bit === ANY_BIT ? [...leaves.values()].flat() : (leaves.get(bit) ?? []);
  }

  private *onwards(node: Bit): Generator<Step> {
    const { circuit } = this.around.model;
    const { fanout } = this;
    for (const end of fanout.endsAt.get(node) ?? [])
      yield* this.unless(this.tiesOf(end.off), HIGH, () => this.clocked(end));
    for (const user of fanout.users.get(node) ?? []) {
      const [left, right] = [circuit.leftOf(user), circuit.rightOf(user)];
      const other = !circuit.isGate(user) ? TRUE : (left & ~1) === node ? right : left;
      yield* this.unless(this.tiesOf(other), LOW, () => [this.at(user)]);
    }
    if (!fanout.triggers.has(node)) return;
    for (const end of fanout.ends) if (this.mayChange(end)) yield* this.past(end);
  }

  private unless(ties: number, barring: number, steps: () => Step[]): Step[] {
    return !(ties & barring) ? steps() : ties & GUESSED ? [FOG] : [];
  }

  /** A register whose clock is tied takes nothing. */
  private clocked(end: End): Step[] {
    const { reader } = this;
    const isClocked = reader.kind === "source" && reader.source.kind === "process" && reader.source.clocked;
    const clock = isClocked ? this.around.model.registers.triggersIn(reader.source).clock : undefined;
    return this.unless(clock ? this.tiesOf(clock.level) : 0, LOW | HIGH, () => this.past(end));
  }

  /** A clock is not read by what is never loaded. */
  private mayChange({ signal, bit, value, off }: End): boolean {
    const { model, ties } = this.around;
    if (this.tiesOf(off) & HIGH) return false;
    if (!signal || value === undefined || model.leaves.isMemory(signal)) return true;
    const own = model.leaves.signal(signal, bit, false);
    const next = (level: Bit): number => ties.nextWhile(this.instance, own, level, value, this.isWhole);
    return !(next(FALSE) & LOW && next(TRUE) & HIGH);
  }

  private past({ signal, bit }: End): Step[] {
    if (!signal) return [GOAL];
    const wire = this.wireOf(signal);
    return [wire ? this.around.pointOf({ wire, bit }) : FOG];
  }

  private wireOf(written: Signal): Wire | undefined {
    const { instance, reader, around } = this;
    return reader.kind === "input"
      ? instance.below(reader.child).wire(written)
      : around.model.wiring.wireOf(instance, written);
  }

  /** Where logic was not followed, as behind a division, a name is taken to bear on all that its assignment writes. */
  private byText(mention: Mention): Step[] {
    return targetsOf(mention).map((signal) => {
      const ends = (): End[] => this.fanout.opaque.filter((end) => !signal || end.signal === signal);
      return remembered(this.guesses, signal, () => new Point(() => ends().flatMap((end) => this.clocked(end))));
    });
  }
}
