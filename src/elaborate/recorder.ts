// Records what each item of a block writes. Whatever may write a signal and is not modelled makes it unknown.

import type { Doubt } from "../semantics/doubt";
import type { Scope } from "../semantics/scope";
import { type Signal, signalOf } from "../semantics/signal";
import type { Declaration, Expression, Extent, Initial, Instance, Item, Process } from "../syntax/tree";
import { outputCount } from "../syntax/walk";
import type { Block, Instantiated } from "./block";
import { Child } from "./child";
import { isClocked, type SideEffect, Writes } from "./process-writes";
import { RemoteSignal } from "./remote-signal";
import { type Element, nameExpression } from "./source";
import type { Specialization } from "./specialization";
import { type Ledger, Targets } from "./targets";

export class Recorder {
  private readonly owner: Specialization;
  private readonly scope: Scope;
  private readonly targets: Targets;

  constructor(
    private readonly block: Block,
    ledger: Ledger,
  ) {
    ({ owner: this.owner, scope: this.scope } = block);
    this.targets = new Targets(block, ledger);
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

  private assignment(at: Extent, target: Expression, value: Expression, strengths: readonly string[]): void {
    this.targets.add({ kind: "assign", scope: this.scope, at, target, value, strengths }, target);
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
    const source = this.targets.doubted({
      kind: "process",
      scope: this.scope,
      at: node,
      node,
      clocked: isClocked(node),
      writes: assignments,
    });
    for (const signal of assignments.keys()) this.targets.attach(signal, source);
    for (const counter of writes.counters) counter.alsoSet = "loop";
    for (const effect of writes.sideEffects) this.sideEffect(effect);
    // The others were listed with their first writer.
    for (const local of writes.locals) if (!local.isDriven && !local.alsoSet) this.owner.signals.push(local);
  }

  /** Only what a module gives its own variables at time 0 is an initial value. Any other write makes its target unknown. */
  private initial(node: Initial): void {
    const { scope, owner, block, targets } = this;
    const writes = new Writes(owner.module.hasEffects).ofBody(node.body, scope);
    const lasts = node.timed || writes.callsTask || block.doubt !== undefined;
    const doubt: Doubt = block.doubt ?? { cause: "timed-initial", site: scope.site(node) };
    const isOwn = (signal: Signal): boolean => !lasts && !(signal instanceof RemoteSignal) && !signal.scope.kind.shared;
    for (const [signal, each] of writes.assignments) {
      if (signal.lifetime !== "module") continue;
      if (isOwn(signal)) signal.alsoSet ??= "initial";
      else for (const write of each) targets.unknown([write.target], node, doubt, write.scope);
    }
    for (const counter of writes.counters) counter.alsoSet = lasts ? "loop" : (counter.alsoSet ?? "initial");
    for (const effect of writes.sideEffects) {
      const signal = signalOf(effect.target, effect.scope);
      const isLoad = effect.doubt.cause === "unknown-task" || effect.doubt.cause === "side-effect";
      if (signal && isLoad && isOwn(signal)) signal.alsoSet = signal.alsoSet === "loop" ? "loop" : "load";
      else if (!signal || signal.lifetime === "module") this.sideEffect(effect);
    }
    if (!lasts) owner.initials.push({ node, scope });
  }

  private instance(node: Instance, result: Instantiated): void {
    if (result instanceof Child) this.child(result);
    else if ("children" in result) for (const child of result.children) this.child(child);
    else if ("elements" in result) for (const element of result.elements) this.primitive(node, element);
    else {
      this.targets.unknown(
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
        (port.declaration.type.kind === "named" &&
          port.type.kind === "other" &&
          this.targets.interfacesIn(target, this.scope))
      ) {
        const cause = port ? "missing-interface" : of.module.incomplete ? "unread-module" : "unmatched-port";
        this.targets.unknown([target], node, {
          cause,
          name: port?.declaration.name ?? node.of,
          site: this.scope.site(target),
        });
      } else if (port.direction !== "input") {
        this.targets.port(child, port, target);
        if (of.hidden?.cause === "black-box") this.targets.note({ ...of.hidden, site: this.scope.site(node) });
      } else if (target.kind === "name") this.targets.signalNamed(target, this.scope);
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
      this.targets.unknown(terminals.slice(0, 2), node, { cause: "switch", name: node.of, site: scope.site(node) });
    else {
      const outputs = outputCount(node, terminals.length);
      for (const target of terminals.slice(0, outputs))
        this.targets.add({ kind: "gate", scope, at: node, target, node, element }, target);
      for (const input of terminals.slice(outputs)) if (input.kind === "name") this.targets.signalNamed(input, scope);
    }
  }

  private join(one: Expression, two: Expression, at: Extent, element: Element | undefined, scope: Scope): void {
    this.targets.add({ kind: "join", scope, at, target: one, other: two, element }, one);
    this.targets.add({ kind: "join", scope, at, target: two, other: one, element }, two);
  }

  private effectsOf(expression: Expression): void {
    if (!this.owner.module.hasEffects || expression.kind === "name") return;
    for (const effect of new Writes(true).ofExpression(expression, this.scope).sideEffects) this.sideEffect(effect);
  }

  private sideEffect({ target, scope, doubt }: SideEffect): void {
    if (doubt.cause === "unresolved-name") this.targets.stray(target, scope);
    else this.targets.unknown([target], target, doubt, scope);
  }
}
