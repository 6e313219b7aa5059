// A port that is not simply one signal gets a signal of its own, which is joined to what the port stands for. So do
// the expressions of a modport. After that, every port is a signal and no two ports are the same one.

import { declare } from "../semantics/declare";
import { madeDeclaration, type Scope } from "../semantics/scope";
import { type Signal, signalOf } from "../semantics/signal";
import type { Direction, Expression, Item, Module } from "../syntax/tree";
import { targetParts } from "../syntax/walk";
import { modportMember } from "./places";
import { nameExpression } from "./source";

const signalsIn = (expression: Expression, scope: Scope): Signal[] =>
  targetParts(expression).flatMap((part) => signalOf(part, scope) ?? []);

export class PortExpressions {
  /** What joins each new signal to its expression. */
  readonly items: Item[] = [];

  constructor(private readonly scope: Scope) {}

  /** The signal of each port. */
  ports({ ports }: Module): (Signal | undefined)[] {
    const { scope } = this;
    const plain = ports
      .map(({ signal }) => scope.meanings.get(signal ?? ""))
      .map((each) => (each?.kind === "signal" ? each : undefined));
    const isSimple = plain.every((signal, at) => (signal ? signal.direction : !ports[at].expression));
    const found = plain.filter((signal) => signal !== undefined);
    if (isSimple && new Set(found).size === found.length) return plain;
    const expressions = ports.map(
      ({ expression }, at) =>
        expression ?? (plain[at] && nameExpression(plain[at].declaration.name, plain[at].declaration)),
    );
    const inside = expressions.map((expression) => (expression ? signalsIn(expression, scope) : []));
    const uses = new Map<Signal, number>();
    for (const signal of inside.flat()) uses.set(signal, (uses.get(signal) ?? 0) + 1);
    const made = ports.map(({ name, direction }, at) => {
      const [own, expression] = [plain[at], expressions[at]];
      if (!expression || (own?.direction && uses.get(own) === 1)) return own;
      const directions = new Set(direction ? [direction] : inside[at].map((signal) => signal.direction));
      const [only] = directions.size === 1 ? directions : ["inout" as const];
      return only && this.standIn(`port ${at}`, name ?? `port ${at + 1}`, only, only, expression);
    });
    made.forEach((port, at) => {
      for (const signal of port && port !== plain[at] ? inside[at] : []) {
        const storage = signal.storage === "variable" ? "var" : (signal.declaration.storage ?? "wire");
        signal.declaration = { ...signal.declaration, direction: undefined, storage };
      }
    });
    return made;
  }

  modports(items: readonly Item[]): void {
    for (const item of items) {
      if (item.kind !== "modport") continue;
      for (const { name, direction, value } of item.ports) {
        const member = modportMember(item.name, name);
        // Seen from the interface, what the modport takes in is given out.
        if (value) this.standIn(member, member, undefined, direction === "input" ? "output" : "ref", value);
      }
    }
  }

  private standIn(
    key: string,
    name: string,
    direction: Direction | undefined,
    flow: Direction,
    expression: Expression,
  ): Signal {
    const { scope } = this;
    const { start, end } = expression;
    const type = { kind: "typeof", operand: expression, signed: undefined, packed: [] } as const;
    declare({ ...madeDeclaration({ name: key, start, end }, type), direction, storage: "wire" }, scope);
    const signal = scope.meanings.get(key) as Signal;
    signal.declaration = { ...signal.declaration, name };
    const own = nameExpression(key, expression);
    const parts = targetParts(expression).map((part) => signalOf(part, scope));
    const areNets = direction !== undefined && parts.every((part) => part && part.storage !== "variable");
    const [target, value] = flow === "input" ? [expression, own] : [own, expression];
    if (areNets || flow === "inout" || flow === "ref")
      this.items.push({ kind: "alias", start, end, nets: [own, expression] });
    else this.items.push({ kind: "assign", start, end, target, value, strengths: [] });
    return signal;
  }
}
