// What the text that a run has not read could change: a header that is missing, or the design around a file linted alone.

import type { Specialization } from "../../elaborate/specialization";
import type { Instance } from "../../model/instance";
import { constantsBehind } from "../../elaborate/placeholders";
import { isOverridable } from "../../elaborate/overrides";
import type { Scope } from "../../semantics/scope";
import type { Signal } from "../../semantics/signal";
import { isWrittenIn } from "../../semantics/statements";
import { tokenize } from "../../syntax/lexer";
import type { Expression, Item } from "../../syntax/tree";
import { branchesOf, targetNames } from "../../syntax/walk";
import type { Inquiry } from "./inquiry";

const topOf = (instance: Instance): Specialization => instance.ancestorAt(0).of;

/** Its top is no top of the whole design. */
export const hasUnreadParent = ({ isUsedElsewhere }: Inquiry, instance: Instance): boolean =>
  isUsedElsewhere(topOf(instance).module);

/** A parent that was not read may give its top other parameters, and those may be passed down to it. */
export function mayGetOtherParameters(inquiry: Inquiry, instance: Instance): boolean {
  const takesAny = instance.above ? !instance.of.isPlain : true;
  return takesAny && topOf(instance).module.items.some(isOverridable) && hasUnreadParent(inquiry, instance);
}

/** Whether one of them is computed from a parameter that an instance can set, or from a genvar. */
export function namesParameter(expressions: readonly Expression[], scope: Scope): boolean {
  return [...constantsBehind(expressions, scope)].some(
    ({ node, scope: home, definition }) =>
      !home.kind.shared && ("local" in node ? node.local === false : !definition.expression && "kind" in node),
  );
}

export function isSizedByParameter({ declaration: { type, unpacked }, scope }: Signal): boolean {
  const bounds = [...type.packed, ...unpacked].flatMap(({ left, right }) => [left ?? [], right ?? []].flat());
  const isOwnType =
    type.kind === "named" ? type.name.package === undefined : type.kind !== "implicit" && type.kind !== "builtin";
  return isOwnType || namesParameter(bounds, scope);
}

/** Whether a generate branch or loop, built or not, may write a signal of this name. */
export function isWrittenByGenerate(items: readonly Item[], name: string, isInside = false): boolean {
  const isTarget = (target: Expression | undefined): boolean =>
    !!target && targetNames(target).some((each) => each.name === name);
  return items.some((item) => {
    if (item.kind === "if" || item.kind === "case") return isWrittenByGenerate(branchesOf(item), name, true);
    if (item.kind === "for") return isWrittenByGenerate(item.body.items, name, true);
    if (item.kind === "generate") return isWrittenByGenerate(item.items, name, isInside);
    if (!isInside) return false;
    if (item.kind === "instance") return item.connections.some((each) => each.name === "*" || isTarget(each.value));
    return item.kind === "assign"
      ? isTarget(item.target)
      : (item.kind === "process" || item.kind === "initial") && isWrittenIn(item.body, name);
  });
}

/** Whether an `ifdef branch that is left out names it, where text that was not read may define the macro. */
export function mayBeSwitchedOn(inquiry: Inquiry, instance: Instance, name: string): boolean {
  const {
    module: { whole },
    unit: { source },
  } = instance.of;
  const isNamedIn = (text: string): boolean => {
    const { count, starts, ends } = tokenize(text, []);
    return starts.subarray(0, count).some((start, at) => text.slice(start, ends[at]) === name);
  };
  const last = source.inactive.findLast(
    ({ offset, text }) => offset > whole.start && offset < whole.end && text.includes(name) && isNamedIn(text),
  );
  return last !== undefined && (source.gaps.some((gap) => gap <= last.offset) || hasUnreadParent(inquiry, instance));
}
