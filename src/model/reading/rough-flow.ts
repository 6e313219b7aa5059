// A quick, generous answer to whether any bit of a wire can be read, from the names in the text alone. Most logic that
// leads nowhere is settled here, and never built.

import { remembered, Tables } from "../../logic/memo";
import type { Signal } from "../../semantics/signal";
import type { Instance, Wire } from "../instance";
import type { Model } from "../model";
import { ANY_BIT } from "../bits";
import { targetsOf } from "./mentions";
import type { Reader } from "./readers";
import { GOAL, leadsToGoal, Point, type Step } from "./search";
import type { Uses } from "./uses";

const UNITS_PER_WIRE = 400;

export class RoughFlow {
  private readonly wires = new Map<Wire, Point>();
  private readonly entries = new Tables<Instance, Reader, Map<Signal | undefined, Point>>();

  constructor(
    private readonly model: Model,
    private readonly uses: Uses,
  ) {}

  mayBeRead(wire: Wire): boolean {
    return leadsToGoal(this.pointOf(wire)) !== "no";
  }

  /** Whether what a reader makes of a signal can be read. */
  mayLeadOn(instance: Instance, reader: Reader, signal: Signal): boolean {
    return leadsToGoal(this.entry(instance, reader, signal)) !== "no";
  }

  /** Without a signal, it leads to all that the reader writes. */
  private entry(instance: Instance, reader: Reader, signal: Signal | undefined): Point {
    const bySignal = this.entries.remember(instance, reader, () => new Map<Signal | undefined, Point>());
    return remembered(bySignal, signal, () => new Point(() => this.through(instance, reader, signal)));
  }

  private pointOf(wire: Wire): Point {
    return remembered(this.wires, wire, () => {
      this.model.budget.spend(UNITS_PER_WIRE);
      return new Point(() => this.onwards(wire));
    });
  }

  private *onwards(wire: Wire): Generator<Step> {
    for (const use of this.uses.of({ wire, bit: ANY_BIT })) {
      if (use.kind === "logic") yield this.entry(use.instance, use.reader, use.signal);
      else yield "wire" in use ? this.pointOf(use.wire) : GOAL;
    }
  }

  private through(instance: Instance, reader: Reader, signal: Signal | undefined): Step[] {
    if (reader.kind === "unseen") return [GOAL];
    if (reader.kind === "input") return [this.pointOf(instance.below(reader.child).wire(reader.port))];
    const stepTo = (written: Signal): Step => {
      const wire = this.model.wiring.wireOf(instance, written);
      return wire ? this.pointOf(wire) : GOAL;
    };
    if (!signal) return reader.written.map(stepTo);
    const targets = new Set(reader.mentions.bySignal.get(signal)?.flatMap(targetsOf));
    return Array.from(targets, (target) => (target ? stepTo(target) : this.entry(instance, reader, undefined)));
  }
}
