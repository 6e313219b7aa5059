// Checks the function of each `nettype` against IEEE 1800 6.6.7.

import type { Span } from "../source/source-file";
import type { Expression, Extent, Item, Nettype, Statement, Subroutine } from "../syntax/tree";
import {
  branchesOf,
  descendants,
  isSelect,
  subexpressions,
  substatements,
  systemName,
  targetNames,
} from "../syntax/walk";
import { scopeWithin, subroutineNamed, subroutineScope } from "../semantics/declare";
import { writtenArguments } from "../semantics/statements";
import { resolveType } from "../semantics/resolve-type";
import type { Scope } from "../semantics/scope";
import { type Signal, signalOf } from "../semantics/signal";
import type { Type } from "../semantics/type";
import { spanOf } from "../semantics/unit";

export interface Flaw {
  readonly span: Span;
  /** Completes "the function ...". */
  readonly what: string;
}

export interface FlawedResolver {
  readonly span: Span;
  readonly nettype: string;
  readonly name: string;
  readonly kind: "signature" | "purity";
  readonly flaw: Flaw;
}

const STATEFUL = /^\$(u?random|urandom_range|dist_\w+|s?time|realtime|f[a-z]+|readmem[bh]|writemem[bh]|stop|system)$/;
const CHANGING_METHODS = /^(push_|pop_|insert$|delete$|r?sort$|reverse$|shuffle$)/;

function differs(a: Type, b: Type): boolean {
  const unknown = [a, b].some((type) => type.kind === "other" && type.keyword === undefined);
  if (a === b || unknown) return false;
  if (a.kind === "other" || b.kind === "other") {
    const keywords = [a, b].map((type) =>
      type.kind === "other" ? type.keyword?.replace("realtime", "real") : undefined,
    );
    return keywords[0] !== keywords[1];
  }
  return a.twoState !== b.twoState || Math.abs(a.width - b.width) > 0;
}

function signatureFlaw(node: Subroutine, declaredIn: Scope, type: Type): string | undefined {
  if (!node.returns) return "is a task";
  if (node.args.length !== 1) return `takes ${node.args.length} arguments`;
  const [{ name, direction }] = node.args;
  const argument = subroutineScope(node, declaredIn).meanings.get(name) as Signal;
  if (direction !== undefined && direction !== "input") return `takes ${name} as ${direction}`;
  const given = argument.type;
  if (given.kind === "other" && given.keyword === undefined) return undefined;
  if (given.kind !== "array" || !given.dynamic) return `does not take a dynamic array`;
  if (differs(given.element, type)) return "takes an array of another type";
  return differs(resolveType(node.returns, [], declaredIn), type) ? "returns another type" : undefined;
}

/** The expressions that a statement itself reads. */
function operandsOf(statement: Statement): Expression[] {
  switch (statement.kind) {
    case "assignment": {
      const indexes: Expression[] = [];
      for (let part = statement.target; isSelect(part); part = part.base)
        indexes.push(...subexpressions(part).slice(1));
      return [statement.value, ...(statement.operator ? [statement.target] : indexes)];
    }
    case "if":
      return statement.branches.map(({ condition }) => condition);
    case "case":
      return [statement.selector, ...statement.items.flatMap(({ labels }) => labels)];
    case "repeat":
      return [statement.count];
    case "call":
      return [statement];
    case "return":
      return statement.value ? [statement.value] : [];
    default:
      return [];
  }
}

/** What an expression changes: by `++` or `=`, by a method of a queue, or through an argument. */
function changedBy(part: Expression, scope: Scope): Signal[] {
  const targets = part.kind === "effect" ? [part.assignment.target] : [];
  if (part.kind === "call") {
    const { callee } = part;
    const called = subroutineNamed(callee, scope);
    if (callee.kind === "member" && CHANGING_METHODS.test(callee.name)) targets.push(callee.base);
    if (called) targets.push(...writtenArguments(part, called.node));
  }
  return targets.flatMap((target) => signalOf(target, scope) ?? []);
}

class PurityCheck {
  flaw: Flaw | undefined;
  /** Said only if nothing worse is found. */
  outerRead: Flaw | undefined;
  private readonly entered = new Set<Subroutine>();

  subroutine(node: Subroutine, declaredIn: Scope): void {
    if (this.entered.has(node)) return;
    this.entered.add(node);
    const scope = subroutineScope(node, declaredIn);
    const written = new Set<Signal>();
    const stale = new Map<Signal, Extent>();
    const visit = (statement: Statement, outer: Scope, fresh: Set<Signal>): void => {
      const inner = scopeWithin(statement, outer);
      const isLoopScope = inner !== outer && statement.kind !== "block";
      for (const meaning of isLoopScope ? inner.meanings.values() : [])
        if (meaning.kind === "signal") fresh.add(meaning);
      for (const part of operandsOf(statement).flatMap(descendants)) {
        const signal = this.read(part, inner);
        const isStatic =
          signal && (signal.declaration.lifetime ?? (node.automatic ? "automatic" : "static")) === "static";
        for (const changed of changedBy(part, inner)) written.add(changed);
        if (isStatic && !fresh.has(signal) && !stale.has(signal)) stale.set(signal, part);
      }
      for (const name of statement.kind === "assignment" ? targetNames(statement.target) : []) {
        const signal = signalOf(name, inner);
        if (signal && !signal.scope.kind.procedural)
          this.fail(inner, name, `writes ${name.name}, which is declared outside it`);
        if (signal) [written, fresh].forEach((set) => set.add(signal));
      }
      if (statement.kind !== "if" && statement.kind !== "case")
        return substatements(statement).forEach((each) => visit(each, inner, fresh));
      const ways = branchesOf(statement).map((branch) => [branch, new Set(fresh)] as const);
      for (const [branch, own] of ways) visit(branch, inner, own);
      const isComplete =
        statement.kind === "if" ? statement.otherwise : statement.items.some(({ labels }) => labels.length === 0);
      for (const signal of isComplete ? ways[0][1] : [])
        if (ways.every(([, own]) => own.has(signal))) fresh.add(signal);
    };
    const fresh = new Set(node.args.map(({ name }) => scope.meanings.get(name) as Signal));
    for (const statement of node.body.statements) visit(statement, scope, fresh);
    for (const [signal, at] of stale)
      if (written.has(signal)) this.fail(scope, at, `keeps ${signal.name} from one call to the next`);
  }

  /** Gives the local variable that this part of an expression reads, if any. */
  private read(part: Expression, scope: Scope): Signal | undefined {
    const system = systemName(part) ?? (part.kind === "name" && part.name[0] === "$" ? part.name : undefined);
    if (system && STATEFUL.test(system) && system !== "$fatal" && system !== "$floor")
      this.fail(scope, part, `calls ${system}`);
    const called = part.kind === "call" && subroutineNamed(part.callee, scope);
    if (called) this.subroutine(called.node, called.scope);
    for (const changed of changedBy(part, scope))
      if (!changed.scope.kind.procedural)
        this.fail(scope, part, `writes ${changed.name}, which is declared outside it`);
    const signal = part.kind === "name" ? signalOf(part, scope) : undefined;
    if (!signal || signal.scope.kind.procedural) return signal;
    this.outerRead ??= { span: spanOf(scope.site(part)), what: `reads ${signal.name}, which is declared outside it` };
    return undefined;
  }

  private fail(scope: Scope, at: Extent, what: string): void {
    this.flaw ??= { span: spanOf(scope.site(at)), what };
  }
}

function flawedResolver(node: Nettype, scope: Scope): FlawedResolver[] {
  const called = node.resolver && subroutineNamed(node.resolver, scope);
  if (!called || !node.resolver) return [];
  const common = { span: spanOf(scope.site(node.resolver)), nettype: node.name, name: called.node.name };
  const what = signatureFlaw(called.node, called.scope, resolveType(node.type, node.unpacked, scope));
  if (what) return [{ ...common, kind: "signature", flaw: { span: spanOf(called.scope.site(called.node)), what } }];
  const check = new PurityCheck();
  check.subroutine(called.node, called.scope);
  const flaw = check.flaw ?? check.outerRead;
  return flaw ? [{ ...common, kind: "purity", flaw }] : [];
}

export function flawedResolvers(items: readonly Item[], scope: () => Scope | undefined): FlawedResolver[] {
  const nettypes = items.filter((item) => item.kind === "nettype");
  const declaredIn = nettypes.length > 0 && scope();
  return declaredIn ? nettypes.flatMap((node) => flawedResolver(node, declaredIn)) : [];
}
