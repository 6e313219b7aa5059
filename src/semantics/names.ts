// What a name means, with or without a path before it and selects after it.

import type { Expression } from "../syntax/tree";
import { isSelect } from "../syntax/walk";
import { constantInteger } from "./evaluation/constant-value";
import type { Meaning, Namespace, Scope } from "./scope";

/** The generate block, instance or interface that a path such as `lane[2].u` names. */
export function namespaceOf(path: Expression, scope: Scope): Namespace | undefined {
  if (path.kind === "name") return path.package === undefined ? scope.namespace(path.name) : undefined;
  if (path.kind === "index") return namespaceOf(path.base, scope)?.element(constantInteger(path.index, scope));
  const member = path.kind === "member" ? namespaceOf(path.base, scope)?.member(path.name) : undefined;
  return member?.kind === "namespace" ? member : undefined;
}

/** Undefined for anything but a name or a whole path. */
export function meaningOf(expression: Expression, scope: Scope): Meaning | undefined {
  if (expression.kind === "name") return scope.lookup(expression);
  return expression.kind === "member" ? namespaceOf(expression.base, scope)?.member(expression.name) : undefined;
}

/** What an expression selects from: in `u.word[3].tag`, that is `u.word`. */
export function rootMeaning(expression: Expression, scope: Scope): Meaning | undefined {
  for (let part = expression; ; part = part.base) {
    const meaning = meaningOf(part, scope);
    if (meaning || !isSelect(part)) return meaning;
  }
}
