import { boundsOf } from "../semantics/resolve-type";
import type { Scope } from "../semantics/scope";
import type { Instance } from "../syntax/tree";
import type { Bounds } from "./block";
import type { Growth } from "./growth";
import { type Element, SINGLE } from "./source";

export interface Elements {
  /** From left to right, each with its path. */
  readonly named: readonly (readonly [string, Element])[];
  readonly bounds: readonly Bounds[];
}

/** The instances that one statement makes. Undefined if they are too many, or cannot be counted. */
export function elementsOf(node: Instance, scope: Scope, growth: Growth): Elements | undefined {
  let names = [scope.kind.path + (node.name ?? node.of)];
  if (node.range.length === 0) return { named: [[names[0], SINGLE]], bounds: [] };
  const bounds = node.range.map((dimension) => boundsOf(dimension, scope));
  const sizes = node.range.flatMap(({ left, right }) => [left ?? [], right ?? []].flat());
  for (const [left, right] of bounds) {
    const length = Math.abs(left - right) + 1;
    if (Number.isNaN(length) || !growth.allows(length * names.length, scope, node, sizes)) return undefined;
    names = names.flatMap((name) => Array.from({ length }, (_, at) => `${name}[${left + (left > right ? -at : at)}]`));
  }
  return { named: names.map((name, at) => [name, { position: names.length - 1 - at, count: names.length }]), bounds };
}
