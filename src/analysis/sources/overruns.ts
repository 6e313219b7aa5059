// Constant selects that lie outside their vector or array, and are read or written.

import type { Specialization } from "../../elaborate/specialization";
import { sourcesOf } from "../../elaborate/source";
import { TRUE } from "../../logic/circuit";
import { remembered, Tables } from "../../logic/memo";
import type { Instance } from "../../model/instance";
import { ANY_BIT } from "../../model/bits";
import type { Reader } from "../../model/reading/readers";
import { type Answer, leadsToGoal } from "../../model/reading/search";
import { GUESSED, LOW } from "../../model/reading/ties";
import { readsSignal } from "../../semantics/evaluation/constant-value";
import { type LostWrite, Machine } from "../../semantics/evaluation/machine";
import { type Overrun, selectionOf } from "../../semantics/evaluation/select";
import { orUnknown } from "../../semantics/evaluation/values";
import type { Scope } from "../../semantics/scope";
import { signalOf } from "../../semantics/signal";
import type { Expression, Item } from "../../syntax/tree";
import { targetParts } from "../../syntax/walk";
import { defaultsBehind, defaultsOf, hasPlaceholderSize, sizesOf } from "./defaults";
import { anyOf, type Inquiry } from "./inquiry";
import { suspectItems } from "./select-screen";
import { hasGuessedTop, hasUnreadParent, mayHaveOtherWidths } from "./unread";

export interface OutOfRange {
  readonly overrun: Overrun;
  readonly instance: Instance;
  readonly isWrite: boolean;
}

/** One turn of a select, and how to ask whether an instance builds it. */
interface Candidate {
  readonly overrun: Overrun;
  readonly isWrite: boolean;
  isBuilt(instance: Instance): Answer;
}

/** The nodes by which the readers that an item makes are known. */
function readerNodesOf(item: Item): (object | undefined)[] {
  if (item.kind === "instance") return [item, ...item.connections.map(({ value }) => value)];
  return item.kind === "assign" || item.kind === "declaration" ? [item.value] : [item];
}

/** What an assignment, a gate or an instance's output writes. A missing module's connections count as read. */
function writtenParts(item: Item, scope: Scope): Expression[] {
  const targets =
    item.kind === "assign"
      ? [item.target]
      : item.kind === "instance"
        ? item.connections.flatMap(({ value }) => value ?? [])
        : [];
  return targets.flatMap((target) =>
    targetParts(target).filter((part) => {
      const signal = signalOf(part, scope);
      return (
        signal &&
        sourcesOf(signal).some((source) => source.kind !== "unknown" && "target" in source && source.target === target)
      );
    }),
  );
}

/** A write is lost only to a signal that leads somewhere. */
function isReadAtAll({ readership, model }: Inquiry, instance: Instance, { select, scope }: Overrun): Answer {
  const signal = signalOf(select, scope);
  if (signal?.lifetime !== "module") return "yes";
  const wire = model.wiring.wireOf(instance, signal);
  return wire ? readership.isRead({ wire, bit: ANY_BIT }) : "unknown";
}

function candidatesIn(inquiry: Inquiry, reader: Reader): Candidate[] {
  const { readership, model } = inquiry;
  const reads = Array.from(readership.fanoutOf(reader).overruns, ([node, overrun]) => ({
    overrun,
    isWrite: false,
    isBuilt: (instance: Instance) => leadsToGoal(readership.flowOf(instance, reader).at(node)),
  }));
  const isTaken = (instance: Instance, { overrun, when }: LostWrite): Answer => {
    const ties = when === TRUE ? 0 : readership.flowOf(instance, reader).tiesOf(when);
    return !(ties & LOW) ? isReadAtAll(inquiry, instance, overrun) : ties & GUESSED ? "unknown" : "no";
  };
  const lost =
    reader.kind === "source" && reader.source.kind === "process" ? model.local.processOf(reader.source).lostWrites : [];
  return [
    ...reads,
    ...lost.map((write) => ({
      overrun: write.overrun,
      isWrite: true,
      isBuilt: (instance: Instance) => isTaken(instance, write),
    })),
  ];
}

function candidatesOf(inquiry: Inquiry, owner: Specialization): Candidate[] {
  const suspects = suspectItems(owner);
  if (suspects.length === 0) return [];
  const wanted = new Tables<Scope, object | undefined, true>();
  const candidates: Candidate[] = [];
  for (const { item, scope } of suspects) {
    for (const node of readerNodesOf(item)) wanted.of(scope).set(node, true);
    for (const part of writtenParts(item, scope)) {
      const overrun = orUnknown(() => selectionOf(new Machine().evaluator, part, scope))?.overrun;
      if (overrun)
        candidates.push({ overrun, isWrite: true, isBuilt: (instance) => isReadAtAll(inquiry, instance, overrun) });
    }
  }
  for (const reader of inquiry.readership.uses.readersIn(owner).all) {
    if (!wanted.of(reader.scope).has(reader.node)) continue;
    const own = inquiry.attempt(owner, reader.scope.site(reader.node), () => candidatesIn(inquiry, reader));
    for (const candidate of own ?? []) candidates.push(candidate);
  }
  return candidates;
}

/** Whether other parameters for the top could bring it into range. */
function restsOnDefaults(inquiry: Inquiry, { select, scope }: Overrun, instance: Instance): boolean {
  const signal = signalOf(select, scope);
  const wire = signal && inquiry.model.wiring.wireOf(instance, signal);
  // The interface on a top's port has defaults of its own, which say nothing of what the top is meant for.
  if (wire?.instance.isOutside) return defaultsBehind(wire.instance, sizesOf(wire.signal)).length > 0;
  const bounds = select.kind === "index" ? [select.index] : [select.left, select.right];
  const isCounted = bounds.some((bound) => readsSignal(bound, scope));
  const ofIndex = isCounted
    ? defaultsOf(instance)
    : defaultsBehind(
        instance,
        bounds.map((expression) => ({ expression, scope })),
      );
  const ofSize = wire
    ? defaultsBehind(wire.instance, sizesOf(wire.signal))
    : defaultsBehind(instance, [{ expression: select.base, scope }]);
  if (inquiry.bounds.tops.length === 0 && signal && hasPlaceholderSize(signal.type) && ofSize.length > 0) return true;
  // A fixed index into a vector that a default makes small is as likely a sign that the default is never used.
  if (hasGuessedTop(inquiry)) return ofSize.some((parameter) => !ofIndex.includes(parameter));
  return ofSize.length + ofIndex.length > 0 && hasUnreadParent(inquiry, instance);
}

export function findOverruns(inquiry: Inquiry): OutOfRange[] {
  const found = new Map<object, OutOfRange>();
  for (const owner of inquiry.modules) {
    const bySelect = new Map<Overrun["select"], Candidate[]>();
    for (const candidate of candidatesOf(inquiry, owner))
      remembered(bySelect, candidate.overrun.select, () => []).push(candidate);
    for (const [select, turns] of bySelect) {
      if (found.has(select)) continue;
      const isBuilt = (instance: Instance): Answer => anyOf(turns, (turn) => turn.isBuilt(instance));
      const outOfRange = inquiry.find<OutOfRange>(owner, {
        site: turns[0].overrun.scope.site(select),
        mayHold: isBuilt,
        ask(instance) {
          const turn = turns.find((each) => each.isBuilt(instance) === "yes");
          return turn
            ? { overrun: turn.overrun, isWrite: turn.isWrite, instance }
            : isBuilt(instance) === "no"
              ? "no"
              : "unknown";
        },
        restsOnUnread: ({ overrun }, instance) =>
          mayHaveOtherWidths(instance) || restsOnDefaults(inquiry, overrun, instance),
      });
      if (outOfRange) found.set(select, outOfRange);
    }
  }
  return [...found.values()];
}
