// Bounds the work of running functions and processes, by counting rather than by the clock.

import type { Scope, Surroundings } from "../scope";
import { UNKNOWN } from "./values";

/** For one constant or one process. Past this, its result is unknown. */
const MAX_STEPS = 1_000_000;
/** Each constant and process may take this many. What it takes beyond them comes out of the run's budget. */
const FREE_STEPS = 5_000;
const UNITS_PER_STEP = 40;

/** In place of the run's own limits, for work that must not use those up. */
export interface Allowance extends Pick<Surroundings, "budget" | "runaways"> {
  readonly maxSteps: number;
}

/** The steps of one constant or one process. */
export class Steps {
  private taken = 0;
  private ranOut = false;

  constructor(private readonly allowance?: Allowance) {}

  take(count: number, { surroundings }: Scope): void {
    if ((this.taken += count) <= FREE_STEPS) return;
    const { allowance } = this;
    this.ranOut ||=
      this.taken > (allowance?.maxSteps ?? MAX_STEPS) ||
      !(allowance ?? surroundings).budget.draw(count * UNITS_PER_STEP);
    if (this.ranOut) throw UNKNOWN;
  }

  /** Runs the body of a function or process, unless it has run out before. */
  within(body: object, { surroundings }: Scope, run: () => void): void {
    const { runaways } = this.allowance ?? surroundings;
    if (this.ranOut || runaways.has(body)) throw UNKNOWN;
    const before = this.taken;
    try {
      run();
    } finally {
      // A short function that merely took the last step is not to blame.
      if (this.taken - before > FREE_STEPS / 2 && this.hasRunOut()) runaways.add(body);
    }
  }

  private hasRunOut(): boolean {
    return this.ranOut;
  }
}
