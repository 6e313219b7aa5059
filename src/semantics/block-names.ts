// Names that reach into a generate block, as `lane[i - 1].carry` does.

import type { Expression, Select } from "../syntax/tree";
import { rootOf } from "../syntax/walk";
import { constantInteger } from "./evaluation/constant-value";
import type { Meaning, Scope } from "./scope";

const blocksByScope = new WeakMap<Scope, Map<string, Scope>>();

export function namedBlock(outer: Scope, name: string): Scope {
  const inner = outer.child({ path: `${outer.kind.path}${name}.` });
  blocksByScope.set(outer, (blocksByScope.get(outer) ?? new Map<string, Scope>()).set(name, inner));
  return inner;
}

function blockOf(path: Expression, scope: Scope): Scope | undefined {
  const [named, suffix] = path.kind === "index" ? [path.base, `[${constantInteger(path.index, scope)}]`] : [path, ""];
  if (named.kind === "member") {
    const outer = blockOf(named.base, scope);
    return outer && blocksByScope.get(outer)?.get(named.name + suffix);
  }
  for (let outer: Scope | undefined = scope; outer && named.kind === "name"; outer = outer.parent) {
    const found = blocksByScope.get(outer)?.get(named.name + suffix);
    if (found) return found;
  }
  return undefined;
}

/** What a block that has been elaborated declares under this name. */
export function blockMember(select: Select, scope: Scope): Meaning | undefined {
  const root = select.kind === "member" ? rootOf(select) : undefined;
  if (select.kind !== "member" || root?.kind !== "name" || scope.lookup(root)) return undefined;
  return blockOf(select.base, scope)?.meanings.get(select.name);
}
