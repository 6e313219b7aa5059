// Which values rest on the default parameters of a top, which whoever instantiates it may replace.

import { chosenBranch } from "../../elaborate/generate";
import { isOverridable, overridesOf } from "../../elaborate/overrides";
import type { Specialization } from "../../elaborate/specialization";
import type { Instance } from "../../model/instance";
import type { Constant } from "../../semantics/constant";
import { meaningOf } from "../../semantics/names";
import type { Bound } from "../../semantics/scope";
import type { Signal } from "../../semantics/signal";
import { isWrittenIn } from "../../semantics/statements";
import type { Expression, Item, Parameter } from "../../syntax/tree";
import { branchesOf, descendants, targetNames } from "../../syntax/walk";

const parametersOf = ({ of }: Instance): Parameter[] => of.module.items.filter(isOverridable);

/** The parameters of the top behind these parameters of an instance. */
function behindParameters(instance: Instance, own: readonly Parameter[]): Parameter[] {
  const { above, of, isTop } = instance;
  if (!above || isTop || own.length === 0) return [...own];
  const overrides = overridesOf(above.child.node, of.module, above.child.scope);
  const byDefault = own.flatMap(({ name, value }) =>
    value && !overrides?.has(name) ? { expression: value, scope: of.scope } : [],
  );
  const given = own.flatMap(({ name }) => overrides?.get(name) ?? []);
  return [...defaultsBehind(above.parent, given), ...defaultsBehind(instance, byDefault)];
}

/** All that may bear on an instance. */
export const defaultsOf = (instance: Instance): Parameter[] => behindParameters(instance, parametersOf(instance));

/** Those that the values of an instance are computed from. A genvar, a counter or a type counts as computed from all. */
export function defaultsBehind(instance: Instance, values: readonly Bound[]): Parameter[] {
  if (values.length === 0) return [];
  const own = parametersOf(instance);
  const [seen, pending, named] = [new Set<Constant>(), [...values], [] as Parameter[]];
  for (const { expression, scope } of pending) {
    for (const part of descendants(expression)) {
      const meaning = meaningOf(part, scope);
      if (meaning?.kind === "type" && part.kind === "name" && part.package === undefined) return defaultsOf(instance);
      if (meaning?.kind !== "constant" || meaning.scope.kind.shared || seen.has(meaning)) continue;
      seen.add(meaning);
      const parameter = own.find((each) => each === meaning.node);
      if (parameter) named.push(parameter);
      else if (part.kind === "member" || !meaning.definition.expression) return defaultsOf(instance);
      else pending.push(meaning.definition.expression);
    }
  }
  return behindParameters(instance, named);
}

/** What its width and bounds are computed from. */
export function sizesOf({ declaration: { type, unpacked }, scope }: Signal): Bound[] {
  const bounds = [...type.packed, ...unpacked].flatMap(({ left, right }) => [left ?? [], right ?? []].flat());
  return [...bounds, ...(type.kind === "named" ? [type.name] : [])].map((expression) => ({ expression, scope }));
}

const partsOf = (item: Item): readonly Item[] =>
  item.kind === "if" || item.kind === "case"
    ? branchesOf(item)
    : item.kind === "for"
      ? [item.body]
      : item.kind === "generate"
        ? item.items
        : [];

function mayWrite(item: Item, name: string): boolean {
  const isTarget = (target: Expression | undefined): boolean =>
    !!target && targetNames(target).some((each) => each.name === name);
  if (item.kind === "assign") return isTarget(item.target);
  if (item.kind === "instance") return item.connections.some((each) => each.name === "*" || isTarget(each.value));
  if (item.kind === "process" || item.kind === "initial") return isWrittenIn(item.body, name);
  return partsOf(item).some((part) => mayWrite(part, name));
}

/**
 * The conditions of the generate loops and choices that may write a signal. With `onlyVacant`, a choice that builds one of its
 * branches is left out: its author has provided for these parameters.
 */
export function generateConditions(
  { blocks }: Specialization,
  { declaration: { name } }: Signal,
  onlyVacant: boolean,
): Bound[] {
  return blocks.flatMap(({ items, scope }) =>
    items.flatMap((item): Bound[] => {
      if ((item.kind !== "if" && item.kind !== "case" && item.kind !== "for") || !mayWrite(item, name)) return [];
      if (item.kind !== "for" && onlyVacant && chosenBranch(item, scope)) return [];
      const deciding =
        item.kind === "for"
          ? [item.first, ...(item.condition.kind === "chain" ? item.condition.operands.slice(1) : [item.condition])]
          : item.kind === "if"
            ? item.branches.map(({ condition }) => condition)
            : [item.selector];
      return deciding.map((expression) => ({ expression, scope }));
    }),
  );
}
