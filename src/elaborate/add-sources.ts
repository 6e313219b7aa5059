// Records, for each signal of a module, what writes it.

import type {
  ContinuousAssignment,
  Declaration,
  Expression,
  Extent,
  Instance,
  Name,
  Process,
  Statement,
} from "../syntax/tree";
import { outputCount, subexpressions, targetNames } from "../syntax/walk";
import { madeDeclaration, type Scope } from "../semantics/scope";
import { Signal } from "../semantics/signal";
import type { Child } from "./child";
import { isClocked, walkStatements, writesOf } from "./process-writes";
import { type Element, nameExpression, type Source } from "./source";
import type { Specialization } from "./specialization";

const SELF_DRIVEN_NETS = new Set(["tri0", "tri1", "supply0", "supply1"]);
const NO_TYPE = { signed: undefined, packed: [] };

export class SourceRecorder {
  constructor(
    private readonly owner: Specialization,
    private readonly scope: Scope,
    /** Why it is not known whether this block exists. */
    private readonly doubt: string | undefined,
  ) {}

  /** What a signal's declaration alone makes a driver. */
  ownDriver(signal: Signal): void {
    const { scope, declaration: at } = signal;
    if (at.direction === "input") signal.addSource({ kind: "outside", scope, at });
    if (SELF_DRIVEN_NETS.has(at.storage ?? "")) signal.addSource({ kind: "net", scope, at });
  }

  initialiser(node: Declaration): void {
    const { scope } = this;
    const signal = node.value && scope.meanings.get(node.name);
    if (!node.value || signal?.kind !== "signal" || node.direction === "input") return;
    if (signal.storage === "variable") return;
    const target = nameExpression(node.name, node);
    this.add({ kind: "assign", scope, at: node, target, value: node.value, strengths: node.strengths }, target);
  }

  assignment({ target, value, strengths }: ContinuousAssignment): void {
    this.add({ kind: "assign", scope: this.scope, at: target, target, value, strengths }, target);
  }

  process(node: Process): void {
    const { scope } = this;
    const writes = writesOf(node, scope);
    const source = this.doubted({
      kind: "process",
      scope,
      at: node,
      node,
      clocked: isClocked(node),
      writes,
    });
    for (const signal of writes.keys()) signal.addSource(source);
  }

  initialBlock(body: Statement): void {
    walkStatements(body, this.scope, (statement, scope) => {
      const targets =
        statement.kind === "call"
          ? subexpressions(statement)
          : statement.kind === "assignment"
            ? [statement.target]
            : [];
      for (const name of targets.flatMap((target) => targetNames(target))) {
        const signal = scope.lookup(name);
        if (signal?.kind === "signal" && signal.storage === "variable") signal.alsoSet = true;
      }
    });
  }

  /** A gate or UDP. */
  primitive(node: Instance, element: Element): void {
    const terminals = node.connections.flatMap(({ value }) => value ?? []);
    if (node.gate && node.of.includes("tran")) {
      return this.unknown(terminals.slice(0, 2), node, `${node.of} passes values both ways, which is not followed`);
    }
    for (const target of terminals.slice(0, outputCount(node, terminals.length)))
      this.add({ kind: "gate", scope: this.scope, at: node, target, node, element }, target);
  }

  ports(child: Child): void {
    const { scope } = this;
    const { node, of } = child;
    child.forEachConnection((port, target) => {
      if (!port)
        return this.unknown([target], node, `it is connected to a port of ${node.of} that could not be followed`);
      const drives = port.direction !== "input" && (port.sources.length > 0 || of.hidden !== undefined);
      if (drives) this.add({ kind: "port", scope, at: target, target, child, port }, target);
      else if (target.kind === "name") this.signalNamed(target);
    });
  }

  unknown(targets: readonly Expression[], at: Extent, reason: string): void {
    for (const target of targets) this.add({ kind: "unknown", scope: this.scope, at, target, reason }, target);
  }

  private doubted(source: Source): Source {
    if (this.doubt === undefined) return source;
    const { scope, at } = source;
    return { kind: "unknown", scope, at, target: "target" in source ? source.target : undefined, reason: this.doubt };
  }

  private add(certain: Source, target: Expression): void {
    const source = this.doubted(certain);
    for (const name of target.kind === "name" ? [target] : targetNames(target)) {
      const signal =
        name === target || target.kind === "concatenation" ? this.signalNamed(name) : this.scope.lookup(name);
      if (signal?.kind === "signal") signal.addSource(source);
    }
  }

  /** A name that nothing declares is a one-bit wire, unless its declaration may be in what we could not read. */
  private signalNamed(name: Name): ReturnType<Scope["lookup"]> {
    const { scope, owner } = this;
    const meaning = scope.lookup(name);
    if (meaning || name.package !== undefined) return meaning;
    const mayBeDeclared = owner.module.incomplete || scope.importsUnknown();
    const declaration = madeDeclaration(
      name,
      mayBeDeclared ? { kind: "named", name, ...NO_TYPE } : { kind: "implicit", ...NO_TYPE },
    );
    const signal = new Signal({ ...declaration, storage: "wire" }, scope);
    scope.meanings.set(name.name, signal);
    owner.signals.push(signal);
    return signal;
  }
}
