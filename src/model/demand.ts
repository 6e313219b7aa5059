// Works out bits that rest on one another, each once and only when asked for. A chain of them may be far deeper than
// the stack, so a deep one is left where it stands and taken up again from its far end.

import type { Bit } from "../logic/circuit";

const PENDING = -1;
const MAX_NESTING = 100;
const TOO_DEEP = new Error("the chain is taken up again from its end");

interface Goal {
  readonly table: Map<number, Bit>;
  readonly key: number;
  /** May be started several times, so whatever it finishes must be remembered. */
  readonly compute: () => Bit;
}

export class Demand {
  private readonly goals: Goal[] = [];
  /** How many of the goals have no frame on the stack. */
  private waiting = 0;

  /** `onLoop` stands in for a bit that turns out to rest on itself. */
  get(table: Map<number, Bit>, key: number, compute: () => Bit, onLoop: () => Bit): Bit {
    const known = table.get(key);
    if (known !== undefined) return known === PENDING ? onLoop() : known;
    table.set(key, PENDING);
    const depth = this.goals.push({ table, key, compute });
    if (depth === 1) return this.drain();
    if (depth - this.waiting > MAX_NESTING) throw TOO_DEEP;
    return this.finishLast();
  }

  private finishLast(): Bit {
    const { table, key, compute } = this.goals[this.goals.length - 1];
    const bit = compute();
    table.set(key, bit);
    this.goals.pop();
    return bit;
  }

  private drain(): Bit {
    for (;;) {
      this.waiting = this.goals.length;
      try {
        const bit = this.finishLast();
        if (this.goals.length === 0) return bit;
      } catch (error) {
        if (error === TOO_DEEP) continue;
        for (const { table, key } of this.goals.splice(0)) table.delete(key);
        throw error;
      }
    }
  }
}
