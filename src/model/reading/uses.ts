// Where a bit of a wire goes next: into logic, on through a port or a join, or out of what we can see.

import type { RemoteSignal } from "../../elaborate/remote-signal";
import { type Source, sourcesOf } from "../../elaborate/source";
import type { Specialization } from "../../elaborate/specialization";
import { remembered } from "../../logic/memo";

import type { Signal } from "../../semantics/signal";
import type { Site } from "../../semantics/unit";
import { coverageOf } from "../coverage";
import type { Instance, Wire } from "../instance";
import type { Model } from "../model";
import { farEndOf } from "../stretches";
import type { Writer } from "../wiring";
import { ANY_BIT } from "../bits";
import { type Reader, Readers } from "./readers";

export interface WireBit {
  readonly wire: Wire;
  readonly bit: number;
}

export type Use =
  | { readonly kind: "logic"; readonly instance: Instance; readonly reader: Reader; readonly signal: Signal }
  /** To the parent's wire, to an instance's inout, or across an alias or a switch. */
  | (WireBit & { readonly kind: "up" | "down" | "across"; readonly site: Site })
  /** Through a port of a top. */
  | { readonly kind: "outside" }
  /** Into a module whose inside we cannot see. */
  | { readonly kind: "unseen" }
  /** It may go on, but where to is not known. */
  | { readonly kind: "lost" };

const UNITS_PER_INSTANCE = 100;

/** The bits of a range that `bit` stands for, counted from the start of that range. */
function* positionsIn(start: number, width: number, bit: number): Generator<number> {
  if (bit === ANY_BIT) for (let at = 0; at < width; at++) yield at;
  else if (bit >= start && bit < start + width) yield bit - start;
}

export class Uses {
  private readonly readers = new Map<Specialization, Readers>();
  /** By the signal that they stand for. */
  private readonly remotes = new Map<Signal, { readonly owner: Specialization; readonly remote: RemoteSignal }[]>();
  private readonly viewers = new Map<Signal, Map<Wire, Writer[]>>();

  constructor(private readonly model: Model) {
    const { specializations } = model.hierarchy;
    // A path is resolved when it is first looked up, and a read through one may bear on any module.
    for (const owner of specializations) {
      const leadsAway = (name: string): boolean => !owner.scope.lookup({ name, package: undefined });
      if (owner.body && owner.module.pathRoots.some(leadsAway)) this.readersIn(owner);
    }
    for (const owner of specializations)
      for (const remote of owner.remotes.values())
        remembered(this.remotes, remote.target, () => []).push({ owner, remote });
  }

  /** No module names a signal of another, so all that passes between them goes through ports. */
  get keepsToPorts(): boolean {
    return this.remotes.size === 0;
  }

  readersIn(owner: Specialization): Readers {
    return remembered(this.readers, owner, () => new Readers(owner));
  }

  isNamedFromAfar(signal: Signal): boolean {
    return this.remotes.has(signal);
  }

  /** The ways out of the module come first, as the shortest to a top's port. */
  *of({ wire, bit }: WireBit): Generator<Use, void, void> {
    const { instance, signal } = wire;
    if (instance.isOutside || instance.isHarness) yield { kind: "outside" };
    else if (signal.direction !== undefined && signal.direction !== "input") yield* this.upwards(wire, bit);
    if (instance.of.hidden)
      yield { kind: signal.direction === "input" || signal.direction === "inout" ? "unseen" : "lost" };
    for (const viewer of [wire, ...this.viewersOf(wire)]) {
      for (const source of sourcesOf(viewer.signal)) yield* this.against(source, viewer, bit);
      const readers = this.readersIn(viewer.instance.of);
      if (readers.isUnknown) yield { kind: "lost" };
      for (const reader of readers.of(viewer.signal))
        yield { kind: "logic", instance: viewer.instance, reader, signal: viewer.signal };
    }
  }

  private *upwards(wire: Wire, bit: number): Generator<Use, void, void> {
    const { above, isTop } = wire.instance;
    const links = this.model.wiring.upLinks(wire);
    if (isTop || !above || !links) return yield { kind: isTop ? "outside" : "lost" };
    for (const { outer, lsb, width, from, connection } of links) {
      const site = above.child.scope.site(connection);
      if (bit === ANY_BIT && width === outer.signal.type.width) yield { kind: "up", wire: outer, bit, site };
      else for (const at of positionsIn(from, width, bit)) yield { kind: "up", wire: outer, bit: lsb + at, site };
    }
  }

  /** What writes a wire may read it too. */
  private *against(source: Source, { instance, signal }: Writer, bit: number): Generator<Use, void, void> {
    if (source.kind === "unknown")
      return yield { kind: source.doubt.cause === "missing-module" && !source.target ? "unseen" : "lost" };
    if (source.kind !== "join" && (source.kind !== "port" || source.port.direction === "output")) return;
    const site = source.scope.site(source.at);
    const { stretches, doubt } = coverageOf(source, signal);
    const others = source.kind === "join" ? farEndOf(source) : undefined;
    if (doubt) yield { kind: "lost" };
    for (const { lsb, width, from } of stretches) {
      for (const at of positionsIn(lsb, width, bit)) {
        if (source.kind === "port")
          yield { kind: "down", wire: instance.below(source.child).wire(source.port), bit: from + at, site };
        for (const other of others ?? []) {
          const wire = this.model.wiring.wireOf(instance, other.signal);
          for (const within of positionsIn(other.from, other.width, from + at))
            yield wire ? { kind: "across", wire, bit: other.lsb + within, site } : { kind: "lost" };
        }
      }
    }
  }

  /** The other instances that name a wire, each with the signal by which it does. */
  private viewersOf(wire: Wire): readonly Writer[] {
    const remotes = this.remotes.get(wire.signal);
    if (!remotes) return [];
    const { wiring, budget } = this.model;
    const byWire = remembered(this.viewers, wire.signal, () => {
      const found = new Map<Wire, Writer[]>();
      for (const { owner, remote } of remotes) {
        for (const instance of wiring.instancesOf(owner)) {
          budget.spend(UNITS_PER_INSTANCE);
          const named = wiring.wireOf(instance, remote);
          if (named) remembered(found, named, () => []).push({ instance, signal: remote });
        }
      }
      return found;
    });
    return byWire.get(wire) ?? [];
  }
}
