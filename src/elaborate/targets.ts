// Attaches sources to the signals that their targets name. What names none is not dropped, but makes others unknown.

import type { Doubt } from "../semantics/doubt";
import { namespaceOf } from "../semantics/names";
import { madeDeclaration, type Meaning, type Scope } from "../semantics/scope";
import { Signal, signalOf } from "../semantics/signal";
import type { Expression, Extent, Name } from "../syntax/tree";
import { descendants, holdsHole, isSelect, rootOf, targetParts } from "../syntax/walk";
import type { Block } from "./block";
import type { Child } from "./child";
import { placeNamedBy } from "./interface-ports";
import type { Notes } from "./notes";
import { modportOf, OPAQUE, type Place, signalSeenBy, spotsOf, View } from "./places";
import { addSource, isMereSuspicion, type Source, sourcesOf } from "./source";
import type { Specialization } from "./specialization";

const NO_TYPE = { signed: undefined, packed: [] };
/** These have a finding or a note of their own, where they arise. */
const SAID_ELSEWHERE = new Set<Doubt["cause"]>([
  "unread-module",
  "generate-condition",
  "generate-loop",
  "elaboration-limit",
]);

/** What recording finds that bears on the whole design. */
export interface Ledger {
  readonly notes: Notes;
  /** The names in paths that are written but were not found. Any signal of such a name may be the one meant. */
  readonly strays: Map<string, Doubt>;
}

export class Targets {
  private readonly owner: Specialization;
  private readonly scope: Scope;

  constructor(
    private readonly block: Block,
    private readonly ledger: Ledger,
  ) {
    ({ owner: this.owner, scope: this.scope } = block);
  }

  unknown(targets: readonly Expression[], at: Extent, doubt: Doubt, scope = this.scope): void {
    this.note(doubt);
    for (const target of targets) {
      const place = this.interfacesIn(target, scope);
      if (place) this.unknownMembers(place, at, doubt);
      else this.add({ kind: "unknown", scope, at, target, doubt }, target, scope);
    }
  }

  /** All that can be written through an interface. */
  unknownMembers(place: Place, at: Extent, doubt: Doubt): void {
    for (const spot of spotsOf(place) ?? []) {
      const { owner: inside } = spot.block;
      const listed = modportOf(spot, spot.modport)?.ports;
      const inputs = new Set(listed?.filter(({ direction }) => direction === "input").map(({ name }) => name));
      for (const signal of inside.signals.filter(({ name }) => !inputs.has(name)))
        this.attach(signalSeenBy(this.owner, spot, signal), {
          kind: "unknown",
          scope: this.scope,
          at,
          target: undefined,
          doubt,
        });
      const view = new View(this.owner, spot);
      const names = [
        ...inside.children.map(({ node }) => node.name),
        ...inside.module.ports.map(({ signal }) => signal),
      ];
      for (const name of new Set(names)) {
        const inner = view.member(name ?? "");
        if (inner instanceof View) this.unknownMembers(inner.place, at, doubt);
      }
    }
  }

  /** Adds what an instance drives through one port. */
  port(child: Child, port: Signal, target: Expression): void {
    this.add({ kind: "port", scope: this.scope, at: target, target, child, port }, target);
  }

  note(doubt: Doubt): void {
    this.owner.isSelfContained = false;
    if (!SAID_ELSEWHERE.has(doubt.cause)) this.ledger.notes.add(doubt);
  }

  /** The interfaces that a connection names. Of an array whose element cannot be told, all. */
  interfacesIn(target: Expression, scope: Scope): Place | undefined {
    const place = placeNamedBy(target, scope);
    const spots = spotsOf(place);
    if (place && !spots && isSelect(target)) return this.interfacesIn(target.base, scope);
    return spots?.some(({ block }) => block.owner.module.kind !== "interface") ? undefined : place;
  }

  doubted(source: Source): Source {
    const { doubt } = this.block;
    if (!doubt || source.kind === "unknown") return source;
    return {
      kind: "unknown",
      scope: source.scope,
      at: source.at,
      target: "target" in source ? source.target : undefined,
      doubt,
    };
  }

  add(certain: Source, target: Expression, scope = this.scope): void {
    const source = this.doubted(certain);
    if (holdsHole(target)) this.owner.writesHole = true;
    for (const part of target.kind === "name" ? [target] : targetParts(target)) {
      const meaning = part.kind === "name" ? this.signalNamed(part, scope) : signalOf(part, scope);
      if (meaning?.kind === "signal") this.attach(meaning, source);
      else if (!meaning && (source.kind !== "unknown" || !isMereSuspicion(source.doubt))) this.stray(part, scope);
    }
  }

  attach(signal: Signal, source: Source): void {
    const { scope, at } = source;
    if (signal.scope.kind.shared) {
      const doubt: Doubt = { cause: "shared-variable", name: signal.name, site: scope.site(at) };
      if (source.kind === "unknown" && isMereSuspicion(source.doubt)) return;
      this.note(doubt);
      return addSource(signal, { kind: "unknown", scope, at, target: undefined, doubt });
    }
    // What cannot be seen is trusted not to drive an input.
    if (source.kind === "unknown" && isMereSuspicion(source.doubt) && signal.declaration.direction === "input") return;
    if (signal.lifetime === "block" && sourcesOf(signal).length === 0 && !this.owner.remotes.has(signal.name))
      this.owner.signals.push(signal);
    addSource(signal, source);
  }

  stray(target: Expression, scope: Scope): void {
    if (holdsHole(target)) this.owner.writesHole = true;
    const root = rootOf(target);
    if (root.kind !== "name" || root.package !== undefined || scope.lookup(root)) return;
    const start = namespaceOf(root, scope);
    // What is inside a missing module reaches us only through its ports, and a missing declaration is no path.
    if (start ? start instanceof View && start.place === OPAQUE : this.mayBeDeclared(scope)) return;
    const doubt: Doubt = { cause: "unresolved-name", site: scope.site(target) };
    for (const part of descendants(target)) {
      if (part.kind !== "member" || rootOf(part) !== root) continue;
      this.note(doubt);
      this.ledger.strays.set(part.name, doubt);
    }
  }

  private mayBeDeclared(scope: Scope): boolean {
    return this.owner.module.incomplete || scope.importsUnknown();
  }

  /** A name that nothing declares is a one-bit wire, unless its declaration may be in what we could not read. */
  signalNamed(name: Name, scope: Scope): Meaning | undefined {
    const meaning = scope.lookup(name);
    if (meaning || name.package !== undefined || scope.kind.procedural) return meaning;
    const type = this.mayBeDeclared(scope)
      ? ({ kind: "named", name, ...NO_TYPE } as const)
      : ({ kind: "implicit", ...NO_TYPE } as const);
    const signal = new Signal({ ...madeDeclaration(name, type), storage: "wire" }, scope);
    signal.isImplicit = true;
    scope.meanings.set(name.name, signal);
    this.owner.signals.push(signal);
    return signal;
  }
}
