// Bounds the work of running functions and processes, by counting rather than by the clock.

import type { Scope, Surroundings } from "../scope";
import { UNKNOWN } from "./values";

/** For one constant or one process. Past this, its result is unknown. */
const MAX_STEPS = 1_000_000;
/** Every run may take this many. What it takes beyond them comes out of the design's allowance. */
const FREE_STEPS = 5_000;
const MAX_DESIGN_STEPS = 3_000_000;

interface Allowance {
  left: number;
  /** Functions and processes that have run out once, and are not tried again for every instance. */
  readonly runaways: Set<object>;
}

const allowances = new WeakMap<Surroundings, Allowance>();

function allowanceOf({ surroundings }: Scope): Allowance {
  let allowance = allowances.get(surroundings);
  if (!allowance) allowances.set(surroundings, (allowance = { left: MAX_DESIGN_STEPS, runaways: new Set() }));
  return allowance;
}

/** The steps of one run. */
export class Steps {
  private taken = 0;
  private ranOut = false;

  take(count: number, scope: Scope): void {
    if ((this.taken += count) <= FREE_STEPS) return;
    this.ranOut ||= this.taken > MAX_STEPS || (allowanceOf(scope).left -= count) < 0;
    if (this.ranOut) throw UNKNOWN;
  }

  /** Runs the body of a function or process, unless it has run out before. */
  within(body: object, scope: Scope, run: () => void): void {
    const { runaways } = allowanceOf(scope);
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
