import type { Instance } from "../syntax/tree";
import { boundsOf } from "../semantics/resolve-type";
import type { Scope } from "../semantics/scope";
import type { Growth } from "./growth";
import type { Element } from "./source";

const SINGLE: Element = { position: 0, count: 1 };

/** The instances that one statement makes, each with its path. Undefined if they are too many, or cannot be counted. */
export function elementsOf(node: Instance, scope: Scope, growth: Growth): [string, Element][] | undefined {
  let names = [scope.kind.path + (node.name ?? node.of)];
  if (node.range.length === 0) return [[names[0], SINGLE]];
  for (const dimension of node.range) {
    const [left, right] = boundsOf(dimension, scope);
    const length = Math.abs(left - right) + 1;
    if (Number.isNaN(length) || !growth.allows(length * names.length, scope, node)) return undefined;
    names = names.flatMap((name) => Array.from({ length }, (_, at) => `${name}[${left + (left > right ? -at : at)}]`));
  }
  return names.map((name, at) => [name, { position: names.length - 1 - at, count: names.length }]);
}
