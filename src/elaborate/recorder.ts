// Records, for each signal of a block, what writes it. Whatever may write one and is not modelled makes it unknown.

import type { Doubt } from "../semantics/doubt";
import { namespaceOf } from "../semantics/names";
import { madeDeclaration, type Meaning, type Scope } from "../semantics/scope";
import { Signal, signalOf } from "../semantics/signal";
import type { Declaration, Expression, Extent, Initial, Instance, Item, Name, Process } from "../syntax/tree";
import { descendants, isSelect, outputCount, rootOf, targetParts } from "../syntax/walk";
import type { Block, Instantiated } from "./block";
import { Child } from "./child";
import { placeNamedBy } from "./interface-ports";
import type { Notes } from "./notes";
import { modportOf, OPAQUE, type Place, signalSeenBy, spotsOf, View } from "./places";
import { isClocked, Writes } from "./process-writes";
import { addSource, type Element, isMereSuspicion, nameExpression, type Source, sourcesOf } from "./source";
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

export class Recorder {
  private readonly owner: Specialization;
  private readonly scope: Scope;

  constructor(
    private readonly block: Block,
    private readonly ledger: Ledger,
  ) {
    ({ owner: this.owner, scope: this.scope } = block);
  }

  items(items: readonly Item[]): void {
    const { scope } = this;
    for (let at = 0; at < items.length; at++) {
      const item = items[at];
      if (item.kind === "assign") this.assignment(item.target, item.target, item.value, item.strengths);
      else if (item.kind === "declaration") this.initialiser(item);
      else if (item.kind === "instance") this.instance(item, this.block.instantiated(at));
      else if (item.kind === "process") this.process(item);
      else if (item.kind === "initial") this.initial(item);
      else if (item.kind === "alias")
        for (const net of item.nets.slice(1)) this.join(item.nets[0], net, item, undefined, scope);
    }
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

  private assignment(at: Extent, target: Expression, value: Expression, strengths: readonly string[]): void {
    this.add({ kind: "assign", scope: this.scope, at, target, value, strengths }, target);
    this.effectsOf(value);
  }

  private initialiser(node: Declaration): void {
    const signal = node.value && this.scope.meanings.get(node.name);
    if (!node.value || signal?.kind !== "signal" || signal.direction === "input") return;
    if (signal.storage === "variable") this.effectsOf(node.value);
    else this.assignment(node, nameExpression(node.name, node), node.value, node.strengths);
  }

  private process(node: Process): void {
    const writes = new Writes(this.owner.module.hasEffects).ofBody(node.body, this.scope);
    const { assignments } = writes;
    const source = this.doubted({
      kind: "process",
      scope: this.scope,
      at: node,
      node,
      clocked: isClocked(node),
      writes: assignments,
    });
    for (const signal of assignments.keys()) this.attach(signal, source);
    for (const counter of writes.counters) counter.alsoSet = "loop";
    this.sideEffects(writes);
  }

  private initial(node: Initial): void {
    const { scope, owner, block } = this;
    const writes = new Writes(owner.module.hasEffects).ofBody(node.body, scope);
    const isLasting = node.timed || writes.callsTask || block.doubt !== undefined;
    const doubt: Doubt = block.doubt ?? { cause: "timed-initial", site: scope.site(node) };
    const set = (signal: Signal | undefined, target: Expression, within: Scope): void => {
      if (signal && signal.lifetime !== "module") return;
      // Only what is set at time 0, and by the signal's own module, is worked out.
      if (!signal || isLasting || signal.scope.unit !== scope.unit || owner.remotes.get(signal.name) === signal)
        this.unknown([target], node, doubt, within);
      else signal.alsoSet ??= "initial";
    };
    for (const [signal, [{ target, scope: within }, ...others]] of writes.assignments)
      for (const write of [{ target, scope: within }, ...(isLasting ? others : [])])
        set(signal, write.target, write.scope);
    for (const counter of writes.counters) counter.alsoSet ??= "initial";
    for (const { target, scope: within, doubt: effect } of writes.sideEffects) {
      const signal = signalOf(target, within);
      const isLoad =
        signal && !signal.scope.kind.shared && (effect.cause === "unknown-task" || effect.cause === "side-effect");
      if (isLoad && !isLasting && !owner.remotes.has(signal.name))
        signal.alsoSet = signal.alsoSet === "loop" ? "loop" : "load";
      else if (isLoad) set(signal, target, within);
      else this.unknown([target], target, effect, within);
    }
    if (!isLasting) owner.initials.push({ node, scope });
  }

  private instance(node: Instance, result: Instantiated): void {
    if (result instanceof Child) this.child(result);
    else if ("children" in result) for (const child of result.children) this.child(child);
    else if ("elements" in result) for (const element of result.elements) this.primitive(node, element);
    else {
      this.unknown(
        node.connections.flatMap(({ value }) => value ?? []),
        node,
        result,
      );
      if (node.connections.some(({ name }) => name === "*")) this.owner.hidden ??= result;
    }
    if (this.owner.module.hasEffects) for (const { value } of node.connections) if (value) this.effectsOf(value);
  }

  private child(child: Child): void {
    const { node, of } = child;
    child.forEachConnection((port, target) => {
      if (
        !port ||
        port.declaration.type.kind === "interface" ||
        (port.declaration.type.kind === "named" && port.type.kind === "other" && this.interfacesIn(target, this.scope))
      ) {
        const cause = port ? "missing-interface" : of.module.incomplete ? "unread-module" : "unmatched-port";
        this.unknown([target], node, { cause, name: port?.declaration.name ?? node.of, site: this.scope.site(target) });
      } else if (port.direction !== "input") {
        this.port(child, port, target);
        if (of.hidden?.cause === "black-box") this.note({ ...of.hidden, site: this.scope.site(node) });
      } else if (target.kind === "name") this.signalNamed(target, this.scope);
    });
  }

  /** A gate or UDP. */
  private primitive(node: Instance, element: Element): void {
    const { scope } = this;
    const terminals = node.connections.flatMap(({ value }) => value ?? []);
    if (!node.gate) this.owner.isSelfContained = false;
    if (node.gate && node.of === "tran" && terminals.length === 2)
      this.join(terminals[0], terminals[1], node, element, scope);
    else if (node.gate && node.of.includes("tran"))
      this.unknown(terminals.slice(0, 2), node, { cause: "switch", name: node.of, site: scope.site(node) });
    else {
      const outputs = outputCount(node, terminals.length);
      for (const target of terminals.slice(0, outputs))
        this.add({ kind: "gate", scope, at: node, target, node, element }, target);
      for (const input of terminals.slice(outputs)) if (input.kind === "name") this.signalNamed(input, scope);
    }
  }

  private join(one: Expression, two: Expression, at: Extent, element: Element | undefined, scope: Scope): void {
    this.add({ kind: "join", scope, at, target: one, other: two, element }, one);
    this.add({ kind: "join", scope, at, target: two, other: one, element }, two);
  }

  private effectsOf(expression: Expression): void {
    if (this.owner.module.hasEffects && expression.kind !== "name")
      this.sideEffects(new Writes(true).ofExpression(expression, this.scope));
  }

  private sideEffects({ sideEffects }: Writes): void {
    for (const { target, scope, doubt } of sideEffects) {
      if (doubt.cause === "unresolved-name") this.stray(target, scope);
      else this.unknown([target], target, doubt, scope);
    }
  }

  /** The interfaces that a connection names. Of an array whose element cannot be told, all. */
  private interfacesIn(target: Expression, scope: Scope): Place | undefined {
    const place = placeNamedBy(target, scope);
    const spots = spotsOf(place);
    if (place && !spots && isSelect(target)) return this.interfacesIn(target.base, scope);
    return spots?.some(({ block }) => block.owner.module.kind !== "interface") ? undefined : place;
  }

  private doubted(source: Source): Source {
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

  private add(certain: Source, target: Expression, scope = this.scope): void {
    const source = this.doubted(certain);
    for (const part of target.kind === "name" ? [target] : targetParts(target)) {
      const meaning = part.kind === "name" ? this.signalNamed(part, scope) : signalOf(part, scope);
      if (meaning?.kind === "signal") this.attach(meaning, source);
      else if (!meaning && (source.kind !== "unknown" || !isMereSuspicion(source.doubt))) this.stray(part, scope);
    }
  }

  private attach(signal: Signal, source: Source): void {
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

  private stray(target: Expression, scope: Scope): void {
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
  private signalNamed(name: Name, scope: Scope): Meaning | undefined {
    const meaning = scope.lookup(name);
    if (meaning || name.package !== undefined || scope.kind.procedural) return meaning;
    const type = this.mayBeDeclared(scope)
      ? ({ kind: "named", name, ...NO_TYPE } as const)
      : ({ kind: "implicit", ...NO_TYPE } as const);
    const signal = new Signal({ ...madeDeclaration(name, type), storage: "wire" }, scope);
    scope.meanings.set(name.name, signal);
    this.owner.signals.push(signal);
    return signal;
  }
}
