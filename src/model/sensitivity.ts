// A simulator runs a process or an assignment again only when something that it waits for changes. Synthesis builds
// it from all that it reads. Where the two differ, the simulator's value is stale.

import type { Doubt } from "../semantics/doubt";
import { orUnknown } from "../semantics/evaluation/values";
import { meaningOf } from "../semantics/names";
import type { Scope } from "../semantics/scope";
import type { Signal } from "../semantics/signal";
import { expressionsOf, walkStatements } from "../semantics/statements";
import type { Expression, Extent, Process } from "../syntax/tree";
import { descendants, subexpressions } from "../syntax/walk";
import { headOf } from "../elaborate/process-writes";
import { holdsBit } from "./bits";
import { piecesOf } from "./stretches";

/** Why a change of this bit goes unnoticed, if it does. */
export type Staleness = (signal: Signal, bit: number) => Doubt | undefined;

export const NEVER_STALE: Staleness = () => undefined;

/** What is named is waited for, but not what a function reads without being passed it. */
function unlessNamed(
  expressions: readonly (readonly [Expression, Scope])[],
  callsTask: boolean,
  at: Extent,
  outer: Scope,
): Staleness {
  const parts = expressions.flatMap(([expression, scope]) =>
    descendants(expression).map((part) => [part, scope] as const),
  );
  if (!callsTask && !parts.some(([part]) => part.kind === "call")) return NEVER_STALE;
  const named = new Set(parts.map(([part, scope]) => meaningOf(part, scope)));
  return (signal) => (named.has(signal) ? undefined : { cause: "unpassed", name: signal.name, site: outer.site(at) });
}

const hasCall = (expression: Expression): boolean =>
  expression.kind === "call" || subexpressions(expression).some(hasCall);

export const stalenessOfValue = (value: Expression, scope: Scope): Staleness =>
  hasCall(value) ? unlessNamed([[value, scope]], false, value, scope) : NEVER_STALE;

/** For a process without a clock. Undefined if it is no logic at all, as one that waits for nothing is not. */
export function stalenessOfProcess(node: Process, scope: Scope): Staleness | undefined {
  if (node.keyword !== "always") return NEVER_STALE;
  const events = headOf(node)?.events;
  if (!events || events.some(({ kind }) => kind !== "change")) return undefined;
  if (events.length > 0) {
    const listed = events.flatMap(({ value }) => orUnknown(() => piecesOf(value, scope)) ?? []);
    return (signal, bit) =>
      listed.some((piece) => piece.signal === signal && holdsBit(piece, bit))
        ? undefined
        : { cause: "sensitivity", name: signal.name, site: scope.site(node) };
  }
  const expressions: [Expression, Scope][] = [];
  let callsTask = false;
  walkStatements(node.body, scope, (statement, inner) => {
    callsTask ||= statement.kind === "call";
    for (const expression of expressionsOf(statement)) expressions.push([expression, inner]);
  });
  return unlessNamed(expressions, callsTask, node, scope);
}
