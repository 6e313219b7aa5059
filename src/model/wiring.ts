// How the signals of different instances are related: by paths that name them from afar, and through ports.

import type { Child } from "../elaborate/child";
import type { Hierarchy } from "../elaborate/hierarchy";
import { RemoteSignal, type Route, type Step } from "../elaborate/remote-signal";
import { sourcesOf } from "../elaborate/source";
import type { Specialization } from "../elaborate/specialization";
import { orUnknown } from "../semantics/evaluation/values";
import { type Signal, signalOf } from "../semantics/signal";
import { typeOf } from "../semantics/type-of";
import type { Expression } from "../syntax/tree";
import { bitsOf, isAtom, isReal, piecesOf, shareOf, type Stretch } from "./stretches";
import { Instance, type Wire } from "./instance";
import { remembered } from "../logic/memo";

/** A module that writes a wire, and the signal by which it knows that wire. */
export interface Writer {
  readonly instance: Instance;
  readonly signal: Signal;
}

/** Bits of the parent's wire that a port is connected to; `from` counts the port's bits. */
export interface UpLink extends Stretch {
  readonly outer: Wire;
  /** The outer wire as the parent names it. */
  readonly signal: Signal;
  readonly connection: Expression;
  /** The two are one net. Otherwise the port acts as an assignment. */
  readonly joins: boolean;
  /** An output on a select or a concatenation is one net with that by the standard, but in Icarus does not hear it. */
  readonly mayBeDeaf: boolean;
}

/** Instances that are visited to learn which write through a path or an interface. */
const MAX_REMOTE_WRITERS = 200_000;

const isNet = ({ storage }: Signal): boolean => storage !== "variable";

/** IEEE 1800 23.3.3: a port makes one net of two nets of the same width, and is otherwise a continuous assignment. */
export function portJoins(child: Child, port: Signal, connection: Expression, outer: Signal): boolean {
  if (port.direction === "inout" || port.direction === "ref") return true;
  if (!isNet(port) || !isNet(outer)) return false;
  return child.element.count > 1 || !(Math.abs(typeOf(connection, child.scope).width - port.type.width) > 0);
}

/** An input with nothing on it inside is a mere copy of what the parent connects. */
export const isPlainInput = (signal: Signal): boolean => signal.direction === "input" && sourcesOf(signal).length === 1;

export class Wiring {
  readonly tops: readonly Instance[];
  /** The modules that the model has looked into. */
  readonly entered = new Set<Specialization>();
  /** Signals that are written from afar in a way that could not be traced to one instance. */
  readonly untraced = new Set<Signal>();
  private readonly topModules: ReadonlySet<Specialization>;
  private readonly roots = new Map<Specialization, Instance>();
  private readonly upLinkLists = new Map<Wire, readonly UpLink[] | undefined>();
  private readonly parents = new Map<Specialization, { readonly of: Specialization; readonly child: Child }[]>();
  private readonly instanceLists = new Map<Specialization, readonly Instance[]>();
  private remoteWriters: Map<Wire, Writer[]> | undefined;

  constructor(private readonly hierarchy: Hierarchy) {
    this.topModules = new Set(hierarchy.tops);
    this.tops = hierarchy.tops.map((top) => this.root(top));
  }

  /** Undefined if a path leads nowhere from this instance. */
  wireOf(instance: Instance, signal: Signal): Wire | undefined {
    if (!(signal instanceof RemoteSignal)) return instance.wire(signal);
    return this.along(instance, signal.route)?.wire(signal.target);
  }

  /** The instances of a module under the tops, made as they are asked for. */
  *instancesOf(of: Specialization): Generator<Instance> {
    const known = this.instanceLists.get(of);
    if (known) return yield* known;
    if (this.parents.size === 0) this.findParents();
    const instances = this.topModules.has(of) ? [this.root(of)] : [];
    yield* instances;
    for (const { of: parent, child } of this.parents.get(of) ?? []) {
      for (const instance of this.instancesOf(parent)) {
        instances.push(instance.below(child));
        yield instance.below(child);
      }
    }
    this.instanceLists.set(of, instances);
  }

  /** Each wire that is written from another instance. */
  get writtenFromAfar(): ReadonlyMap<Wire, readonly Writer[]> {
    return (this.remoteWriters ??= this.findRemoteWriters());
  }

  writersOf(wire: Wire): Writer[] {
    const isRemote = sourcesOf(wire.signal).some(({ kind }) => kind === "afar");
    return [wire, ...((isRemote && this.writtenFromAfar.get(wire)) || [])];
  }

  /** It is an output that alone drives a plain signal of the same width, and so on upwards: nothing above bears on it. */
  drivesAlone({ instance: { above, isOutside }, signal: port }: Wire): boolean {
    if (port.direction !== "output" || isOutside) return false;
    const connection = above?.child.connections.get(port);
    const outer = connection?.kind === "name" && above ? signalOf(connection, above.child.scope) : undefined;
    if (!above || !outer || above.child.element.count > 1 || above.parent.of.hidden) return false;
    const isPlain =
      (outer.storage === "wire" || outer.storage === "variable") && !outer.type.twoState && !outer.scope.kind.shared;
    if (!isPlain || sourcesOf(outer).length > 1 || outer.type.width !== port.type.width) return false;
    return (
      outer.direction === undefined ||
      (outer.direction === "output" && !above.parent.above) ||
      this.drivesAlone(above.parent.wire(outer))
    );
  }

  /** What a port is connected to; undefined if it is connected, but to which bits is not known. */
  upLinks(wire: Wire): readonly UpLink[] | undefined {
    const { instance, signal: port } = wire;
    if (port.direction === undefined || !instance.above || isPlainInput(port)) return [];
    const { parent, child } = instance.above;
    return remembered(this.upLinkLists, wire, () => {
      const connection = child.connections.get(port);
      if (!connection) return child.mayHideConnections ? undefined : [];
      const pieces = orUnknown(() =>
        shareOf(piecesOf(connection, child.scope), connection, child.scope, bitsOf(port).width, child.element),
      );
      // An input may be given any expression.
      if (!pieces || (isAtom(port) && !isReal(port) && pieces.length > 1))
        return port.direction === "input" ? [] : undefined;
      const mayBeDeaf = port.direction === "output" && (connection.kind !== "name" || child.element.count > 1);
      const links = pieces.map(({ lsb, width, from, signal }) => ({
        lsb,
        width,
        from,
        signal,
        connection,
        outer: this.wireOf(parent, signal),
        joins: portJoins(child, port, connection, signal),
        mayBeDeaf,
      }));
      return links.every((link): link is UpLink => link.outer !== undefined) ? links : undefined;
    });
  }

  /** The instance that a route leads to. */
  along(from: Instance, route: Route): Instance | undefined {
    let at: Instance | undefined = from;
    for (const step of route) at &&= this.step(at, step);
    return at;
  }

  private step(from: Instance, step: Step): Instance | undefined {
    if (step.kind === "child") return from.below(step.child);
    if (step.kind === "up") {
      for (let at = from.above?.parent; at; at = at.above?.parent) if (at.of === step.anchor) return at;
      return this.root(step.anchor);
    }
    if (!from.above) return undefined;
    const { parent, child } = from.above;
    const spots = child.bindings.get(step.name)?.spots ?? [];
    const { position, count } = child.element;
    // An array of instances shares one connection, or shares it out.
    const skipped = spots.length === step.count ? 0 : spots.length === step.count * count ? count - 1 - position : NaN;
    const spot = spots[skipped * step.count + step.position] as (typeof spots)[number] | undefined;
    return spot && this.along(parent, spot.route);
  }

  private findParents(): void {
    const reached = new Set(this.topModules);
    for (const of of reached) {
      for (const child of of.children) {
        remembered(this.parents, child.of, () => []).push({ of, child });
        reached.add(child.of);
      }
    }
  }

  /** A module as it is with nothing around it. */
  root(of: Specialization): Instance {
    return remembered(this.roots, of, () => new Instance(of, of.module.name, undefined, this.entered));
  }

  private findRemoteWriters(): Map<Wire, Writer[]> {
    const written = new Map<Specialization, RemoteSignal[]>();
    for (const each of this.hierarchy.specializations) {
      const remotes = [...each.remotes.values()].filter((remote) => sourcesOf(remote).length > 0);
      if (remotes.length > 0 || each.children.some(({ of }) => written.has(of))) written.set(each, remotes);
    }
    const writers = new Map<Wire, Writer[]>();
    const pending = this.tops.filter(({ of }) => written.has(of));
    for (const instance of pending) {
      for (const signal of written.get(instance.of) ?? []) {
        const wire = this.wireOf(instance, signal);
        if (wire) remembered(writers, wire, () => []).push({ instance, signal });
        else this.untraced.add(signal.target);
      }
      for (const child of instance.of.children) if (written.has(child.of)) pending.push(instance.below(child));
      if (pending.length <= MAX_REMOTE_WRITERS) continue;
      for (const remotes of written.values()) for (const { target } of remotes) this.untraced.add(target);
      break;
    }
    return writers;
  }
}
