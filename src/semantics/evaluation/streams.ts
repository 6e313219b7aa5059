import type { Concatenation } from "../../syntax/tree";
import { typeNamedBy } from "../resolve-type";
import type { Scope } from "../scope";
import { constantInteger } from "./constant-value";
import { MAX_WORD_WIDTH, UNKNOWN, type Value, type Values } from "./values";

/** `<<` cuts a value into slices from the right, and lays them out from the left. */
export function streamed(values: Values, value: Value, { stream }: Concatenation, scope: Scope): Value {
  if (!stream?.reversed) return value;
  const size = stream.slice ? (typeNamedBy(stream.slice, scope)?.width ?? constantInteger(stream.slice, scope)) : 1;
  if (!(size > 0) || value.width > MAX_WORD_WIDTH) throw UNKNOWN;
  const slices: Value[] = [];
  for (let lsb = 0; lsb < value.width; lsb += size)
    slices.push(values.slice(value, lsb, Math.min(size, value.width - lsb)));
  return values.concat(slices);
}
