// Says whether a primary holds x or z, following parameters and enum members to their literals.

import { isKnown } from "../logic/vector";
import type { Expression } from "../syntax/tree";
import { isSelect, passedLeaves, passedOn, rootOf } from "../syntax/walk";
import type { Constant } from "./constant";
import { constantValue, readsSignal } from "./evaluation/constant-value";
import { literalOf } from "./literals";
import type { Scope } from "./scope";
import { INTEGER } from "./type";

export interface States {
  readonly hasX: boolean;
  readonly hasZ: boolean;
}

const written = new WeakMap<Constant, boolean>();

export function constantOf(leaf: Expression, scope: Scope): Constant | undefined {
  const root = rootOf(leaf);
  const meaning = root.kind === "name" ? scope.lookup(root) : undefined;
  return meaning?.kind === "constant" ? meaning : undefined;
}

/** An x that an operator or a bad index makes is not one that the author placed, and has its own finding if any. */
function comesFromLiteral(constant: Constant): boolean {
  let answer = written.get(constant);
  if (answer === undefined) {
    written.set(constant, false);
    const bound = constant.definition.expression;
    answer = !!bound && passedLeaves(bound.expression).some((leaf) => mayHoldStates(leaf, bound.scope));
    written.set(constant, answer);
  }
  return answer;
}

/** A quick test that evaluates nothing. */
export function mayHoldStates(leaf: Expression, scope: Scope): boolean {
  if (leaf.kind === "number") return leaf.fourState;
  if (leaf.kind !== "name" && !isSelect(leaf)) return false;
  const root = rootOf(leaf);
  if (root.kind !== "name") return passedLeaves(root).some((inner) => mayHoldStates(inner, scope));
  const constant = constantOf(leaf, scope);
  return !!constant && comesFromLiteral(constant);
}

export function combined(all: readonly (States | undefined)[]): States | undefined {
  const states = { hasX: all.some((each) => each?.hasX), hasZ: all.some((each) => each?.hasZ) };
  return states.hasX || states.hasZ ? states : undefined;
}

/** For a constant whose width is unknown: what it holds whatever that is. */
function certainStates(constant: Constant, seen: Set<Constant>): States | undefined {
  const bound = constant.definition.expression;
  if (!bound || seen.has(constant) || constant.type.twoState) return undefined;
  seen.add(constant);
  const within = (expression: Expression): States | undefined => {
    if (expression.kind === "number") return literalOf(expression);
    const named = expression.kind === "name" && constantOf(expression, bound.scope);
    if (named) return certainStates(named, seen);
    return expression.kind === "conditional" || expression.kind === "cast"
      ? undefined
      : combined(passedOn(expression)?.map(within) ?? []);
  };
  return combined([within(bound.expression)]);
}

/** An index that may take any element. An integer is most often a loop counter, which may keep to the known ones. */
const isAddress = (index: Expression, scope: Scope): boolean =>
  readsSignal(index, scope, ({ type, scope: home }) => type.width < INTEGER.width && !home.kind.procedural);

/** Undefined if it holds neither, or if that is not known. */
export function statesOf(leaf: Expression, scope: Scope): States | undefined {
  if (!mayHoldStates(leaf, scope)) return undefined;
  if (leaf.kind === "number") return combined([literalOf(leaf)]);
  const value = constantValue(leaf, scope);
  if (value) return isKnown(value) ? undefined : { hasX: value.x !== 0n, hasZ: value.z !== 0n };
  if (leaf.kind === "index" && isAddress(leaf.index, scope)) return statesOf(leaf.base, scope);
  const constant = leaf.kind === "name" ? constantOf(leaf, scope) : undefined;
  return constant && !constant.value ? certainStates(constant, new Set()) : undefined;
}
