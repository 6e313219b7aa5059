import type { Expression, Pattern } from "../../syntax/tree";
import type { Scope } from "../scope";
import { asArray, indexAtPosition, isUnpacked, lengthOf, type Type, UNKNOWN_TYPE } from "../type";
import { constantInteger } from "./constant-value";
import type { Evaluator } from "./evaluator";
import { UNKNOWN, type Value } from "./values";

const MAX_PATTERN_ELEMENTS = 1 << 16;

/** The type of what one item of an assignment pattern sets; unknown for a default, which may set several. */
export function typeOfPatternItem(pattern: Pattern, at: number, target: Type): Type {
  const { key } = pattern.items[at];
  if (target.kind !== "struct") return asArray(target).element;
  const field =
    key === undefined
      ? [...target.fields.values()][at]
      : key !== "default" && key.kind === "name" && target.fields.get(key.name);
  return field ? field.type : UNKNOWN_TYPE;
}

/** What a pattern sets, from left to right: each member's name or index, and its type. */
function slotsOf(target: Type): [string | number, Type][] {
  if (target.kind === "struct") return [...target.fields].map(([name, { type }]) => [name, type]);
  const array = asArray(target);
  const length = lengthOf(array);
  if (!(length <= MAX_PATTERN_ELEMENTS)) throw UNKNOWN;
  return Array.from({ length }, (_, at) => [indexAtPosition(array, length - 1 - at), array.element]);
}

export function patternValue(
  evaluator: Evaluator,
  { items }: Pick<Pattern, "items">,
  scope: Scope,
  target: Type,
): Value {
  const byKey = new Map<string | number, Expression>();
  let fallback: Pattern["items"][number] | undefined;
  for (const item of items) {
    const { key, value } = item;
    if (key === "default") fallback = item;
    else if (key)
      byKey.set(target.kind === "struct" && key.kind === "name" ? key.name : constantInteger(key, scope), value);
  }
  if (items.length === 0 || byKey.has(NaN)) throw UNKNOWN;
  const parts = slotsOf(target).map(([key, type], at) => {
    // Counting round the items also serves `'{n{a, b}}`.
    const given = items[0].key === undefined ? items[at % items.length].value : byKey.get(key);
    if (given) return evaluator.assigned(given, scope, type);
    if (!fallback) throw UNKNOWN;
    const descends = isUnpacked(type) && fallback.value.kind !== "pattern";
    return descends
      ? patternValue(evaluator, { items: [fallback] }, scope, type)
      : evaluator.assigned(fallback.value, scope, type);
  });
  return evaluator.values.concat(parts);
}
