// The values that an index can take over the turns of its loops, found without running them.

import { constantInteger, readsSignal } from "../../semantics/evaluation/constant-value";
import type { Scope } from "../../semantics/scope";
import { type Signal, signalOf } from "../../semantics/signal";
import type { Expression, Loop } from "../../syntax/tree";
import { assignedValue } from "../../syntax/walk";

/** Either end is NaN if it is not known. */
export type Interval = readonly [low: number, high: number];

export const ANY: Interval = [NaN, NaN];

/** The counters of the loops around a statement. */
export type Counters = ReadonlyMap<Signal, Interval>;

const MONOTONIC: Readonly<Record<string, ((a: number, b: number) => number) | undefined>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => Math.trunc(a / b),
  "<<": (a, b) => a * 2 ** b,
  ">>": (a, b) => Math.floor(a / 2 ** b),
};

function applied(operator: string, a: Interval, b: Interval): Interval {
  if (operator === "%") return a[0] >= 0 && b[0] > 0 ? [0, Math.min(a[1], b[1] - 1)] : ANY;
  const apply = MONOTONIC[operator];
  if (!apply || (operator === "/" && !(b[0] > 0))) return ANY;
  const corners = [apply(a[0], b[0]), apply(a[0], b[1]), apply(a[1], b[0]), apply(a[1], b[1])];
  return [Math.min(...corners), Math.max(...corners)];
}

export function intervalOf(expression: Expression, scope: Scope, counters: Counters): Interval {
  if (!readsSignal(expression, scope)) {
    const value = constantInteger(expression, scope);
    return [value, value];
  }
  if (expression.kind === "name") return counters.get(signalOf(expression, scope) as Signal) ?? ANY;
  if (expression.kind !== "chain") return ANY;
  const [first, ...rest] = expression.operands.map((operand) => intervalOf(operand, scope, counters));
  return rest.reduce((result, next, at) => applied(expression.operators[at], result, next), first);
}

export interface Counter {
  readonly signal: Signal;
  readonly range: Interval;
  /** It steps by one. */
  readonly takesEach: boolean;
}

/** The counter of a `for` loop that steps from one bound to another. */
export function counterOf(loop: Loop, scope: Scope, outer: Counters): Counter | undefined {
  const { condition: whole, definitions } = loop;
  // A further condition can only end it sooner.
  const condition =
    whole?.kind === "chain" && whole.operators.every((each) => each === "&&") ? whole.operands[0] : whole;
  const step = loop.step.at(0);
  const counter = step?.kind === "assignment" ? signalOf(step.target, scope) : undefined;
  if (!counter || step?.kind !== "assignment") return undefined;
  const start = loop.start.find((each) => each.kind === "assignment" && signalOf(each.target, scope) === counter);
  const first =
    start?.kind === "assignment"
      ? start.value
      : definitions.find(({ name }) => name === counter.declaration.name)?.value;
  const isCounted =
    condition?.kind === "chain" &&
    condition.operators.length === 1 &&
    signalOf(condition.operands[0], scope) === counter;
  if (!first || !isCounted) return { signal: counter, range: ANY, takesEach: false };
  const [from, bound] = [first, condition.operands[1]].map((each) => intervalOf(each, scope, outer));
  const [stride, afterOne] = [0, 1].map(
    (at) => intervalOf(assignedValue(step), scope, new Map([[counter, [at, at]]]))[0],
  );
  const [operator] = condition.operators;
  const slack = Number(!operator.endsWith("="));
  const isEven = afterOne - stride === 1 && from[0] === from[1];
  const last = (limit: number): number => (isEven ? from[0] + Math.floor((limit - from[0]) / stride) * stride : limit);
  const downwards: Interval = stride < 0 && operator[0] === ">" ? [last(bound[0] + slack), from[1]] : ANY;
  const range: Interval = stride > 0 && operator[0] === "<" ? [from[0], last(bound[1] - slack)] : downwards;
  return { signal: counter, range, takesEach: isEven && Math.abs(stride) === 1 && condition === whole };
}
