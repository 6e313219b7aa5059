// The logic of each source in terms of its own module's signals. It is built once for all instances, and only on demand.

import { type Bit, type Circuit, FALSE, not, TRUE } from "../logic/circuit";
import { parity } from "../logic/words";
import type { Expression } from "../syntax/tree";
import type { Child } from "../elaborate/child";
import type { Source } from "../elaborate/source";
import type { Evaluator } from "../semantics/evaluation/evaluator";
import { Machine } from "../semantics/evaluation/machine";
import {
  type Freedom,
  MAX_WORD_WIDTH,
  orUnknown,
  UNKNOWN,
  type Value,
  type Word,
  wordOf,
  type World,
} from "../semantics/evaluation/values";
import type { Scope } from "../semantics/scope";
import type { Signal } from "../semantics/signal";
import { isUnpacked } from "../semantics/type";
import { typeOf } from "../semantics/type-of";
import type { Releases } from "./release";
import { elementOffset } from "./stretches";

/** An input of a module's logic: a bit of a signal, whether that bit is z, or a free bit. */
export type Leaf = { readonly signal: Signal; readonly bit: number; readonly isZ: boolean } | Freedom;

/** Gates for one assignment or process. What does not fit is left unanalysed. */
const MAX_SOURCE_GATES = 500_000;

type GateSource = Extract<Source, { kind: "gate" }>;

export class ModuleLogic implements World {
  readonly leaves = new Map<Bit, Leaf>();
  private readonly leavesBySignal = new Map<Signal, Map<number, Bit>>();
  private readonly outputs = new Map<Source, (signal: Signal) => Word | undefined>();
  private readonly inputs = new Map<Child, Map<Signal, Word | undefined>>();
  private readonly arrayConnections = new Map<Scope, Map<Expression, Value>>();
  private limit = 0;

  constructor(
    readonly circuit: Circuit,
    readonly releases: Releases,
  ) {}

  leaf(signal: Signal, bit: number, isZ: boolean): Bit {
    const known = this.leavesBySignal.get(signal) ?? new Map<number, Bit>();
    this.leavesBySignal.set(signal, known);
    const key = bit * 2 + Number(isZ);
    let input = known.get(key);
    if (input === undefined) {
      known.set(key, (input = this.circuit.input()));
      this.leaves.set(input, { signal, bit, isZ });
    }
    return input;
  }

  read(signal: Signal, lsb: number, width: number): Word {
    if (!(width <= MAX_WORD_WIDTH) || Number.isNaN(signal.type.width)) throw UNKNOWN;
    const inside = (bit: number): boolean => bit >= 0 && bit < signal.type.width;
    const positions = Array.from({ length: width }, (_, at) => lsb + at);
    const bits = positions.map((bit) => (inside(bit) ? this.leaf(signal, bit, false) : this.fresh("dont-care")));
    const mayBeZ = this.releases.ofCopy(signal) !== 0;
    return wordOf(
      bits,
      false,
      mayBeZ ? positions.map((bit) => (inside(bit) ? this.leaf(signal, bit, true) : FALSE)) : undefined,
    );
  }

  fresh(freedom: Freedom): Bit {
    const input = this.circuit.input();
    this.leaves.set(input, freedom);
    return input;
  }

  checkBudget(): void {
    if (this.circuit.size > this.limit) throw UNKNOWN;
  }

  /** What a source gives: for a process the whole signal, otherwise its whole target. */
  outputOf(source: Source, signal: Signal): Word | undefined {
    let output = this.outputs.get(source);
    if (!output) this.outputs.set(source, (output = this.build(source)));
    return output(signal);
  }

  /** What an instance's port is given, in terms of the parent's signals. */
  inputOf(child: Child, port: Signal): Word | undefined {
    const known = this.inputs.get(child) ?? new Map<Signal, Word | undefined>();
    this.inputs.set(child, known);
    const connection = child.connections.get(port);
    if (connection && !known.has(port))
      known.set(
        port,
        orUnknown(() => this.connected(this.machine(), child, port, connection)),
      );
    return known.get(port);
  }

  private machine(): Machine {
    this.limit = this.circuit.size + MAX_SOURCE_GATES;
    return new Machine(this);
  }

  private connected(
    { evaluator, values }: Machine,
    { scope, element }: Child,
    { type }: Signal,
    connection: Expression,
  ): Word {
    const { width } = typeOf(connection, scope);
    const isSharedOut = element.count > 1 && width === type.width * element.count && !isUnpacked(type);
    if (!isSharedOut) return values.word(evaluator.assigned(connection, scope, type));
    const whole = this.sharedOut(evaluator, connection, scope);
    return values.word(values.slice(whole, elementOffset(width, type.width, element), type.width));
  }

  /** A connection of an array of instances, evaluated once for them all. */
  private sharedOut(evaluator: Evaluator, connection: Expression, scope: Scope): Value {
    const known = this.arrayConnections.get(scope) ?? new Map<Expression, Value>();
    const value = known.get(connection) ?? evaluator.alone(connection, scope);
    this.arrayConnections.set(scope, known.set(connection, value));
    return value;
  }

  private build(source: Source): (signal: Signal) => Word | undefined {
    const machine = this.machine();
    const { evaluator, values } = machine;
    if (source.kind === "process") {
      const results = orUnknown(() => machine.run(source.node.body, source.scope));
      const words = new Map<Signal, Word | undefined>();
      for (const [signal, value] of results ?? []) words.set(signal, value && orUnknown(() => values.word(value)));
      return (signal) => words.get(signal);
    }
    const word = orUnknown(() => {
      if (source.kind === "gate") return this.weakened(this.gate(machine, source), source.node.strengths);
      if (source.kind !== "assign") throw UNKNOWN;
      const value = evaluator.assigned(source.value, source.scope, typeOf(source.target, source.scope));
      return this.weakened(values.word(value), source.strengths);
    });
    return () => word;
  }

  /** With a highz strength, a driver lets go instead of driving that level. */
  private weakened(word: Word, strengths: readonly string[]): Word {
    const level = strengths.includes("highz1") ? TRUE : strengths.includes("highz0") ? FALSE : undefined;
    if (level === undefined) return word;
    const released = word.bits.map((bit, at) => this.circuit.or(word.released?.[at] ?? FALSE, bit ^ not(level)));
    return wordOf(
      word.bits.map(() => not(level)),
      false,
      released,
    );
  }

  private gate({ evaluator, values }: Machine, { node, element, scope }: GateSource): Word {
    const { circuit } = this;
    if (!node.gate) throw UNKNOWN;
    const terminal = (at: number): Word => {
      const expression = node.connections.at(at)?.value;
      if (!expression) throw UNKNOWN;
      const whole = this.sharedOut(evaluator, expression, scope);
      return values.word(values.slice(whole, whole.width === element.count ? element.position : 0, 1));
    };
    const bit = (at: number): Bit => terminal(at).bits[0];
    const inputs = (): Bit[] => node.connections.slice(1).map((_, at) => bit(at + 1));
    const switched = (on: Bit): Word => {
      const { bits, released } = terminal(1);
      return wordOf(bits, false, [circuit.or(not(on), released?.[0] ?? FALSE)]);
    };
    const { of } = node;
    if (of.startsWith("pull")) return wordOf([of === "pullup" ? TRUE : FALSE]);
    if (of.endsWith("nmos")) return switched(bit(2));
    if (of.endsWith("pmos")) return switched(not(bit(2)));
    if (of.endsWith("cmos")) return switched(circuit.or(bit(2), not(bit(3))));
    const inverts = Number(of.startsWith("n") || of === "xnor");
    if (of === "buf" || of === "not") return wordOf([bit(-1) ^ inverts]);
    if (of.includes("if")) return wordOf([bit(1) ^ inverts], false, [of.endsWith("1") ? not(bit(2)) : bit(2)]);
    const joined = of.endsWith("and")
      ? circuit.all(inputs())
      : of.startsWith("x")
        ? parity(circuit, inputs())
        : circuit.any(inputs());
    return wordOf([joined ^ inverts]);
  }
}
