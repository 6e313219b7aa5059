import type { Call, Expression, Process, Statement, Subroutine } from "../syntax/tree";
import { descendants, substatements, targetNames } from "../syntax/walk";
import { scopeWithin, subroutineNamed, subroutineScope } from "../semantics/declare";
import type { Scope } from "../semantics/scope";
import { type Signal, signalOf } from "../semantics/signal";
import type { ProceduralWrite } from "./source";

/** Calls `visit` for a statement and all inside it, with the scope that each stands in. */
export function walkStatements(
  root: Statement,
  outer: Scope,
  visit: (statement: Statement, scope: Scope) => void,
): void {
  const scope = scopeWithin(root, outer);
  visit(root, scope);
  for (const inner of substatements(root)) walkStatements(inner, scope, visit);
}

export function isClocked({ keyword, body }: Process): boolean {
  const first = body.kind === "block" ? body.statements[0] : body;
  return keyword === "always_ff" || (first?.kind === "wait" && first.events.some(({ kind }) => kind.endsWith("edge")));
}

/** What a call gives for outputs, inouts and refs. */
export function writtenArguments({ args }: Call, called: Subroutine): Expression[] {
  return args.flatMap(({ name, value }, at) => {
    const formal = name === undefined ? called.args.at(at) : called.args.find((each) => each.name === name);
    return value && formal?.direction && formal.direction !== "input" ? [value] : [];
  });
}

function countersOf(loop: Extract<Statement, { kind: "loop" }>, scope: Scope): Signal[] {
  const control = [...loop.start, ...loop.step].flatMap((each) => (each.kind === "assignment" ? [each.target] : []));
  const tested = control.length === 0 && loop.condition ? descendants(loop.condition) : [];
  const stepped = new Set<Signal | undefined>();
  if (tested.length > 0) {
    walkStatements(loop.body, scope, (each, inner) => {
      if (each.kind === "assignment" && each.blocking) stepped.add(signalOf(each.target, inner));
    });
  }
  const counted = tested.map((each) => signalOf(each, scope)).filter((signal) => stepped.has(signal));
  return [...control.map((each) => signalOf(each, scope)), ...counted].filter((signal) => signal !== undefined);
}

/** The module's signals that a process assigns. Loop counters are left out: each process has its own in hardware. */
export function writesOf(process: Process, outer: Scope): Map<Signal, ProceduralWrite[]> {
  const writes = new Map<Signal, ProceduralWrite[]>();
  const counters: Signal[] = [];
  const entered = new Set<Subroutine>();
  const record = (target: Expression, value: Expression | undefined, scope: Scope): void => {
    for (const name of targetNames(target)) {
      const signal = scope.lookup(name);
      if (signal?.kind !== "signal" || signal.scope.kind.procedural) continue;
      const earlier = writes.get(signal);
      if (earlier) earlier.push({ target, value, scope });
      else writes.set(signal, [{ target, value, scope }]);
    }
  };
  const visit = (statement: Statement, scope: Scope): void => {
    if (statement.kind === "assignment")
      record(statement.target, statement.operator ? undefined : statement.value, scope);
    if (statement.kind === "loop") counters.push(...countersOf(statement, scope));
    const called = statement.kind === "call" && subroutineNamed(statement.callee, scope);
    if (!called) return;
    const { node } = called;
    for (const target of writtenArguments(statement, node)) record(target, undefined, scope);
    if (entered.has(node)) return;
    entered.add(node);
    for (const each of node.body.statements) walkStatements(each, subroutineScope(node, called.scope), visit);
  };
  walkStatements(process.body, outer, visit);
  for (const counter of counters) {
    writes.delete(counter);
    counter.alsoSet = true;
  }
  return writes;
}
