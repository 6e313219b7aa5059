// What variables hold while a process or function runs, and what writing to a part of one does.

import { type Bit, FALSE, TRUE } from "../../logic/circuit";
import { filled, MAX_VECTOR_WIDTH } from "../../logic/vector";
import { equal } from "../../logic/words";
import type { Signal } from "../signal";
import { asArray, isUnpacked } from "../type";
import { Flow } from "./flow";
import type { Address, Selection } from "./select";
import type { Allowance } from "./steps";
import { UNKNOWN, type Value, type Values, type Word, wordOf, type World } from "./values";

/** One assignment to a memory. The enables, one for each bit of a word, include the way that leads to it. */
export interface MemoryWrite {
  readonly signal: Signal;
  readonly blocking: boolean;
  readonly address: readonly Bit[];
  readonly enables: readonly Bit[];
  readonly data: readonly Bit[];
}

export interface Setting {
  /** Where the values of signals come from. Without it, only constants are known. */
  readonly world?: World;
  /** In place of the run's limits. A world brings its own. */
  readonly allowance?: Allowance | undefined;
  /** What the variables of the module hold beforehand, where there is no world. */
  readonly start?: (signal: Signal) => Value;
}

export class Variables {
  readonly flow: Flow;
  readonly memoryWrites: MemoryWrite[] = [];

  constructor(
    private readonly values: Values,
    private readonly setting: Setting,
    /** A static variable of a function keeps its value between calls, unless a constant is being worked out. */
    private readonly keepsStatics: boolean,
  ) {
    this.flow = new Flow(values, (signal) => this.before(signal), setting.world !== undefined);
  }

  /** Whether a variable starts afresh each time that its block is entered. */
  isFresh({ lifetime }: Signal): boolean {
    return lifetime === "automatic" || (lifetime === "subroutine" && !this.keepsStatics);
  }

  read(signal: Signal, lsb: number, width: number): Value {
    const { values } = this;
    const now = this.flow.state?.now;
    if (now?.has(signal)) {
      const held = now.get(signal);
      return held ? values.slice(held, lsb, width) : values.free(width, "unanalysed");
    }
    if (!(width <= MAX_VECTOR_WIDTH) || values.isMemory(signal)) throw UNKNOWN;
    if (this.isFresh(signal)) return filled(signal.type.twoState ? "0" : "x", width);
    return signal.lifetime === "subroutine" ? this.leftOver(signal, width) : values.world.read(signal, lsb, width);
  }

  /** A word of a memory, with what blocking assignments have written to it so far. */
  readWord(signal: Signal, { bits: address, valid }: Address): Value {
    const { values } = this;
    const { circuit } = values.world;
    const { width } = asArray(signal.type).element;
    if (this.flow.state?.now.has(signal)) return values.free(width, "unanalysed");
    let { bits } = values.world.readWord(signal, address);
    for (const write of this.memoryWrites) {
      if (write.signal !== signal || !write.blocking) continue;
      values.world.checkSize();
      const hits = equal(circuit, write.address, address);
      bits = bits.map((bit, at) => circuit.mux(circuit.and(hits, write.enables[at]), write.data[at], bit));
    }
    return values.choose(valid, wordOf(bits), filled("x", width));
  }

  /** A call within an expression may replace the state, so it is looked up only once the value is known. */
  set(signal: Signal, value: Value | undefined, blocking = true): void {
    this.flow.state?.[blocking ? "now" : "later"].set(signal, value);
  }

  /** What the whole variable holds once a part of it is written. */
  written(signal: Signal, { offsets }: Selection, part: Value, blocking: boolean): Value {
    const variables = this.flow.state?.[blocking ? "now" : "later"];
    if (!offsets || !variables) throw UNKNOWN;
    const isWhole = offsets.length === 1 && offsets[0].when === TRUE && offsets[0].lsb === 0;
    if (isWhole && part.width === signal.type.width) return part;
    const before = variables.has(signal) ? variables.get(signal) : this.before(signal);
    return this.values.insert(before ?? this.values.free(signal.type.width, "unanalysed"), offsets, part);
  }

  writeWord(signal: Signal, { type, offsets, address }: Selection, part: Value, blocking: boolean): void {
    const { values } = this;
    if (!offsets || !address || isUnpacked(type)) throw UNKNOWN;
    const blank = wordOf(new Array<Bit>(asArray(signal.type).element.width).fill(FALSE));
    const spread = (bits: Value): Word => values.word(values.insert(blank, offsets, bits));
    const reached = values.and(this.flow.state?.path ?? FALSE, address.valid);
    const enables = spread(filled("1", type.width)).bits.map((bit) => values.and(bit, reached));
    const data = spread(wordOf(values.operand(part))).bits;
    this.memoryWrites.push({ signal, blocking, address: address.bits, enables, data });
  }

  /** What a variable holds on a way that does not write it. */
  before(signal: Signal): Value {
    const { world, start } = this.setting;
    const { width, twoState } = signal.type;
    if (!(width <= MAX_VECTOR_WIDTH)) throw UNKNOWN;
    if (this.isFresh(signal)) return filled(twoState ? "0" : "x", width);
    if (signal.lifetime === "subroutine") return world ? this.leftOver(signal, width) : filled("x", width);
    return start ? start(signal) : this.values.world.previous(signal);
  }

  /** From an earlier call, which only a simulator remembers. */
  private leftOver({ declaration: { name }, site }: Signal, width: number): Value {
    return this.values.free(width, { cause: "read-before-write", name, site });
  }
}
