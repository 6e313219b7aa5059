// Runs statements, taking both ways at a condition that is not constant and merging the results. With a world it
// builds the logic of a process; without one it runs constant functions, and finds which bits a process writes.

import { type Bit, FALSE, TRUE } from "../../logic/circuit";
import { filled, fromBigInt, MAX_VECTOR_WIDTH, toNumber } from "../../logic/vector";
import type {
  Assignment,
  Call,
  Case,
  Definition,
  Expression,
  If,
  Loop,
  Statement,
  Subroutine,
} from "../../syntax/tree";
import { assignedValue, definitionsOf, systemName } from "../../syntax/walk";
import { callScope, scopeWithin, subroutineNamed, subroutineScope } from "../declare";
import type { Scope } from "../scope";
import { type Signal, signalOf } from "../signal";
import { asArray, indexAtPosition, lengthOf, type Type } from "../type";
import { commonType, typeOf } from "../type-of";
import { readsSignal } from "./constant-value";
import { Evaluator, type Host } from "./evaluator";
import { Flow } from "./flow";
import { initialState } from "./machine-state";
import { selectionOf, targetParts } from "./select";
import { Steps } from "./steps";
import { isVector, MAX_WORD_WIDTH, orUnknown, UNKNOWN, type Value, Values, type World } from "./values";

const MAX_CALL_DEPTH = 200;
const STEPS_PER_CALL = 3;
const STEPS_PER_UNKNOWN = 2;
/** Writing to a variable copies it, which costs a step for this many bits of a constant, or of logic. */
const BITS_PER_STEP = { vector: 8192, word: 16 };

/** Hears of each part of a target as it is written. In doubt, it may be that no hardware writes it. */
export type WriteListener = (part: Expression, scope: Scope, inDoubt: boolean) => void;

const stepsToWrite = (value: Value | undefined): number =>
  value ? Math.floor(value.width / BITS_PER_STEP[isVector(value) ? "vector" : "word"]) : STEPS_PER_UNKNOWN;

/** Neither a loop counter nor a variable of a block. */
const isOfModule = (signal: Signal): boolean => signal.sources.length > 0;

export class Machine implements Host {
  readonly values: Values;
  readonly evaluator: Evaluator = new Evaluator(this);
  readonly steps = new Steps();
  private readonly flow: Flow;
  private readonly calls: { readonly node: Subroutine; readonly scope: Scope }[] = [];
  private doubts = 0;

  constructor(
    private readonly world: World | undefined,
    private readonly onWrite?: WriteListener,
  ) {
    this.values = new Values(world);
    this.flow = new Flow(this.values, this.unwritten, world !== undefined);
  }

  /** Runs a process, and gives what each signal that it writes holds afterwards. */
  run(body: Statement, scope: Scope): Map<Signal, Value | undefined> {
    this.flow.state = initialState();
    this.steps.within(body, scope, () => this.execute(body, scope));
    return new Map([...(this.flow.state?.now ?? []), ...(this.flow.state?.later ?? [])]);
  }

  read(signal: Signal, lsb: number, width: number): Value {
    if (!this.flow.state?.now.has(signal)) return this.unwritten(signal, lsb, width);
    const held = this.flow.state.now.get(signal);
    return held ? this.values.slice(held, lsb, width) : this.values.free(width, "unanalysed");
  }

  call(call: Call, scope: Scope): Value | undefined {
    const called = subroutineNamed(call.callee, scope);
    if (!called || this.calls.length >= MAX_CALL_DEPTH) throw UNKNOWN;
    const { node } = called;
    this.steps.take(STEPS_PER_CALL, scope);
    const inner = this.scopeForCall(node, called.scope);
    const bindings = node.args.map((formal, at) => {
      const signal = inner.meanings.get(formal.name) as Signal;
      const given = call.args.find(({ name }, position) =>
        name === undefined ? position === at : name === formal.name,
      )?.value;
      const [expression, from] = given ? [given, scope] : [formal.value, inner];
      const isRead = expression && formal.direction !== "output";
      return { signal, given, value: isRead ? this.tryAssigned(expression, from, signal.type) : undefined };
    });
    this.flow.state ??= initialState();
    for (const { signal, value } of bindings) this.set(signal, value);
    // An initialiser may read the arguments, and an old-style argument is declared among the variables again.
    const variables = node.body.definitions.filter(
      (each) => !node.args.some(({ name }) => "name" in each && each.name === name),
    );
    this.calls.push({ node, scope: inner });
    try {
      this.steps.within(node, scope, () => {
        this.initialise([...(node.returns ? [node] : []), ...variables], inner);
        this.flow.jumpingTo(["return", node.name], () => this.sequence(node.body.statements, inner));
      });
    } finally {
      this.calls.pop();
    }
    for (const { signal, given } of bindings) {
      const isWritten = given && signal.direction !== undefined && signal.direction !== "input";
      if (isWritten) this.write(given, scope, this.flow.state?.now.get(signal), true);
    }
    const result = inner.meanings.get(node.name);
    return result?.kind === "signal" ? this.flow.state?.now.get(result) : undefined;
  }

  /** Each level of a recursion has variables of its own, which the next call at that level takes over. */
  private scopeForCall(node: Subroutine, declaredIn: Scope): Scope {
    const caller = this.calls.findLast((each) => each.node === node);
    return caller ? caller.scope.childFor(node, () => callScope(node, declaredIn)) : subroutineScope(node, declaredIn);
  }

  private readonly unwritten = (signal: Signal, lsb = 0, width = signal.type.width): Value => {
    if (!(width <= MAX_VECTOR_WIDTH)) throw UNKNOWN;
    if (!signal.scope.kind.procedural) return this.values.world.read(signal, lsb, width);
    return filled(signal.type.twoState ? "0" : "x", width);
  };

  private tryAssigned(expression: Expression, scope: Scope, type: Type): Value | undefined {
    return orUnknown(() => this.evaluator.assigned(expression, scope, type));
  }

  /** A call within an expression may replace the state, so it is looked up only once the value is known. */
  private set(signal: Signal, value: Value | undefined, side: "now" | "later" = "now"): void {
    this.flow.state?.[side].set(signal, value);
  }

  private initialise(definitions: readonly (Definition | Subroutine)[], scope: Scope): void {
    for (const each of definitions) {
      const signal =
        each.kind === "declaration" || each.kind === "subroutine" ? scope.meanings.get(each.name) : undefined;
      if (signal?.kind !== "signal") continue;
      const { value } = signal.declaration;
      if (value) this.set(signal, this.tryAssigned(value, scope, signal.type));
      else this.flow.state?.now.delete(signal);
    }
  }

  private sequence(statements: readonly Statement[], scope: Scope): void {
    for (const statement of statements) this.execute(statement, scope);
  }

  private execute(statement: Statement, outer: Scope): void {
    if (!this.flow.state) return;
    this.steps.take(1, outer);
    const scope = scopeWithin(statement, outer);
    if (scope !== outer) this.initialise(definitionsOf(statement) ?? [], scope);
    switch (statement.kind) {
      case "assignment":
        return this.assign(statement, scope);
      case "block":
        if (statement.name === undefined) return this.sequence(statement.statements, scope);
        return this.flow.jumpingTo([statement.name], () => this.sequence(statement.statements, scope));
      case "if":
        return this.ifChain(statement, scope);
      case "case":
        return this.caseOf(statement, scope);
      case "loop":
        return this.loop(statement, scope);
      case "repeat": {
        const count = this.evaluator.alone(statement.count, scope);
        return this.counted(isVector(count) ? toNumber(count) : undefined, () => this.execute(statement.body, scope));
      }
      case "foreach":
        return this.foreach(statement, scope, 0, typeOf(statement.array, scope));
      case "wait":
        return this.execute(statement.body, scope);
      case "call":
        if (!systemName(statement)) this.call(statement, scope);
        return;
      case "return":
        this.setResult(statement.value, scope);
        return this.flow.jump("return");
      case "break":
      case "continue":
        return this.flow.jump(statement.kind);
      case "disable":
        return this.flow.jump(statement.name);
      case "unreadable":
        throw UNKNOWN;
    }
  }

  private setResult(value: Expression | undefined, scope: Scope): void {
    const call = this.calls.at(-1);
    const result = call?.scope.meanings.get(call.node.name);
    if (value && result?.kind === "signal") this.set(result, this.tryAssigned(value, scope, result.type));
  }

  private assign(assignment: Assignment, scope: Scope): void {
    const { target, blocking } = assignment;
    this.write(target, scope, this.tryAssigned(assignedValue(assignment), scope, typeOf(target, scope)), blocking);
  }

  private write(target: Expression, scope: Scope, value: Value | undefined, blocking: boolean): void {
    const { values } = this;
    for (const { part, from } of targetParts(target, scope)) {
      this.onWrite?.(part, scope, this.doubts > 0);
      const signal = signalOf(part, scope);
      const side = blocking ? "now" : "later";
      const variables = this.flow.state?.[side];
      if (!signal || !variables) continue;
      // Nothing is gained by keeping track of a memory that is too large to become logic.
      const isTracked = !(this.world ?? this.onWrite) || signal.type.width <= MAX_WORD_WIDTH;
      const updated = !isTracked
        ? undefined
        : orUnknown(() => {
            const { type, offsets } = selectionOf(this.evaluator, part, scope);
            if (!offsets) throw UNKNOWN;
            const bits = value ? values.slice(value, from, type.width) : values.free(type.width, "unanalysed");
            if (part.kind === "name") return bits;
            const before = variables.has(signal) ? variables.get(signal) : this.unwritten(signal);
            const whole = before ?? values.free(signal.type.width, "unanalysed");
            return offsets.reduce(
              (rest, { when, lsb }) => values.choose(when, values.insert(rest, lsb, bits), rest),
              whole,
            );
          });
      this.set(signal, updated, side);
      this.steps.take(stepsToWrite(updated), scope);
    }
  }

  private branch<Branch extends { readonly body: Statement }>(
    branches: readonly Branch[],
    conditionOf: (branch: Branch) => Bit,
    isSignal: (branch: Branch) => boolean,
    otherwise: Statement | undefined,
    scope: Scope,
  ): void {
    const { doubts } = this;
    const decide = (branch: Branch): Bit | undefined => {
      const condition = orUnknown(() => conditionOf(branch));
      // A condition that is unknown yet reads no signal rests on a parameter that we could not work out.
      if (condition === undefined && this.onWrite && !isSignal(branch)) this.doubts++;
      return condition ?? this.world?.fresh("unanalysed");
    };
    this.flow.branch(
      branches,
      decide,
      ({ body }) => this.execute(body, scope),
      () => otherwise && this.execute(otherwise, scope),
    );
    this.doubts = doubts;
  }

  private ifChain({ branches, otherwise }: If<Statement>, scope: Scope): void {
    this.branch(
      branches,
      ({ condition }) => this.evaluator.condition(condition, scope),
      ({ condition }) => readsSignal(condition, scope),
      otherwise,
      scope,
    );
  }

  private caseOf({ selector, items, keyword }: Case<Statement>, scope: Scope): void {
    const { evaluator, values } = this;
    const context = commonType([selector, ...items.flatMap(({ labels }) => labels)], scope);
    const selected = orUnknown(() => evaluator.within(selector, scope, context));
    const matching = (labels: readonly Expression[]): Bit => {
      if (!selected) throw UNKNOWN;
      return labels.reduce(
        (any, label) => values.or(any, evaluator.matches(selected, label, scope, context, keyword)),
        FALSE,
      );
    };
    this.branch(
      items.filter(({ labels }) => labels.length > 0),
      ({ labels }) => matching(labels),
      ({ labels }) => [selector, ...labels].some((each) => readsSignal(each, scope)),
      items.find(({ labels }) => labels.length === 0)?.body,
      scope,
    );
  }

  private loop({ start, condition, step, testsLast, body }: Loop, scope: Scope): void {
    this.sequence(start, scope);
    this.flow.jumpingTo(["break"], () => {
      const turn = (): void => {
        this.flow.jumpingTo(["continue"], () => this.execute(body, scope));
        this.sequence(step, scope);
      };
      if (testsLast) turn();
      while (this.flow.state) {
        const goesOn = condition ? orUnknown(() => this.evaluator.condition(condition, scope)) : TRUE;
        if (goesOn === undefined) return this.anyTurn(turn, readsSignal(condition as Expression, scope, isOfModule));
        this.flow.jumpUnless(goesOn, "break");
        turn();
      }
    });
  }

  /** To hear what a loop of unknown length writes, one turn will do in which no variable is known. */
  private anyTurn(turn: () => void, restsOnSignal: boolean): void {
    if (!this.onWrite || this.calls.length > 0) throw UNKNOWN;
    const forget = (): void => this.flow.state?.now.forEach((_, signal) => this.set(signal, undefined));
    const { doubts } = this;
    if (!restsOnSignal) this.doubts++;
    forget();
    turn();
    forget();
    this.doubts = doubts;
  }

  private counted(count: number | undefined, turn: (at: number) => void): void {
    if (count === undefined || Number.isNaN(count)) throw UNKNOWN;
    this.flow.jumpingTo(["break"], () => {
      for (let at = 0; at < count && this.flow.state; at++) this.flow.jumpingTo(["continue"], () => turn(at));
    });
  }

  private foreach(loop: Extract<Statement, { kind: "foreach" }>, scope: Scope, depth: number, type: Type): void {
    if (depth === loop.indexes.length) return this.execute(loop.body, scope);
    const array = asArray(type);
    const index = scope.meanings.get(loop.indexes[depth]?.name ?? "");
    if (index?.kind !== "signal") return this.foreach(loop, scope, depth + 1, array.element);
    this.counted(lengthOf(array), (at) => {
      this.set(index, fromBigInt(BigInt(indexAtPosition(array, lengthOf(array) - 1 - at)), 32, true));
      this.foreach(loop, scope, depth + 1, array.element);
    });
  }
}
