// A quick, generous answer to whether a signal can be z, so that logic is built only for those that can.

import type { Expression, Statement, Subroutine } from "../syntax/tree";
import { passedLeaves, rootOf, systemName } from "../syntax/walk";
import { subroutineNamed, subroutineScope } from "../semantics/declare";
import { walkStatements } from "../elaborate/process-writes";
import type { Source } from "../elaborate/source";
import { mayHoldStates, statesOf } from "../semantics/four-state";
import type { Scope } from "../semantics/scope";
import { type Signal, signalOf } from "../semantics/signal";

/** A z is written, or a switch can turn off. */
export const SEEN_Z = 1;
/** A value comes from where we cannot see, so it may be z. */
const UNSEEN_Z = 2;
/** A value comes in through an input port, so it is z if what the parent connects there is. */
export const INPUT_Z = 4;

/** It has a value that no driver gave it. */
export const isPreset = ({ alsoSet, declaration }: Signal): boolean => alsoSet || declaration.value !== undefined;

type Subject = Signal | Subroutine | Source;

export class Releases {
  private readonly known = new Map<Subject, number>();

  /** Of the signal as its module drives it. */
  ofSignal(signal: Signal): number {
    return this.once(signal, () => {
      const driven = signal.sources.length > 0 || isPreset(signal);
      return signal.sources.reduce((flags, source) => flags | this.ofSource(source, signal), driven ? 0 : UNSEEN_Z);
    });
  }

  /** What a copy of the signal inherits. An inout may be driven from anywhere, so what is read from it is data. */
  ofCopy(signal: Signal): number {
    return signal.direction === "input" ? INPUT_Z : signal.direction === "inout" ? 0 : this.ofSignal(signal);
  }

  ofSource(source: Source, signal: Signal): number {
    switch (source.kind) {
      case "assign":
        // A weak copy of a net onto itself is a keeper, which has always something to keep.
        if (source.strengths.length > 0 && signalOf(source.value, source.scope) === signal) return 0;
        return source.strengths.some((each) => each.startsWith("highz"))
          ? SEEN_Z
          : this.ofValue(source.value, source.scope);
      case "gate": {
        const { gate, of, strengths } = source.node;
        return (gate && /if[01]$|mos$/.test(of)) || strengths.some((each) => each.startsWith("highz")) ? SEEN_Z : 0;
      }
      case "process": {
        const whole = (): number => this.once(source, () => this.ofStatement(source.node.body, source.scope));
        const ofRead = (read: Signal): number => {
          if (read.scope.kind.procedural) return whole();
          // A register takes no z from another signal, so there is no logic to build for that.
          return source.clocked && !source.writes.has(read) ? 0 : this.ofCopy(read);
        };
        const writes = source.writes.get(signal) ?? [];
        return writes.reduce(
          (flags, { value, scope }) => flags | (value ? this.ofValue(value, scope, ofRead) : whole()),
          0,
        );
      }
      case "port":
        return (source.child.inside().hidden === undefined ? 0 : UNSEEN_Z) | this.ofSignal(source.port);
      case "unknown":
        return UNSEEN_Z;
      default:
        return 0;
    }
  }

  private once(subject: Subject, compute: () => number): number {
    let flags = this.known.get(subject);
    if (flags === undefined) {
      // Within a loop of copies the answer is not in yet, so it has to be the cautious one.
      this.known.set(subject, UNSEEN_Z);
      this.known.set(subject, (flags = compute()));
    }
    return flags;
  }

  private readonly ofOuter = (read: Signal): number => (read.scope.kind.procedural ? 0 : this.ofCopy(read));

  /** `ofRead` answers for each signal that the value passes on. */
  ofValue(value: Expression, scope: Scope, ofRead = this.ofOuter): number {
    let flags = 0;
    for (const leaf of passedLeaves(value)) {
      const root = rootOf(leaf);
      const meaning = root.kind === "name" ? scope.lookup(root) : undefined;
      if (meaning?.kind === "signal") flags |= ofRead(meaning);
      else if (mayHoldStates(leaf, scope)) flags |= this.ofStates(leaf, scope);
      else if (leaf.kind === "call" && !systemName(leaf)) flags |= this.ofCall(leaf, scope, ofRead);
      else if (root.kind === "opaque" || (root.kind === "name" && !meaning)) flags |= UNSEEN_Z;
    }
    return flags;
  }

  private ofStates(leaf: Expression, scope: Scope): number {
    const states = statesOf(leaf, scope);
    return states?.hasZ ? SEEN_Z : states ? 0 : UNSEEN_Z;
  }

  private ofCall(call: Extract<Expression, { kind: "call" }>, scope: Scope, ofRead = this.ofOuter): number {
    const called = subroutineNamed(call.callee, scope);
    if (!called) return UNSEEN_Z;
    const { node } = called;
    const inner = subroutineScope(node, called.scope);
    const own = this.once(node, () =>
      node.body.statements.reduce((flags, each) => flags | this.ofStatement(each, inner), 0),
    );
    return call.args.reduce((flags, { value }) => flags | (value ? this.ofValue(value, scope, ofRead) : 0), own);
  }

  private ofStatement(body: Statement, outer: Scope): number {
    let flags = 0;
    walkStatements(body, outer, (statement, scope) => {
      const value = statement.kind === "assignment" || statement.kind === "return" ? statement.value : undefined;
      if (value) flags |= this.ofValue(value, scope);
      if (statement.kind === "call" && !systemName(statement)) flags |= this.ofCall(statement, scope);
    });
    return flags;
  }
}
