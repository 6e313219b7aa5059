// The bits of a signal that nothing in its own module is sure to drive. Nearly every signal is settled at a glance.

import { type Source, type SourceOf, sourcesOf } from "../../elaborate/source";
import { remembered } from "../../logic/memo";
import { type Bits, without } from "../../model/bits";
import { coverageOf } from "../../model/coverage";
import { mayBeSettled } from "../../model/reading/mentions";
import { bitsOf, isAtom, targetStretches } from "../../model/stretches";
import { orUnknown } from "../../semantics/evaluation/values";
import type { Signal } from "../../semantics/signal";
import { walkStatements } from "../../semantics/statements";

const NONE: readonly Bits[] = [];

/** Whether these drive anything depends on the instance. An output that does not is the child's own fault. */
const isMereWire = (source: Source): boolean =>
  source.kind === "join" || source.kind === "afar" || (source.kind === "port" && source.port.direction !== "output");

const isWhole = (source: Source): boolean =>
  (source.kind === "assign" || (source.kind === "port" && source.child.element.count === 1)) &&
  source.target.kind === "name" &&
  !isMereWire(source);

const unconditional = new WeakMap<Source, boolean>();

/** No parameter and no loop can take a statement away, so it need not be run to learn what it writes. */
function isAllBuilt(source: SourceOf<"process">): boolean {
  return remembered(unconditional, source, () => {
    let isBuilt = true;
    walkStatements(source.node.body, source.scope, (statement, scope) => {
      if (statement.kind === "if")
        isBuilt &&= !statement.branches.some(({ condition }) => mayBeSettled(condition, scope));
      else if (statement.kind === "case") isBuilt &&= !mayBeSettled(statement.selector, scope);
      else isBuilt &&= statement.kind !== "loop";
    });
    return isBuilt;
  });
}

function writtenBy(source: Source, signal: Signal): readonly Bits[] {
  const whole = bitsOf(signal);
  if (source.kind === "process" && isAllBuilt(source)) {
    const plain: Bits[] = [];
    for (const { target, scope } of source.writes.get(signal) ?? []) {
      const stretches = orUnknown(() => targetStretches(target, signal, scope)) ?? [];
      if (stretches[0]?.width === whole.width) return stretches;
      plain.push(...stretches);
    }
    if (without(whole, plain).length === 0) return plain;
  }
  const { stretches, doubt } = coverageOf(source, signal);
  return doubt ? [whole] : stretches;
}

export function unwrittenBits(signal: Signal): readonly Bits[] {
  const { declaration, direction, alsoSet } = signal;
  const sources = sourcesOf(signal);
  if ((direction !== undefined && direction !== "output") || declaration.value || alsoSet || sources.some(isWhole))
    return NONE;
  if (isAtom(signal) || signal.storage === "trireg") return NONE;
  return without(
    bitsOf(signal),
    sources.flatMap((source) => (isMereWire(source) ? [] : writtenBy(source, signal))),
  );
}
