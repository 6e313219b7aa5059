// Whether a bit is really read: whether it can reach a port of a top, or a module that we cannot see, along a way that no
// constant bars. Each bit and gate of each instance is visited at most once, and only from where a question starts.

import { remembered, Tables } from "../../logic/memo";
import type { Site } from "../../semantics/unit";
import { ANY_BIT } from "../bits";
import type { Instance, Wire } from "../instance";
import type { Model } from "../model";
import { Fanout } from "./fanout";
import { ReaderFlow } from "./reader-flow";
import type { Reader } from "./readers";
import { RoughFlow } from "./rough-flow";
import { type Answer, FOG, GOAL, leadsToGoal, Point, type Step } from "./search";
import { Ties } from "./ties";
import { type Use, Uses, type WireBit } from "./uses";

const UNITS_PER_POINT = 100;

export interface Read {
  /** Unless it is logic, the site is that of a port. */
  readonly kind: "logic" | "outside" | "unseen";
  readonly instance: Instance;
  readonly site: Site;
}

export class Readership {
  readonly uses: Uses;
  readonly ties: Ties;
  private readonly rough: RoughFlow;
  private readonly points = new Tables<Wire, number, Point>();
  private readonly fanouts = new Map<Reader, Fanout>();
  private readonly flows = new Tables<Instance, Reader, ReaderFlow>();

  constructor(readonly model: Model) {
    this.uses = new Uses(model);
    this.ties = new Ties(model);
    this.rough = new RoughFlow(model, this.uses);
  }

  isRead(at: WireBit): Answer {
    return leadsToGoal(this.pointOf(at));
  }

  /** Whether one use of a bit leads anywhere. */
  leadsOn(use: Use, bit: number): Answer {
    return leadsToGoal(new Point(() => this.stepsOf(use, bit)));
  }

  /** The nearest logic that really reads a bit, or else the port by which it leaves, going only the ways given. */
  nearestRead(start: WireBit, ways: readonly Use["kind"][] = ["up", "down", "across"]): Read | undefined {
    const reached = new Map([[this.pointOf(start), start]]);
    let exit: Read | undefined;
    const reach = (at: WireBit): unknown => remembered(reached, this.pointOf(at), () => at);
    for (const at of reached.values()) {
      const { instance, signal } = at.wire;
      for (const use of this.uses.of(at)) {
        if ("wire" in use && ways.includes(use.kind)) reach(use);
        else if (use.kind === "unseen" || (use.kind === "outside" && ways.includes("up")))
          exit ??= { kind: use.kind, instance, site: signal.site };
        if (use.kind !== "logic" || this.leadsOn(use, at.bit) !== "yes") continue;
        const read = readBy(use, at.bit);
        const copies =
          use.reader.kind === "input" ? this.flowOf(use.instance, use.reader).copiesOf(use.signal, at.bit) : [];
        const live = copies.filter((copy) => this.isRead(copy) === "yes");
        if (use.reader.kind === "unseen") exit ??= { ...read, kind: "unseen" };
        else if (live.length === 0) return read;
        live.forEach(reach);
      }
    }
    return exit;
  }

  flowOf(instance: Instance, reader: Reader): ReaderFlow {
    return this.flows.remember(instance, reader, () => new ReaderFlow(this, instance, reader, this.fanoutOf(reader)));
  }

  fanoutOf(reader: Reader): Fanout {
    return remembered(this.fanouts, reader, () => new Fanout(this.model, reader));
  }

  pointOf(at: WireBit): Point {
    return this.points.remember(at.wire, at.bit, () => {
      this.model.budget.spend(UNITS_PER_POINT);
      return new Point(() => this.onwards(at));
    });
  }

  private *onwards(at: WireBit): Generator<Step> {
    if (this.rough.mayBeRead(at.wire)) for (const use of this.uses.of(at)) yield* this.stepsOf(use, at.bit);
  }

  private stepsOf(use: Use, bit: number): Iterable<Step> {
    if (use.kind === "logic") {
      const { instance, reader, signal } = use;
      return this.rough.mayLeadOn(instance, reader, signal) ? this.flowOf(instance, reader).from(signal, bit) : [];
    }
    return ["wire" in use ? this.pointOf(use) : use.kind === "lost" ? FOG : GOAL];
  }
}

export function readBy({ instance, reader, signal }: Extract<Use, { kind: "logic" }>, bit: number): Read {
  const { sure, unsure } = reader.mentions.ofBit(signal, bit);
  const { expression, scope } = sure.at(0) ?? unsure.at(0) ?? reader.mentions.ofBit(signal, ANY_BIT).sure[0];
  return { kind: "logic", instance, site: scope.site(expression) };
}
