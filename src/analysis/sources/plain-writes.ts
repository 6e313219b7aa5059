// What a process writes, told from its text. Running it would be exact, but is slow and seldom needed.

import type { ProceduralWrite, SourceOf } from "../../elaborate/source";
import type { Bits } from "../../model/bits";
import { builtParts } from "../../model/reading/built";
import { bitsOf, targetStretches } from "../../model/stretches";
import { scopeWithin } from "../../semantics/declare";
import { smallInteger } from "../../semantics/evaluation/small-integers";
import { orUnknown } from "../../semantics/evaluation/values";
import type { Scope } from "../../semantics/scope";
import { type Signal, signalOf } from "../../semantics/signal";
import type { Expression, Loop, Statement } from "../../syntax/tree";
import { counterOf } from "./intervals";

/** Some houses write every target with its full range. */
export function isAllOf({ type }: Signal, target: Expression, scope: Scope): boolean {
  if (target.kind !== "range" || target.mode !== ":" || target.base.kind !== "name" || type.kind !== "array")
    return target.kind === "name";
  return smallInteger(target.left, scope) === type.left && smallInteger(target.right, scope) === type.right;
}

/** The usual reset of a vector: a loop that does nothing but write each element in turn. */
function fills(loop: Loop, { type }: Signal, { target, scope }: ProceduralWrite): boolean {
  const statements = loop.body.kind === "block" ? loop.body.statements : [loop.body];
  const isAlone = statements.length === 1 && statements[0].kind === "assignment";
  if (!isAlone || target.kind !== "index" || target.base.kind !== "name" || type.kind !== "array") return false;
  const counter = counterOf(loop, scope, new Map());
  if (!counter?.takesEach || target.index.kind !== "name" || signalOf(target.index, scope) !== counter.signal)
    return false;
  return counter.range[0] <= Math.min(type.left, type.right) && counter.range[1] >= Math.max(type.left, type.right);
}

export class PlainWrites {
  /** The targets that no parameter rules out, each with the innermost loop around it. */
  private readonly built = new Map<Expression, Loop | undefined>();

  /** Not yet seen to be written whole. Once there are none, as after most resets, the walk can stop. */
  private readonly unsettled: Set<Signal>;

  constructor(private readonly source: SourceOf<"process">) {
    this.unsettled = new Set(source.writes.keys());
    this.walk(source.node.body, source.scope, undefined);
  }

  /** Unless it is exact, loops and tasks may write more. */
  of(signal: Signal): { bits: Bits[]; isExact: boolean } {
    if (!this.unsettled.has(signal)) return { bits: [bitsOf(signal)], isExact: true };
    const bits: Bits[] = [];
    let isExact = true;
    for (const write of this.source.writes.get(signal) ?? []) {
      const { target, scope, value } = write;
      const loop = this.built.get(target);
      if (loop && fills(loop, signal, write)) return { bits: [bitsOf(signal)], isExact: true };
      if (loop || scope.kind.subroutine || !value) isExact = false;
      if (loop || !this.built.has(target)) continue;
      // An index that varies may reach any element.
      const stretches = isAllOf(signal, target, scope)
        ? undefined
        : orUnknown(() => targetStretches(target, signal, scope));
      if (!stretches) return { bits: [bitsOf(signal)], isExact: true };
      bits.push(...stretches);
    }
    return { bits, isExact };
  }

  private walk(statement: Statement, outer: Scope, loop: Loop | undefined): void {
    if (this.unsettled.size === 0) return;
    if (statement.kind === "assignment") {
      const { target } = statement;
      const signal = loop ? undefined : signalOf(target, outer);
      if (signal && isAllOf(signal, target, outer)) this.unsettled.delete(signal);
      return void this.built.set(target, loop);
    }
    const scope = scopeWithin(statement, outer);
    for (const part of builtParts(statement, scope))
      this.walk(part, scope, statement.kind === "loop" ? statement : loop);
  }
}
