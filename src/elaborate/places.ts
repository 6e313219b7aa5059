// What a path can lead to, and how the module that holds the path sees what is declared there.

import { type Meaning, type Namespace, Scope } from "../semantics/scope";
import type { Signal } from "../semantics/signal";
import type { Modport } from "../syntax/tree";
import type { Block } from "./block";
import { RemoteSignal, type Route } from "./remote-signal";
import type { Specialization } from "./specialization";

/** The body of an instance, or a generate block in one. */
export interface Spot {
  readonly kind: "spot";
  readonly block: Block;
  readonly route: Route;
  /** The path to the instance, with its last dot; empty within the module itself. */
  readonly label: string;
  readonly modport?: string;
}

/** An array of instances, or the turns of a generate loop, whose bounds are NaN. */
export interface Row {
  readonly kind: "row";
  readonly left: number;
  readonly right: number;
  at(index: number): Place | undefined;
}

export type Place = Spot | Row;

/** It has a name, but what is in it is not known. */
export const OPAQUE: Row = { kind: "row", left: NaN, right: NaN, at: () => undefined };

export function mapSpots(place: Place, change: (spot: Spot) => Spot): Place {
  if (place.kind === "spot") return change(place);
  if (place === OPAQUE) return place;
  const at = (index: number): Place | undefined => {
    const element = place.at(index);
    return element && mapSpots(element, change);
  };
  return { ...place, at };
}

/** A place within another instance, as it is reached from outside that. */
export const reachedBy = ({ route, label }: Pick<Spot, "route" | "label">, place: Place): Place =>
  mapSpots(place, (spot) => ({ ...spot, route: [...route, ...spot.route], label: label + spot.label }));

/** From left to right. Undefined if one of them is missing. */
export function spotsOf(place: Place | undefined): Spot[] | undefined {
  if (place?.kind !== "row") return place && [place];
  const { left, right } = place;
  if (Number.isNaN(left + right)) return undefined;
  const spots: Spot[] = [];
  for (let at = 0; at <= Math.abs(left - right); at++) {
    const inner = spotsOf(place.at(left > right ? left - at : left + at));
    if (!inner) return undefined;
    for (const spot of inner) spots.push(spot);
  }
  return spots;
}

export const modportOf = ({ block }: Spot, name: string | undefined): Modport | undefined =>
  block.items.find((item): item is Modport => item.kind === "modport" && item.name === name);

/** The name under which an interface declares the signal that a modport's expression stands for. */
export const modportMember = (modport: string, port: string): string => `${modport}.${port}`;

export function signalSeenBy(viewer: Specialization, { route, label }: Spot, signal: Signal): Signal {
  if (route.length === 0 || signal.scope.kind.shared) return signal;
  const path = label + signal.name;
  let remote = viewer.remotes.get(path);
  if (!remote) viewer.remotes.set(path, (remote = new RemoteSignal(signal, route, path)));
  return remote;
}

export class View implements Namespace {
  readonly kind = "namespace";
  // A path is looked up again for each question about it.
  private readonly members = new Map<string, Meaning>();
  private readonly elements = new Map<number, View>();

  constructor(
    private readonly viewer: Specialization,
    readonly place: Place,
    /** It stands for any element of an array, so only what they all share can be named. */
    private readonly isAny = false,
  ) {}

  get bounds(): Row | undefined {
    return this.place.kind === "row" ? this.place : undefined;
  }

  element(index: number): View | undefined {
    const { place, elements } = this;
    if (place.kind !== "row" || elements.has(index)) return elements.get(index);
    const isAny = Number.isNaN(index);
    const element = place.at(isAny ? place.left : index);
    if (element) elements.set(index, new View(this.viewer, element, this.isAny || isAny));
    return elements.get(index);
  }

  member(name: string): Meaning | undefined {
    const known = this.members.get(name);
    if (known) return known;
    const found = this.place.kind === "spot" ? this.declared(this.place, name) : this.ofEveryElement(this.place, name);
    if (found) this.members.set(name, found);
    return found;
  }

  /** `lanes.source` picks a modport for a whole array, and `lanes.WIDTH`, as some tools allow, reads a parameter. */
  private ofEveryElement(row: Row, name: string): Meaning | undefined {
    const first = spotsOf(row)?.[0];
    const picked = first && modportOf(first, name) && mapSpots(row, (spot) => ({ ...spot, modport: name }));
    return picked ? new View(this.viewer, picked, this.isAny) : this.element(NaN)?.member(name);
  }

  private declared(spot: Spot, name: string): Meaning | undefined {
    const { viewer, isAny } = this;
    const { block, route, modport } = spot;
    if (route.length > 0) viewer.isSelfContained = block.owner.isSelfContained = false;
    const meaning = (modport && block.scope.meanings.get(modportMember(modport, name))) || block.scope.own(name);
    if (meaning?.kind === "signal") return isAny ? undefined : signalSeenBy(viewer, spot, meaning);
    if (meaning?.kind === "subroutine" && route.length > 0 && !meaning.scope.kind.shared)
      return isAny ? undefined : { ...meaning, scope: this.scopeOf(spot) };
    if (meaning) return meaning;
    const inner = block.placeOf(name);
    if (inner) return new View(viewer, reachedBy(spot, inner), isAny);
    return modportOf(spot, name) && new View(viewer, { ...spot, modport: name }, isAny);
  }

  /** In which a subroutine of another instance runs, so that the signals which it names are that instance's. */
  private scopeOf(spot: Spot): Scope {
    const { parent, scope } = spot.block;
    const outer = parent ? this.scopeOf({ ...spot, block: parent }) : scope.parent;
    const seen = new Scope(scope.unit, scope.surroundings, outer, scope.kind);
    seen.view = new View(this.viewer, { ...spot, modport: undefined });
    return seen;
  }
}
