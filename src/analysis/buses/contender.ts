// A driver as it arrives where it meets another.

import { withinBudget } from "../../logic/budget";
import { type Bit, FALSE, not, TRUE } from "../../logic/circuit";
import { strengthRank } from "../../logic/strength";
import type { Driver } from "../../model/drivers";
import type { Strengths } from "../../model/gates";
import type { Model } from "../../model/model";
import { MAX_WORD_WIDTH } from "../../semantics/evaluation/values";
import type { Reasoner } from "./reasoner";

export const isWeak = (strengths: Strengths): boolean =>
  strengths.every((each) => strengthRank(each) <= strengthRank("pull"));

/** Findings are made on what is seen, as if no doubt were justified. Proofs must hold in spite of the doubts. */
export type Reading = "seen" | "doubted";

export class Contender {
  constructor(
    readonly driver: Driver,
    readonly strengths: Strengths,
    private readonly model: Model,
    private readonly reasoner: Reasoner,
  ) {}

  get isWeak(): boolean {
    return isWeak(this.strengths);
  }

  get isAlwaysOn(): boolean {
    return this.reasoner.canHold(not(this.on())) === false;
  }

  isNeverOn(reading: Reading = "seen"): boolean {
    return this.reasoner.canHold(this.on(reading)) === false;
  }

  on(reading: Reading = "seen"): Bit {
    return this.read(this.driver.on, reading);
  }

  /** For a bit of the net. */
  data(bit: number, reading: Reading = "seen"): Bit {
    return this.read(this.model.drives.data(this.driver, bit - this.driver.lsb), reading);
  }

  /** What it drives on a bit when it is on, if that is constant. */
  level(bit: number): Bit | undefined {
    const data = this.data(bit);
    return data <= TRUE ? data : [FALSE, TRUE].find((each) => this.reasoner.implies(this.on(), data ^ not(each)));
  }

  /** Its data for a bit is constant in its own module, so that nothing need be followed to learn it. */
  isPlainlyConstant(bit: number): boolean {
    const { source, signal, from, lsb } = this.driver;
    const local = this.model.local.outputOf(source, signal)?.bits[from + bit - lsb];
    return source.kind === "net" || (local !== undefined && local <= TRUE);
  }

  hasConstantData(): boolean {
    const { lsb, width } = this.driver;
    const isConstant = (): boolean =>
      Array.from({ length: width }).every((_, at) => this.level(lsb + at) !== undefined);
    return width <= MAX_WORD_WIDTH && withinBudget(isConstant) === true;
  }

  private read(bit: Bit, reading: Reading): Bit {
    return reading === "seen" ? this.model.origins.trusting(bit) : bit;
  }
}
