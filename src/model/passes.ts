// What a source passes on unchanged, read from its text: so whether it can give z, without building its logic.

import type { Source } from "../elaborate/source";
import { subroutineNamed, subroutineScope } from "../semantics/declare";
import { isMove } from "../semantics/evaluation/operators";
import { mayHoldStates, statesOf } from "../semantics/four-state";
import { rootMeaning } from "../semantics/names";
import type { Scope } from "../semantics/scope";
import type { Signal } from "../semantics/signal";
import { walkStatements } from "../semantics/statements";
import type { Call, Expression, Statement } from "../syntax/tree";
import { isSelect, passedLeaves, rootOf, systemName } from "../syntax/walk";
import { remembered, Tables } from "../logic/memo";

/** A z is written, or a switch can turn off. */
export const SEEN_Z = 1;
/** A value comes from where we cannot see, so it may be z. */
export const UNSEEN_Z = 2;
/** A net has no driver, or an input is left open. */
export const OPEN_Z = 4;

export class Passed {
  flags = 0;
  /** The signals whose bits it gives as they are. */
  readonly copies = new Set<Signal>();
  private entered: Set<Scope> | undefined;
  /** It copies a variable that lasts only for a run, so all that the process assigns counts. */
  readsTemporary = false;

  value(value: Expression, scope: Scope): this {
    for (const leaf of passedLeaves(value)) {
      if (leaf.kind === "chain") {
        if (leaf.operators.every(isMove)) this.value(leaf.operands[0], scope);
      } else if (leaf.kind === "call") this.call(leaf, scope);
      else if (leaf.kind === "number") this.flags |= statesOf(leaf, scope)?.hasZ ? SEEN_Z : 0;
      else if (leaf.kind === "opaque" || leaf.kind === "effect") this.flags |= UNSEEN_Z;
      else if (leaf.kind === "name" || isSelect(leaf)) this.reference(leaf, scope);
    }
    return this;
  }

  statement(body: Statement, outer: Scope): this {
    walkStatements(body, outer, (statement, scope) => {
      const isMoving = statement.kind === "assignment" && (!statement.operator || isMove(statement.operator));
      if (isMoving) this.value(statement.operator ? statement.target : statement.value, scope);
      else if (statement.kind === "return" && statement.value) this.value(statement.value, scope);
      else if (statement.kind === "call") this.call(statement, scope);
      else if (statement.kind === "block") this.initialisers(statement, scope);
    });
    return this;
  }

  private initialisers({ definitions }: Extract<Statement, { kind: "block" }>, scope: Scope): void {
    for (const each of definitions) if (each.kind === "declaration" && each.value) this.value(each.value, scope);
  }

  private reference(leaf: Expression, scope: Scope): void {
    const meaning = rootMeaning(leaf, scope);
    const root = rootOf(leaf);
    if (meaning?.kind === "signal") {
      if (meaning.lifetime === "module" || meaning.lifetime === "block") this.copies.add(meaning);
      else this.readsTemporary = true;
    } else if (meaning?.kind === "constant") {
      const hasZ = mayHoldStates(leaf, scope)
        ? (statesOf(leaf, scope)?.hasZ ?? meaning.value?.z !== 0n)
        : !!meaning.value?.z;
      if (hasZ) this.flags |= meaning.value || statesOf(leaf, scope) ? SEEN_Z : UNSEEN_Z;
    } else if (root.kind !== "name") this.value(root, scope);
    else if (!meaning) this.flags |= UNSEEN_Z;
  }

  private call(call: Call, scope: Scope): void {
    if (systemName(call)) return;
    const called = subroutineNamed(call.callee, scope);
    if (!called) return void (this.flags |= UNSEEN_Z);
    const { args, body } = called.node;
    for (const { value } of call.args) if (value) this.value(value, scope);
    const inner = subroutineScope(called.node, called.scope);
    if ((this.entered ??= new Set()).has(inner)) return;
    this.entered.add(inner);
    const { readsTemporary } = this;
    for (const { value } of args) if (value) this.value(value, inner);
    this.initialisers(body, inner);
    for (const statement of body.statements) this.statement(statement, inner);
    this.readsTemporary = readsTemporary;
  }
}

const hasHighZ = (strengths: readonly string[]): boolean => strengths.some((each) => each.startsWith("highz"));

export class Passes {
  private readonly known = new Tables<Signal, Source, Passed>();
  private readonly ofProcesses = new Map<Source, Passed>();

  /** For an assignment, a gate or a process. */
  of(source: Source, signal: Signal): Passed {
    return this.known.remember(signal, source, () => {
      const passed = new Passed();
      if (source.kind === "assign") {
        passed.value(source.value, source.scope).flags |= hasHighZ(source.strengths) ? SEEN_Z : 0;
        // A weak copy of a net onto itself is a keeper, which has always something to keep.
        if (source.strengths.length > 0) passed.copies.delete(signal);
      } else if (source.kind === "gate") {
        const { gate, of, strengths } = source.node;
        if ((gate && /if[01]$|mos$/.test(of)) || hasHighZ(strengths)) passed.flags = SEEN_Z;
      } else if (source.kind === "process") {
        const writes = source.writes.get(signal) ?? [];
        for (const { value, scope } of writes) if (value) passed.value(value, scope);
        if (passed.readsTemporary || writes.some(({ value }) => !value))
          return remembered(this.ofProcesses, source, () => new Passed().statement(source.node.body, source.scope));
      }
      return passed;
    });
  }
}
