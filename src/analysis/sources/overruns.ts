// Constant selects that lie outside their vector or array, and are read or written.

import type { Specialization } from "../../elaborate/specialization";
import { sourcesOf } from "../../elaborate/source";
import { type Bit, TRUE } from "../../logic/circuit";
import { remembered, Tables } from "../../logic/memo";
import type { Instance } from "../../model/instance";
import type { Reader } from "../../model/reading/readers";
import { type Answer, leadsToGoal } from "../../model/reading/search";
import { GUESSED, LOW } from "../../model/reading/ties";
import { readsSignal } from "../../semantics/evaluation/constant-value";
import { Machine } from "../../semantics/evaluation/machine";
import { type Overrun, selectionOf } from "../../semantics/evaluation/select";
import { orUnknown } from "../../semantics/evaluation/values";
import type { Scope } from "../../semantics/scope";
import { signalOf } from "../../semantics/signal";
import type { Expression, Item } from "../../syntax/tree";
import { targetParts } from "../../syntax/walk";
import { anyOf, type Inquiry } from "./inquiry";
import { suspectItems } from "./select-screen";
import { isSizedByParameter, mayGetOtherParameters, namesParameter } from "./unread";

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

function candidatesIn({ readership, model }: Inquiry, reader: Reader): Candidate[] {
  const reads = Array.from(readership.fanoutOf(reader).overruns, ([node, overrun]) => ({
    overrun,
    isWrite: false,
    isBuilt: (instance: Instance) => leadsToGoal(readership.flowOf(instance, reader).at(node)),
  }));
  const isTaken = (instance: Instance, when: Bit): Answer => {
    const ties = when === TRUE ? 0 : readership.flowOf(instance, reader).tiesOf(when);
    return !(ties & LOW) ? "yes" : ties & GUESSED ? "unknown" : "no";
  };
  const lost =
    reader.kind === "source" && reader.source.kind === "process" ? model.local.processOf(reader.source).lostWrites : [];
  return [
    ...reads,
    ...lost.map(({ overrun, when }) => ({
      overrun,
      isWrite: true,
      isBuilt: (instance: Instance) => isTaken(instance, when),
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
      if (overrun) candidates.push({ overrun, isWrite: true, isBuilt: () => "yes" });
    }
  }
  for (const reader of inquiry.readership.uses.readersIn(owner).all) {
    if (!wanted.of(reader.scope).has(reader.node)) continue;
    const own = inquiry.attempt(owner, reader.scope.site(reader.node), () => candidatesIn(inquiry, reader));
    for (const candidate of own ?? []) candidates.push(candidate);
  }
  return candidates;
}

function restsOnParameters({ select, scope }: Overrun): boolean {
  const signal = signalOf(select, scope);
  const index = select.kind === "index" ? select.index : select.left;
  return !signal || isSizedByParameter(signal) || readsSignal(index, scope) || namesParameter([select], scope);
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
          restsOnParameters(overrun) && mayGetOtherParameters(inquiry, instance),
      });
      if (outOfRange) found.set(select, outOfRange);
    }
  }
  return [...found.values()];
}
