// The bits of a signal that nothing in its own module is sure to drive. Nearly every signal is settled at a glance.

import { type Source, type SourceOf, sourcesOf } from "../../elaborate/source";
import type { Specialization } from "../../elaborate/specialization";
import { remembered } from "../../logic/memo";
import { type Bits, without } from "../../model/bits";
import { coverageOf } from "../../model/coverage";
import { builtParts } from "../../model/reading/built";
import { bitsOf, isAtom, targetStretches } from "../../model/stretches";
import { scopeWithin } from "../../semantics/declare";
import { smallInteger } from "../../semantics/evaluation/small-integers";
import { orUnknown } from "../../semantics/evaluation/values";
import type { Scope } from "../../semantics/scope";
import type { Signal } from "../../semantics/signal";
import type { Expression, Statement } from "../../syntax/tree";
import type { Inquiry } from "./inquiry";
import { counterOf, type Counters, intervalOf } from "./intervals";

const NONE: readonly Bits[] = [];

/** Whether these drive anything depends on the instance. An output that does not is the child's own fault. */
const isMereWire = (source: Source): boolean =>
  source.kind === "join" || source.kind === "afar" || (source.kind === "port" && source.port.direction !== "output");

/** Some houses write every target with its full range. */
function isAllOf({ type }: Signal, target: Expression, scope: Scope): boolean {
  if (target.kind !== "range" || target.mode !== ":" || target.base.kind !== "name" || type.kind !== "array")
    return target.kind === "name";
  return smallInteger(target.left, scope) === type.left && smallInteger(target.right, scope) === type.right;
}

function drivesAll(source: Source, signal: Signal): boolean {
  const isSingle =
    source.kind === "assign" || (source.kind === "port" && source.child.element.count === 1 && !isMereWire(source));
  return source.kind === "outside" || (isSingle && isAllOf(signal, source.target, source.scope));
}

/** The targets that a process is sure to write, each with the counters of the loop around it, if there is one. */
type Built = Map<Expression, Counters | undefined>;

function builtTargets(statement: Statement, outer: Scope, into: Built): Built {
  if (statement.kind === "assignment") return into.set(statement.target, undefined);
  const scope = scopeWithin(statement, outer);
  if (statement.kind !== "loop") {
    for (const part of builtParts(statement, scope)) builtTargets(part, scope, into);
    return into;
  }
  // The usual reset of a vector: a loop that does nothing but write one element a turn.
  const { body } = statement;
  const [only, second] = body.kind === "block" && body.definitions.length === 0 ? body.statements : [body];
  const counter = only?.kind === "assignment" && !second ? counterOf(statement, scope, new Map()) : undefined;
  return only?.kind === "assignment" && counter?.takesEach
    ? into.set(only.target, new Map([[counter.signal, counter.range]]))
    : into;
}

function isFilledBy({ type }: Signal, target: Expression, scope: Scope, counters: Counters): boolean {
  if (target.kind !== "index" || target.base.kind !== "name" || target.index.kind !== "name" || type.kind !== "array")
    return false;
  const [low, high] = intervalOf(target.index, scope, counters);
  return low <= Math.min(type.left, type.right) && high >= Math.max(type.left, type.right);
}

export class Unwritten {
  private readonly built = new Map<Source, Built>();

  private readonly drivingPorts = new Map<Signal, boolean>();

  constructor(private readonly inquiry: Inquiry) {}

  bitsOf(signal: Signal, owner: Specialization): readonly Bits[] {
    if (sourcesOf(signal).some((source) => drivesAll(source, signal))) return NONE;
    return signal.direction === undefined || signal.direction === "output" ? this.within(signal, owner) : NONE;
  }

  private within(signal: Signal, owner: Specialization): readonly Bits[] {
    const isPreset =
      signal.declaration.value !== undefined || signal.alsoSet !== undefined || signal.storage === "trireg";
    return isPreset || isAtom(signal) ? NONE : this.leftOver(signal, owner);
  }

  private leftOver(signal: Signal, owner: Specialization): readonly Bits[] {
    const sources = sourcesOf(signal);
    const writers = sources.filter((source) => !isMereWire(source) || this.isDrivenBelow(source, owner));
    const left = (writtenBy: (source: Source) => readonly Bits[]): Bits[] => {
      const written: Bits[] = [];
      for (const source of writers) for (const bits of writtenBy(source)) written.push(bits);
      return without(bitsOf(signal), written);
    };
    const exactly = (source: Source): readonly Bits[] => {
      const { stretches, doubt } = coverageOf(source, signal, this.inquiry.model.allowance);
      return doubt ? [bitsOf(signal)] : stretches;
    };
    const unsure = left((source) =>
      source.kind === "process" ? this.plainlyWritten(source, signal) : exactly(source),
    );
    return unsure.length > 0 && writers.some(({ kind }) => kind === "process") ? left(exactly) : unsure;
  }

  /** An inout that its module drives in full does so in every instance. */
  private isDrivenBelow(source: Source, owner: Specialization): boolean {
    if (source.kind !== "port") return false;
    const { port, child } = source;
    this.inquiry.examined.add(owner).add(child.of);
    return remembered(this.drivingPorts, port, () => this.within(port, child.of).length === 0);
  }

  /** Spares running the process. */
  private plainlyWritten(source: SourceOf<"process">, signal: Signal): Bits[] {
    const built = remembered(this.built, source, () => builtTargets(source.node.body, source.scope, new Map()));
    const written: Bits[] = [];
    for (const { target, scope } of source.writes.get(signal) ?? []) {
      const counters = built.get(target);
      if (counters && isFilledBy(signal, target, scope, counters)) return [bitsOf(signal)];
      if (counters || !built.has(target)) continue;
      // An index that varies may reach any element.
      const stretches = isAllOf(signal, target, scope)
        ? undefined
        : orUnknown(() => targetStretches(target, signal, scope));
      if (!stretches) return [bitsOf(signal)];
      written.push(...stretches);
    }
    return written;
  }
}
