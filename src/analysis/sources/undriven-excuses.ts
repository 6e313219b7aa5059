// Why a signal that is undriven here may be no fault: the design that is really built may differ from the one that was read.

import { chosenBranch } from "../../elaborate/generate";
import { sourcesOf } from "../../elaborate/source";
import type { Specialization } from "../../elaborate/specialization";
import type { Instance } from "../../model/instance";
import type { Bound } from "../../semantics/scope";
import type { Signal } from "../../semantics/signal";
import { isWrittenIn } from "../../semantics/statements";
import type { Expression, Item } from "../../syntax/tree";
import { branchesOf, targetNames } from "../../syntax/walk";
import { defaultsBehind, defaultsOf, hasPlaceholderSize, sizesOf } from "./defaults";
import type { Inquiry } from "./inquiry";
import { hasGuessedTop, hasUnreadParent, mayBeSwitchedOn } from "./unread";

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

interface Condition extends Bound {
  /** Its choice builds one of its branches, so the author has provided for these parameters. */
  readonly isProvidedFor: boolean;
}

/** Of the generate loops and choices that may write a signal. */
function generateConditions({ blocks }: Specialization, name: string): Condition[] {
  return blocks.flatMap(({ items, scope }) =>
    items.flatMap((item): Condition[] => {
      if ((item.kind !== "if" && item.kind !== "case" && item.kind !== "for") || !mayWrite(item, name)) return [];
      if (item.kind === "for") {
        const bounds = item.condition.kind === "chain" ? item.condition.operands.slice(1) : [item.condition];
        return [item.first, ...bounds].map((expression) => ({ expression, scope, isProvidedFor: false }));
      }
      const isProvidedFor = Boolean(chosenBranch(item, scope));
      const deciding = item.kind === "if" ? item.branches.map(({ condition }) => condition) : [item.selector];
      return deciding.map((expression) => ({ expression, scope, isProvidedFor }));
    }),
  );
}

export class Excuses {
  private knownConditions: readonly Condition[] | undefined;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly owner: Specialization,
    private readonly signal: Signal,
  ) {}

  /** Other macros, or other parameters for the top, may give it a driver. */
  mayBeDriven(instance: Instance): boolean {
    const { inquiry, signal, conditions } = this;
    const restsOn = (values: readonly Bound[]): boolean => defaultsBehind(instance, values).length > 0;
    if (mayBeSwitchedOn(inquiry, instance, signal.declaration.name)) return true;
    if (inquiry.bounds.tops.length > 0) return false;
    if (hasPlaceholderSize(signal.type) && restsOn(sizesOf(signal))) return true;
    // A test harness picks the branches that a simulation needs.
    if (instance.ancestorAt(0).isHarness && restsOn(conditions)) return true;
    if (hasGuessedTop(inquiry)) return restsOn(conditions.filter(({ isProvidedFor }) => !isProvidedFor));
    const sources = sourcesOf(signal);
    // A parameter can cut a process short, and the members of an interface are written by other modules.
    const isVague = instance.of.module.kind === "interface" || sources.some(({ kind }) => kind === "process");
    const targets = sources.flatMap((source) =>
      "target" in source && source.target ? { expression: source.target, scope: source.scope } : [],
    );
    const mayChange = isVague
      ? defaultsOf(instance.ancestorAt(0)).length > 0
      : restsOn([...conditions, ...targets, ...(signal.isDriven ? sizesOf(signal) : [])]);
    return mayChange && hasUnreadParent(inquiry, instance);
  }

  /** Only the top's port reads it. A parent may leave that open, as it will one that serves another configuration. */
  mayBeUnused(instance: Instance): boolean {
    const { inquiry } = this;
    return hasGuessedTop(inquiry)
      ? defaultsBehind(instance, this.conditions).length > 0
      : hasUnreadParent(inquiry, instance);
  }

  private get conditions(): readonly Condition[] {
    return (this.knownConditions ??= generateConditions(this.owner, this.signal.declaration.name));
  }
}
