import { type Bit, FALSE, TRUE } from "../../logic/circuit";
import { fromBigInt, toNumber } from "../../logic/vector";
import type { Expression, Select } from "../../syntax/tree";
import { isSelect } from "../../syntax/walk";
import { blockMember } from "../block-names";
import type { Scope } from "../scope";
import { type ArrayType, asArray, indexAtPosition, lengthOf, positionOfIndex, type Type } from "../type";
import { selectedType, typeOf } from "../type-of";
import type { Evaluator } from "./evaluator";
import { matches } from "./operators";
import { isVector, UNKNOWN, type Value } from "./values";

/** Where the selected bits begin within the root, and when. A constant select has one such, or none if out of range. */
export interface Offset {
  readonly when: Bit;
  readonly lsb: number;
}

export interface Selection {
  readonly root: Expression;
  readonly type: Type;
  /** Undefined for a variable index into something too large to spell out. */
  readonly offsets: readonly Offset[] | undefined;
}

const MAX_SPELT_OUT_BITS = 1 << 14;

/** The indexes that a value can take in this array, each with its condition. */
function choices(evaluator: Evaluator, index: Value, array: ArrayType, spare: number): [Bit, number][] | undefined {
  if (isVector(index)) {
    const known = toNumber(index);
    return known === undefined ? [] : [[TRUE, known]];
  }
  if (array.width > spare) return undefined;
  const { values } = evaluator;
  const wide = values.fit(index, Math.max(index.width, 32) + 1, index.signed);
  return Array.from({ length: lengthOf(array) }, (_, position): [Bit, number] => {
    const candidate = indexAtPosition(array, position);
    return [matches(values, wide, fromBigInt(BigInt(candidate), wide.width), "case"), candidate];
  }).filter(([when]) => when !== FALSE);
}

function narrowed(evaluator: Evaluator, select: Select, base: Selection, scope: Scope): Selection {
  const { root, offsets } = base;
  const type = selectedType(select, base.type, scope);
  if (Number.isNaN(type.width) || Number.isNaN(base.type.width)) throw UNKNOWN;
  if (!offsets) return { root, type, offsets };
  if (select.kind === "member") {
    const lsb = base.type.kind === "struct" ? (base.type.fields.get(select.name)?.lsb ?? 0) : 0;
    return { root, type, offsets: offsets.map((offset) => ({ when: offset.when, lsb: offset.lsb + lsb })) };
  }
  const array = asArray(base.type);
  const index = evaluator.alone(
    select.kind === "index" ? select.index : select.mode === ":" ? select.right : select.left,
    scope,
  );
  const possible = choices(evaluator, index, array, MAX_SPELT_OUT_BITS / Math.max(offsets.length, 1));
  const length = type.width / array.element.width;
  // An indexed part select is named by its leftmost element when it runs against the array's direction.
  const fromLeft = select.kind === "range" && select.mode === (array.left >= array.right ? "-:" : "+:");
  const within = possible?.flatMap(([when, value]) => {
    const position = positionOfIndex(array, value) - (fromLeft ? length - 1 : 0);
    if (position + length <= 0 || position >= lengthOf(array)) return [];
    // Past the end of an element lies the next element, not nothing.
    if (isSelect(select.base) && (position < 0 || position + length > lengthOf(array))) throw UNKNOWN;
    return offsets.map((offset) => ({
      when: evaluator.values.and(offset.when, when),
      lsb: offset.lsb + position * array.element.width,
    }));
  });
  return { root, type, offsets: within };
}

export function selectionOf(evaluator: Evaluator, expression: Expression, scope: Scope): Selection {
  if (!isSelect(expression) || blockMember(expression, scope))
    return { root: expression, type: typeOf(expression, scope), offsets: [{ when: TRUE, lsb: 0 }] };
  return narrowed(evaluator, expression, selectionOf(evaluator, expression.base, scope), scope);
}

/** The parts of an assignment's target, each with where its bits begin in the assigned value. */
export function targetParts(target: Expression, scope: Scope, from = 0): { part: Expression; from: number }[] {
  if (target.kind === "pattern" || (target.kind === "concatenation" && (target.stream || target.count))) throw UNKNOWN;
  if (target.kind !== "concatenation") return [{ part: target, from }];
  let next = from;
  return target.items.toReversed().flatMap((item) => {
    const start = next;
    next += typeOf(item, scope).width;
    return targetParts(item, scope, start);
  });
}
