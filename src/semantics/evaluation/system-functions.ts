import { not } from "../../logic/circuit";
import { fromBigInt, isKnown } from "../../logic/vector";
import type { Call } from "../../syntax/tree";
import { namespaceOf } from "../names";
import { typeNamedBy } from "../resolve-type";
import type { Namespace, Scope } from "../scope";
import { arrayOf, type ArrayType, asArray, lengthOf, type Type, UNKNOWN_TYPE } from "../type";
import { typeOf } from "../type-of";
import { constantInteger } from "./constant-value";
import type { Evaluator } from "./evaluator";
import { binary } from "./operators";
import { isVector, MAX_WORD_WIDTH, UNKNOWN, type Value, type Values } from "./values";

const DIMENSION_QUERIES: Readonly<Record<string, ((array: ArrayType) => number) | undefined>> = {
  $bits: ({ width }) => width,
  $size: lengthOf,
  $left: ({ left }) => left,
  $right: ({ right }) => right,
  $high: ({ left, right }) => Math.max(left, right),
  $low: ({ left, right }) => Math.min(left, right),
};

/** It asks for the dimensions of its argument, and does not read its value. */
export const readsOnlyShape = (name: string): boolean => DIMENSION_QUERIES[name] !== undefined;

/** The system functions that synthesis builds from the value of their argument. */
export const COMPUTING_FUNCTIONS = new Set(["$clog2", "$countones", "$countbits", "$onehot", "$onehot0", "$isunknown"]);

/** The dimensions of an array of interfaces. */
function shapeOf(namespace: Namespace | undefined): Type | undefined {
  const { left, right } = namespace?.bounds ?? {};
  if (left === undefined || right === undefined) return undefined;
  return arrayOf(shapeOf(namespace?.element(left)) ?? UNKNOWN_TYPE, left, right, false);
}

function integer(value: number): Value {
  if (!Number.isSafeInteger(value)) throw UNKNOWN;
  return fromBigInt(BigInt(value), 32, true);
}

function countOnes(values: Values, value: Value): Value {
  if (value.width > MAX_WORD_WIDTH) throw UNKNOWN;
  const width = Math.ceil(Math.log2(value.width + 2));
  let count: Value = fromBigInt(0n, width);
  for (let at = 0; at < value.width; at++)
    count = binary(values, "+", count, values.fit(values.slice(value, at, 1), width, false));
  return values.fit(count, 32, false);
}

export function systemFunction(evaluator: Evaluator, name: string, { args }: Call, scope: Scope): Value {
  const [argument, second] = args.map(({ value }) => value);
  if (!argument) throw UNKNOWN;
  const query = DIMENSION_QUERIES[name];
  if (query) {
    let array = asArray(
      typeNamedBy(argument, scope) ?? shapeOf(namespaceOf(argument, scope)) ?? typeOf(argument, scope),
    );
    const dimension = second ? constantInteger(second, scope) : 1;
    if (!(dimension <= 64)) throw UNKNOWN;
    for (let outer = 1; outer < dimension; outer++) array = asArray(array.element);
    return integer(query(array));
  }
  const { values } = evaluator;
  const value = evaluator.alone(argument, scope);
  switch (name) {
    case "$signed":
    case "$unsigned":
      return values.fit(value, value.width, name === "$signed");
    case "$countones":
      return countOnes(values, value);
    case "$onehot":
      return binary(values, "==", countOnes(values, value), fromBigInt(1n, 32));
    case "$onehot0":
      return values.ofBit(not(values.truth(binary(values, ">", countOnes(values, value), fromBigInt(1n, 32)))));
  }
  if (name !== "$clog2" || !isVector(value) || !isKnown(value)) throw UNKNOWN;
  return integer(value.ones <= 1n ? 0 : (value.ones - 1n).toString(2).length);
}
