// Which branches of a process its parameters leave, told from the text without running it.

import { chosenBranch, holds } from "../../elaborate/generate";
import { readsSignal } from "../../semantics/evaluation/constant-value";
import type { Scope } from "../../semantics/scope";
import { expressionsOf } from "../../semantics/statements";
import type { Expression, Statement } from "../../syntax/tree";
import { substatements } from "../../syntax/walk";

/** Few conditions can be settled by parameters, and trying to evaluate each is slow. */
function mayBeSettled(condition: Expression, scope: Scope): boolean {
  if (condition.kind === "unary") return mayBeSettled(condition.operand, scope);
  return condition.kind === "chain" && condition.family === "logical"
    ? condition.operands.some((operand) => mayBeSettled(operand, scope))
    : !readsSignal(condition, scope);
}

/** Undefined unless parameters alone decide it. */
export const settled = (condition: Expression, scope: Scope): boolean | undefined =>
  mayBeSettled(condition, scope) ? holds(condition, scope) : undefined;

/** What a statement itself reads in hardware. Synthesis ignores what a process without a clock waits for. */
export const builtExpressions = (statement: Statement): readonly Expression[] =>
  statement.kind === "wait" && statement.events.every(({ kind }) => kind === "change") ? [] : expressionsOf(statement);

/** The statements directly inside one, without those that parameters rule out. */
export function builtParts(statement: Statement, scope: Scope): readonly Statement[] {
  if (statement.kind === "case" && !readsSignal(statement.selector, scope)) {
    const chosen = chosenBranch(statement, scope);
    if (chosen !== undefined) return chosen ? [chosen] : [];
  }
  if (statement.kind !== "if") return substatements(statement);
  const parts: Statement[] = [];
  for (const { condition, body } of statement.branches) {
    const isTaken = settled(condition, scope);
    if (isTaken !== false) parts.push(body);
    if (isTaken) return parts;
  }
  return statement.otherwise ? [...parts, statement.otherwise] : parts;
}
