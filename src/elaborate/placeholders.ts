// Modules that are always given their parameters often default them to -1 or 0. Checked alone, such a module may be
// without end, and that is no fault of its own.

import { toNumber } from "../logic/vector";
import type { Constant } from "../semantics/constant";
import { constantValue } from "../semantics/evaluation/constant-value";
import { meaningOf } from "../semantics/names";
import type { Scope } from "../semantics/scope";
import type { Expression, Module, Parameter } from "../syntax/tree";
import { descendants } from "../syntax/walk";

const overridable = ({ items }: Module): Parameter[] =>
  items.filter((item): item is Parameter => item.kind === "parameter" && !item.local && !item.isType);

/** Written with a minus sign, whatever type then takes it. */
export const negativeDefault = (module: Module): Parameter | undefined =>
  overridable(module).find(
    ({ value }) => value?.kind === "unary" && value.operator === "-" && value.operand.kind === "number",
  );

/** A default of 0 in this module that one of the expressions is computed from. */
export function zeroDefaultBehind(
  expressions: readonly Expression[],
  scope: Scope,
  module: Module,
): Parameter | undefined {
  const constantsIn = (expression: Expression, within: Scope): Constant[] =>
    descendants(expression).flatMap((part) => {
      const meaning = meaningOf(part, within);
      return meaning?.kind === "constant" ? [meaning] : [];
    });
  const parameters = overridable(module);
  const reached = new Set(expressions.flatMap((expression) => constantsIn(expression, scope)));
  for (const { node, definition } of reached) {
    const bound = definition.expression;
    if (!bound) continue;
    const own = parameters.find((each) => each === node && each.value === bound.expression);
    const value = own && constantValue(bound.expression, bound.scope);
    if (value && toNumber(value) === 0) return own;
    for (const next of constantsIn(bound.expression, bound.scope)) reached.add(next);
  }
  return undefined;
}
