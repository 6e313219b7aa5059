// Calls of functions and tasks: arguments in and out, and the variables that come and go with them.

import type { Call, Definition, Expression, Subroutine } from "../../syntax/tree";

import { callScope, subroutineNamed, subroutineScope } from "../declare";
import type { Scope } from "../scope";
import type { Signal } from "../signal";
import { isWrittenIn } from "../statements";
import { typeOf } from "../type-of";
import { constantFor } from "./constant-value";
import type { Machine } from "./machine";
import { initialState } from "./machine-state";
import { orUnknown, UNKNOWN, type Value } from "./values";

const MAX_CALL_DEPTH = 200;
const STEPS_PER_CALL = 3;

export class Calls {
  private readonly stack: { readonly node: Subroutine; readonly scope: Scope }[] = [];

  constructor(private readonly machine: Machine) {}

  get depth(): number {
    return this.stack.length;
  }

  call(call: Call, scope: Scope): Value | undefined {
    const { machine } = this;
    const { variables, steps } = machine;
    const { flow } = variables;
    const called = subroutineNamed(call.callee, scope);
    if (!called || this.depth >= MAX_CALL_DEPTH) throw UNKNOWN;
    const { node } = called;
    steps.take(STEPS_PER_CALL, scope);
    const inner = this.scopeForCall(node, called.scope);
    const bindings = node.args.map((formal, at) => {
      const signal = inner.meanings.get(formal.name) as Signal;
      const given = call.args.find(({ name }, position) =>
        name === undefined ? position === at : name === formal.name,
      )?.value;
      const [expression, from] = given ? [given, scope] : [formal.value, inner];
      const isRead = expression && formal.direction !== "output";
      return { signal, given, isRead, value: isRead ? machine.assigned(expression, from, signal.type) : undefined };
    });
    flow.state ??= initialState();
    for (const { signal, value, isRead } of bindings) if (isRead) variables.set(signal, value);
    // An initialiser may read the arguments, and an old-style argument is declared among the variables again.
    const locals = node.body.definitions.filter(
      (each) => !node.args.some(({ name }) => "name" in each && each.name === name),
    );
    this.stack.push({ node, scope: inner });
    try {
      steps.within(node, scope, () => {
        this.enter(node.returns ? [node, ...locals] : locals, inner);
        flow.jumpingTo(["return", node.name], () => machine.sequence(node.body.statements, inner));
      });
    } finally {
      this.stack.pop();
    }
    for (const { signal, given } of bindings)
      if (given && signal.direction !== undefined && signal.direction !== "input") this.handBack(signal, given, scope);
    const result = inner.meanings.get(node.name);
    const value = result?.kind === "signal" ? flow.state?.now.get(result) : undefined;
    // Kept, they would be merged at the end of every branch around the call.
    for (const local of inner.meanings.values()) if (local.kind === "signal") flow.state?.now.delete(local);
    return value;
  }

  /** Starts the variables of a block, a loop or a subroutine. */
  enter(definitions: readonly Definition[], scope: Scope): void {
    const { machine } = this;
    const { variables } = machine;
    const routine = this.stack.at(-1)?.node;
    for (const each of definitions) {
      const signal =
        each.kind === "declaration" || each.kind === "subroutine" ? scope.meanings.get(each.name) : undefined;
      if (signal?.kind !== "signal" || signal.lifetime === "block") continue;
      const { name, value } = signal.declaration;
      if (!value) variables.flow.state?.now.delete(signal);
      else if (variables.isFresh(signal)) variables.set(signal, machine.assigned(value, scope, signal.type));
      // A static initialiser runs once and before any call, so it counts only for a constant.
      else if (routine && !isWrittenIn(routine.body, name))
        variables.set(signal, constantFor({ expression: value, scope }, signal.type));
    }
  }

  setResult(value: Expression | undefined, scope: Scope): void {
    const call = this.stack.at(-1);
    const result = call?.scope.meanings.get(call.node.name);
    if (value && result?.kind === "signal")
      this.machine.variables.set(result, this.machine.assigned(value, scope, result.type));
  }

  private handBack(formal: Signal, given: Expression, scope: Scope): void {
    const { values, variables, evaluator } = this.machine;
    const { width, signed } = formal.type;
    const value = orUnknown(() =>
      evaluator.converted(values.fit(variables.read(formal, 0, width), width, signed), typeOf(given, scope)),
    );
    this.machine.write(given, scope, value, true);
  }

  /** Each level of a recursion has variables of its own, which the next call at that level takes over. */
  private scopeForCall(node: Subroutine, declaredIn: Scope): Scope {
    const caller = this.stack.findLast((each) => each.node === node);
    return caller ? caller.scope.childFor(node, () => callScope(node, declaredIn)) : subroutineScope(node, declaredIn);
  }
}
