// A quick look at every select of a module, so that logic is built only where one may be out of range.

import type { Specialization } from "../../elaborate/specialization";
import { scopeWithin, subroutineNamed, subroutineScope } from "../../semantics/declare";
import { readsSignal } from "../../semantics/evaluation/constant-value";
import { smallInteger } from "../../semantics/evaluation/small-integers";
import type { Scope } from "../../semantics/scope";
import type { Signal } from "../../semantics/signal";
import { expressionsOf } from "../../semantics/statements";
import { asArray } from "../../semantics/type";
import { typeOf } from "../../semantics/type-of";
import type { Call, Expression, Item, Select, Statement } from "../../syntax/tree";
import { subexpressions, substatements } from "../../syntax/walk";
import { ANY, counterOf, type Counters, type Interval, intervalOf } from "./intervals";

const NO_COUNTERS: Counters = new Map();

class SelectScreen {
  private counters = NO_COUNTERS;
  private readonly subroutines = new Map<Scope, boolean>();

  item(item: Item, scope: Scope): boolean {
    switch (item.kind) {
      case "assign":
        return this.expression(item.target, scope) || this.expression(item.value, scope);
      case "declaration":
        return item.value !== undefined && this.expression(item.value, scope);
      case "instance":
        return item.connections.some(({ value }) => value && this.expression(value, scope));
      default:
        return item.kind === "process" && this.statement(item.body, scope);
    }
  }

  private statement(statement: Statement, outer: Scope): boolean {
    const scope = scopeWithin(statement, outer);
    const { counters } = this;
    if (statement.kind === "loop") {
      const counter = counterOf(statement, scope, counters);
      if (counter) this.counters = new Map([...counters, counter]);
    } else if (statement.kind === "foreach") {
      const indexes = [...scope.meanings.values()].filter((each) => each.kind === "signal");
      const { left, right } = asArray(typeOf(statement.array, scope));
      const range: Interval = statement.indexes.length === 1 ? [Math.min(left, right), Math.max(left, right)] : ANY;
      this.counters = new Map([...counters, ...indexes.map((index) => [index, range] as const)]);
    }
    const isSuspect =
      (statement.kind === "call" && this.call(statement, scope)) ||
      expressionsOf(statement).some((each) => this.expression(each, scope)) ||
      substatements(statement).some((each) => this.statement(each, scope));
    this.counters = counters;
    return isSuspect;
  }

  private expression(expression: Expression, scope: Scope): boolean {
    switch (expression.kind) {
      case "name":
      case "number":
        return false;
      case "index":
        return (
          this.select(expression, expression.index, scope) ||
          this.expression(expression.base, scope) ||
          this.expression(expression.index, scope)
        );
      case "range":
        return (
          this.select(expression, expression.left, scope) ||
          this.expression(expression.base, scope) ||
          this.expression(expression.left, scope)
        );
    }
    if (expression.kind === "call" && this.call(expression, scope)) return true;
    for (const part of subexpressions(expression)) if (this.expression(part, scope)) return true;
    return false;
  }

  private call({ callee }: Call, scope: Scope): boolean {
    const called = subroutineNamed(callee, scope);
    const inner = called && subroutineScope(called.node, called.scope);
    if (!inner || this.subroutines.has(inner)) return this.subroutines.get(inner as Scope) === true;
    const { counters } = this;
    this.counters = NO_COUNTERS;
    this.subroutines.set(inner, false);
    const isSuspect = called.node.body.statements.some((each) => this.statement(each, inner));
    this.subroutines.set(inner, isSuspect);
    this.counters = counters;
    return isSuspect;
  }

  private select(select: Exclude<Select, { kind: "member" }>, index: Expression, scope: Scope): boolean {
    const first = this.interval(index, scope);
    const { left, right } = asArray(typeOf(select.base, scope));
    if (!first || Number.isNaN(left + right)) return false;
    let [low, high] = first;
    if (select.kind === "range") {
      const [second] = this.interval(select.right, scope) ?? ANY;
      if (select.mode === ":") [low, high] = [Math.min(low, second), Math.max(high, second)];
      else if (select.mode === "+:") high += second - 1;
      else low -= second - 1;
    }
    return !(low >= Math.min(left, right) && high <= Math.max(left, right));
  }

  /** Undefined for an index that stays variable when the loops are unrolled, or that is not known. */
  private interval(index: Expression, scope: Scope): Interval | undefined {
    const small = smallInteger(index, scope);
    if (!Number.isNaN(small)) return [small, small];
    const { counters } = this;
    const isVariable = (signal: Signal): boolean =>
      !counters.has(signal) && !(counters.size > 0 && isTemporary(signal));
    if (readsSignal(index, scope, isVariable)) return undefined;
    const interval = intervalOf(index, scope, counters);
    return Number.isNaN(interval[0]) && !readsSignal(index, scope) ? undefined : interval;
  }
}

/** Inside a loop, it may hold what is computed from the counter. */
const isTemporary = ({ scope, alsoSet, declaration: { type } }: Signal): boolean =>
  alsoSet === "loop" || scope.kind.procedural || (type.kind === "builtin" && type.keyword.startsWith("int"));

/** The items of a module that may hold a constant select that is out of range. */
export function suspectItems({ blocks }: Specialization): { item: Item; scope: Scope }[] {
  const screen = new SelectScreen();
  const suspects: { item: Item; scope: Scope }[] = [];
  for (const { items, scope } of blocks)
    for (const item of items) if (screen.item(item, scope)) suspects.push({ item, scope });
  return suspects;
}
