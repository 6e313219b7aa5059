// Decides which generate blocks exist under one set of parameters.

import { TRUE } from "../logic/circuit";
import { fromBigInt, toBigInt, truth, type Vector } from "../logic/vector";
import type { Case, Expression, GenerateBlock, GenerateLoop, If } from "../syntax/tree";
import { assignedValue } from "../syntax/walk";
import { declareGenvar } from "../semantics/declare";
import { constantFor, constantValue } from "../semantics/evaluation/constant-value";
import { Machine } from "../semantics/evaluation/machine";
import { smallComparison } from "../semantics/evaluation/small-integers";
import { orUnknown } from "../semantics/evaluation/values";
import type { Scope } from "../semantics/scope";
import { INTEGER } from "../semantics/type";
import { commonType } from "../semantics/type-of";

export function holds(condition: Expression, scope: Scope): boolean | undefined {
  const quick = smallComparison(condition, scope);
  const value = quick === undefined ? constantValue(condition, scope) : undefined;
  return quick ?? (value && truth(value));
}

/** The branch that constants choose: null if none, undefined if that cannot be known. */
export function chosenBranch<Body>(choice: If<Body> | Case<Body>, scope: Scope): Body | null | undefined {
  if (choice.kind === "if") {
    for (const { condition, body } of choice.branches) {
      const taken = holds(condition, scope);
      if (taken !== false) return taken && body;
    }
    return choice.otherwise ?? null;
  }
  const { evaluator } = new Machine();
  const context = commonType([choice.selector, ...choice.items.flatMap(({ labels }) => labels)], scope);
  return orUnknown(() => {
    const selector = evaluator.within(choice.selector, scope, context);
    const takes = (label: Expression): boolean =>
      evaluator.matches(selector, label, scope, context, choice.keyword) === TRUE;
    const item =
      choice.items.find(({ labels }) => labels.some(takes)) ?? choice.items.find(({ labels }) => labels.length === 0);
    return item ? item.body : null;
  });
}

/** The values of a loop's variable. They are all found before any block is built, so an endless loop costs little. */
export function turnsOf(
  { variable, first, condition, step }: GenerateLoop,
  outer: Scope,
  maxTurns: number,
): Vector[] | "endless" | undefined {
  const next = assignedValue(step);
  const scope = outer.child({});
  const turns: Vector[] = [];
  const seen = new Set<bigint | undefined>();
  let value = constantFor({ expression: first, scope: outer }, INTEGER);
  for (; value; value = constantFor({ expression: next, scope }, INTEGER)) {
    declareGenvar(variable, scope, value);
    const goesOn = holds(condition, scope);
    if (!goesOn) return goesOn === false ? turns : undefined;
    if (seen.has(toBigInt(value)) || turns.push(value) > maxTurns) return "endless";
    seen.add(toBigInt(value));
  }
  return undefined;
}

/** Whether the loop's condition holds for this value of its variable. */
export function goesOnAt({ variable, condition }: GenerateLoop, outer: Scope, value: number): boolean {
  const scope = outer.child({});
  declareGenvar(variable, scope, fromBigInt(BigInt(value), INTEGER.width, true));
  return holds(condition, scope) === true;
}

/** `else if` and a lone nested `if` make no scope of their own. */
export const isBareChoice = ({ name, items }: GenerateBlock): boolean =>
  name === undefined && items.length === 1 && (items[0].kind === "if" || items[0].kind === "case");
