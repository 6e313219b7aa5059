// Questions about the enables and data of one bus.

import { type Bit, type Circuit, FALSE, not, TRUE } from "../../logic/circuit";
import { Solver } from "../../prove/solver";
import { fromBigInt, toLiteral } from "../../logic/vector";
import type { DesignLogic, Stop } from "../../model/design-logic";

export type Model = ReadonlyMap<Bit, boolean>;

/** The others go into a witness only where these do not settle the matter, since they would puzzle the reader. */
const NAMED_OUTRIGHT: readonly Stop[] = ["free", "register"];

export class Reasoner {
  private readonly circuit: Circuit;
  private readonly solver: Solver;
  private readonly answers = new Map<string, boolean | undefined>();
  private readonly supports = new Map<Bit, Set<Bit>>();
  private readonly registers = new Map<Bit, (string | undefined)[]>();
  private readonly dependences = new Map<string, boolean | undefined>();

  constructor(private readonly logic: DesignLogic) {
    this.circuit = logic.circuit;
    this.solver = new Solver(logic.circuit);
  }

  /** Inputs that make all of these true: null if there are none, undefined if the budget ran out. */
  find(...bits: Bit[]): Model | null | undefined {
    const solution = this.canHold(...bits) ? this.solver.solve(bits) : undefined;
    if (solution?.status === "sat") return solution.model;
    return this.canHold(...bits) === false ? null : undefined;
  }

  /** Whether these can all be true; undefined if the budget ran out. */
  canHold(...bits: Bit[]): boolean | undefined {
    // The bits of a bus share their enables, so the same question comes again and again.
    const key = bits.join();
    if (!this.answers.has(key)) this.answers.set(key, this.solver.canHold(bits));
    return this.answers.get(key);
  }

  implies(a: Bit, b: Bit): boolean {
    return this.canHold(a, not(b)) === false;
  }

  /** Whether every input that `a` really depends on is one that `b` really depends on. */
  dependsWithin(a: Bit, b: Bit): boolean {
    const inputs = [...this.support(a)];
    const shared = this.support(b);
    if (!inputs.some((input) => shared.has(input))) return false;
    // The inputs that b lacks outright come first, since one of them usually settles it.
    inputs.sort((x, y) => Number(shared.has(x)) - Number(shared.has(y)));
    return inputs.every((input) => this.depends(b, input) === true || this.depends(a, input) === false);
  }

  /** How many registers and latches these read between them. */
  registersBehind(bits: readonly Bit[]): number {
    const names = bits.flatMap((bit) => {
      let own = this.registers.get(bit);
      if (!own) {
        const inputs = [...this.support(bit)].filter((input) => ["register", "held"].includes(this.stopOf(input)));
        this.registers.set(bit, (own = [...new Set(inputs.map((input) => this.logic.origins.get(input)?.word?.name))]));
      }
      return own;
    });
    return new Set(names).size;
  }

  /** Whether any of these is built from an input of one of these sorts. */
  reads(bits: readonly Bit[], stops: readonly Stop[]): boolean {
    return bits.some((bit) => [...this.support(bit)].some((input) => stops.includes(this.stopOf(input))));
  }

  /** Whether any of these really depends on an input of one of these sorts. */
  restsOn(bits: readonly Bit[], stops: readonly Stop[]): boolean {
    return bits.some((bit) =>
      [...this.support(bit)].some((input) => stops.includes(this.stopOf(input)) && this.depends(bit, input) !== false),
    );
  }

  /** The model's values for the signals that these depend on, as literals by name. */
  named(model: Model, bits: readonly Bit[]): Record<string, string> {
    const words = new Map<string, { width: number; value: bigint; matters: boolean }>();
    const outright = bits.flatMap((bit) =>
      [...this.support(bit)].filter((input) => NAMED_OUTRIGHT.includes(this.stopOf(input))),
    );
    const levels = new Map(outright.map((input) => [input, model.get(input) ? TRUE : FALSE]));
    const relevant = new Set([...outright, ...this.support(this.circuit.substitute(this.circuit.all(bits), levels))]);
    for (const [input, isSet] of model) {
      const word = this.logic.origins.get(input)?.word;
      if (!word) continue;
      const entry = words.get(word.name) ?? { width: word.width, value: 0n, matters: false };
      if (isSet) entry.value |= 1n << BigInt(word.position);
      entry.matters ||= relevant.has(input);
      words.set(word.name, entry);
    }
    const entries = [...words].filter(([, { matters }]) => matters).sort(([a], [b]) => (a < b ? -1 : 1));
    return Object.fromEntries(entries.map(([name, { width, value }]) => [name, toLiteral(fromBigInt(value, width))]));
  }

  private stopOf(input: Bit): Stop {
    return this.logic.origins.get(input)?.stop ?? "unanalysed";
  }

  private support(bit: Bit): Set<Bit> {
    let support = this.supports.get(bit);
    if (!support) this.supports.set(bit, (support = this.circuit.support([bit])));
    return support;
  }

  private depends(bit: Bit, input: Bit): boolean | undefined {
    if (!this.support(bit).has(input)) return false;
    const key = `${bit} ${input}`;
    if (!this.dependences.has(key)) {
      const [low, high] = [FALSE, TRUE].map((level) => this.circuit.substitute(bit, new Map([[input, level]])));
      this.dependences.set(key, this.canHold(this.circuit.xor(low, high)));
    }
    return this.dependences.get(key);
  }
}
