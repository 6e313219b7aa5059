// Where one piece of hardware names the signals that it reads, leaving out the branches that parameters rule out.

import type { Source } from "../../elaborate/source";
import { remembered } from "../../logic/memo";
import { scopeWithin, subroutineNamed, subroutineScope } from "../../semantics/declare";

import { readsOnlyShape } from "../../semantics/evaluation/system-functions";
import { orUnknown } from "../../semantics/evaluation/values";
import { rootMeaning } from "../../semantics/names";
import type { Scope } from "../../semantics/scope";
import { type Signal, signalOf } from "../../semantics/signal";
import { substanceOf } from "../../semantics/simulation-only";

import type { Call, Conditional, Expression, Statement } from "../../syntax/tree";
import { isSelect, outputCount, subexpressions, systemName, targetParts } from "../../syntax/walk";
import { BitIndex } from "../bit-index";
import { ANY_BIT, type Bits } from "../bits";
import { isAtom, piecesOf } from "../stretches";
import { builtExpressions, builtParts, settled } from "./built";

export interface Mention {
  /** The name with its selects. */
  readonly expression: Expression;
  readonly scope: Scope;
  /** What the assignment that holds it writes. Without one, it may bear on all that its reader writes. */
  readonly target: Expression | undefined;
}

/** The lasting signals that a mention bears on directly. Undefined stands for all that its reader writes. */
export function targetsOf({ target, scope }: Mention): (Signal | undefined)[] {
  const written = target ? targetParts(target).map((part) => signalOf(part, scope)) : [undefined];
  return written.map((each) => (each?.isDriven ? each : undefined));
}

interface Placed {
  readonly index: BitIndex<Bits & { readonly mention: Mention }>;
  readonly unsure: readonly Mention[];
}

function placed(mentions: readonly Mention[]): Placed {
  const unsure: Mention[] = [];
  const entries = mentions.flatMap((mention) => {
    const pieces = orUnknown(() => piecesOf(mention.expression, mention.scope));
    if (!pieces) unsure.push(mention);
    return pieces?.map(({ lsb, width }) => ({ lsb, width, mention })) ?? [];
  });
  return { index: new BitIndex(entries), unsure };
}

export class Mentions {
  readonly bySignal = new Map<Signal, Mention[]>();
  /** Every name in it has a meaning, every constant a value and every signal a width. */
  isWhole = true;

  private byBit: Map<Signal, Placed> | undefined;
  private entered: Set<Scope> | undefined;

  /** Those that name a bit, and those whose bits depend on a variable. */
  ofBit(signal: Signal, bit: number): { sure: readonly Mention[]; unsure: readonly Mention[] } {
    const all = this.bySignal.get(signal) ?? [];
    if (bit === ANY_BIT) return { sure: all, unsure: [] };
    const { index, unsure } = remembered((this.byBit ??= new Map<Signal, Placed>()), signal, () => placed(all));
    return { sure: index.at(bit).map(({ mention }) => mention), unsure };
  }

  source(source: Source): this {
    const { scope } = source;
    if (source.kind === "assign") this.expression(source.value, scope);
    else if (source.kind === "process") this.statement(source.node.body, scope);
    else if (source.kind === "gate") {
      const { connections } = source.node;
      for (const { value } of connections.slice(outputCount(source.node, connections.length)))
        if (value) this.expression(value, scope);
    }
    return this;
  }

  expression(expression: Expression, scope: Scope, target?: Expression): this {
    if (expression.kind === "name" || isSelect(expression)) this.reference(expression, scope, target);
    else if (expression.kind === "conditional") this.conditional(expression, scope, target);
    else if (expression.kind === "call") this.call(expression, scope, target);
    else if (expression.kind === "opaque") this.isWhole = false;
    else if (expression.kind !== "chain" || expression.family !== "logical" || settled(expression, scope) === undefined)
      for (const part of subexpressions(expression)) this.expression(part, scope, target);
    return this;
  }

  private reference(expression: Expression, scope: Scope, target: Expression | undefined): void {
    const meaning = rootMeaning(expression, scope);
    const root = this.indexes(expression, scope, target);
    if (root.kind !== "name") this.expression(root, scope, target);
    else if (meaning?.kind === "signal") {
      const mention = { expression, scope, target };
      if (!this.bySignal.get(meaning)?.push(mention)) this.bySignal.set(meaning, [mention]);
      this.isWhole &&= !isAtom(meaning);
    } else this.isWhole &&= meaning?.kind === "constant" ? meaning.value !== undefined : meaning !== undefined;
  }

  /** Gives what is left without the selects. */
  private indexes(expression: Expression, scope: Scope, target: Expression | undefined): Expression {
    let part = expression;
    for (; isSelect(part); part = part.base) {
      const index = part.kind === "index" ? part.index : part.kind === "range" ? part.left : undefined;
      if (index) this.expression(index, scope, target);
    }
    return part;
  }

  private conditional({ conditions, results }: Conditional, scope: Scope, target: Expression | undefined): void {
    for (const [at, condition] of conditions.entries()) {
      const isTaken = settled(condition, scope);
      if (isTaken === undefined) this.expression(condition, scope, target);
      if (isTaken !== false) this.expression(results[at], scope, target);
      if (isTaken) return;
    }
    this.expression(results[conditions.length], scope, target);
  }

  private call(call: Call, scope: Scope, target: Expression | undefined): void {
    const system = systemName(call);
    if (system && readsOnlyShape(system)) return;

    for (const { value } of call.args) if (value) this.expression(value, scope, target);
    const called = system ? undefined : subroutineNamed(call.callee, scope);
    this.isWhole &&= (system ?? called) !== undefined;
    const inner = called && subroutineScope(called.node, called.scope);
    if (!inner || (this.entered ??= new Set()).has(inner)) return;
    this.entered.add(inner);
    for (const statement of called.node.body.statements) this.statement(statement, inner);
  }

  private statement(statement: Statement, outer: Scope): void {
    if (substanceOf(statement, outer) !== "hardware") return;
    const scope = scopeWithin(statement, outer);
    if (statement.kind === "assignment") {
      const { target, operator, value } = statement;
      if (operator) this.expression(target, scope, target);
      else this.indexes(target, scope, target);
      return void this.expression(value, scope, target);
    }
    if (statement.kind === "call") return this.call(statement, scope, undefined);
    for (const expression of builtExpressions(statement)) this.expression(expression, scope);
    for (const inner of builtParts(statement, scope)) this.statement(inner, scope);
  }
}
