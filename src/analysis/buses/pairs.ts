// Judges two drivers that share a bit.

import { type Bit, BudgetExceeded, FALSE, not, TRUE, withinBudget } from "../../logic/circuit";
import { isNetType, type NetDriver, resolveNet } from "../../logic/resolution";
import { strengthRank } from "../../logic/strength";
import { MAX_WORD_WIDTH } from "../../semantics/evaluation/values";
import type { DesignLogic } from "../../model/design-logic";
import type { Driver } from "../../model/drivers";
import { winnerAmong } from "../../model/net-value";
import { type Model, Reasoner } from "./reasoner";

export type Role = "plain" | "three-state" | "pull" | "unknown" | "disconnected";

export interface Clash {
  readonly kind: "unresolved" | "plain" | "mixed" | "contention" | "overlap";
  /** Values that switch both on, and those that also make their data differ. */
  readonly enables: Readonly<Record<string, string>>;
  readonly inputs: Readonly<Record<string, string>>;
  readonly resolves: string;
  /** The inputs do make the data differ. Beside a plain driver a second is wrong even where they cannot. */
  readonly differs: boolean;
}

export type Outcome =
  Clash | { readonly kind: "exclusive" | "wired" | "apart" } | { readonly kind: "unproved"; readonly reason: string };

export const isClash = (outcome: Outcome): outcome is Clash => "resolves" in outcome;

/**
 * Registers are taken to hold any values. That is fair for an address and a few strobes, but the many registers of a
 * state machine reach few of their combinations, so an overlap that rests on more than this many is not reported.
 */
const MAX_OVERLAP_REGISTERS = 8;

const unproved = (reason: string): Outcome => ({ kind: "unproved", reason });
const UNRELATED = unproved("the enables are unrelated, so nothing here keeps them from being on together");
const TANGLED = unproved("two drivers can be on together, but perhaps only in states that the registers never reach");
const OUT_OF_BUDGET = unproved("the proof ran out of budget");
const NOT_FOLLOWED = unproved("some of the logic behind the drivers could not be followed");

const isWeak = ({ strengths }: Driver): boolean =>
  strengths.every((each) => strengthRank(each) <= strengthRank("pull"));

export class PairJudge {
  readonly reasoner: Reasoner;
  /** A proof of the whole net is wanted, and no pair has ruled it out yet. */
  private verdictIsOpen: boolean;
  private readonly alwaysOn = new Map<Bit, boolean | undefined>();

  constructor(
    private readonly logic: DesignLogic,
    /** The net's type, and how it takes several drivers. */
    private readonly net: { readonly storage: string; readonly resolution: "none" | "builtin" | "user" },
    /** Also look into what can give no finding, and only bears on the verdict. */
    private readonly thorough: boolean,
  ) {
    this.reasoner = new Reasoner(logic);
    this.verdictIsOpen = thorough;
  }

  roleOf(driver: Driver): Role {
    if (driver.unknown) return "unknown";
    const { on } = driver;
    if (!this.alwaysOn.has(on)) {
      this.alwaysOn.set(
        on,
        this.reasoner.canHold(on) === false ? false : this.reasoner.canHold(not(on)) === false ? true : undefined,
      );
    }
    const always = this.alwaysOn.get(on);
    return always === false ? "disconnected" : isWeak(driver) ? "pull" : always ? "plain" : "three-state";
  }

  judge(a: Driver, b: Driver): Outcome {
    try {
      const outcome = this.outcome(a, b);
      if (outcome.kind === "unproved" || isClash(outcome)) this.verdictIsOpen = false;
      return outcome;
    } catch (error) {
      if (error instanceof BudgetExceeded) return unproved(`the logic is too large to follow: ${error.message}`);
      throw error;
    }
  }

  private outcome(a: Driver, b: Driver): Outcome {
    const roles = [this.roleOf(a), this.roleOf(b)];
    const unknown = a.unknown ?? b.unknown;
    if (this.net.resolution === "none" && a.unknown?.exists !== false && b.unknown?.exists !== false) {
      return this.certainClash("unresolved", a, b);
    }
    if (roles.includes("disconnected")) return { kind: "apart" };
    const isWired = this.net.resolution === "user" || winnerAmong([a, b]) !== undefined;
    if (isWired) return { kind: "wired" };
    if (unknown) return unproved(unknown.reason);
    const pulls = roles.filter((role) => role === "pull").length;
    if (!this.ties(a, b) && !this.ties(b, a)) return { kind: pulls > 0 ? "apart" : "wired" };
    if (pulls > 0)
      return this.thorough && this.differing(a, b) !== null
        ? unproved("two weak drivers can disagree")
        : { kind: "apart" };
    if (roles.includes("plain")) return this.certainClash(roles.includes("three-state") ? "mixed" : "plain", a, b);
    return this.threeState(a, b);
  }

  /** Whether `low` driving 0 and `high` driving 1 are equally strong. */
  private ties(low: Driver, high: Driver): boolean {
    return low.strengths[0] === high.strengths[1] && low.strengths[0] !== "highz";
  }

  private threeState(a: Driver, b: Driver): Outcome {
    const { reasoner } = this;
    const enables = [a.on, b.on];
    const isTangled = (): boolean => reasoner.registersBehind(enables) > MAX_OVERLAP_REGISTERS;
    const isImplied = (): boolean => reasoner.implies(a.on, b.on) || reasoner.implies(b.on, a.on);
    // Here no finding is possible, and proving the two exclusive would be costly.
    if (!this.verdictIsOpen && isTangled() && !isImplied()) return TANGLED;
    const together = reasoner.canHold(a.on, b.on);
    if (!together) return together === false ? { kind: "exclusive" } : OUT_OF_BUDGET;
    const implied = isImplied();
    const isRelated =
      implied || (!isTangled() && (reasoner.dependsWithin(a.on, b.on) || reasoner.dependsWithin(b.on, a.on)));
    const unrelated = reasoner.reads(enables, ["unanalysed"]) ? NOT_FOLLOWED : isTangled() ? TANGLED : UNRELATED;
    if (!isRelated && !this.verdictIsOpen) return unrelated;
    const differing = this.differing(a, b);
    if (differing === null) return { kind: "wired" };
    if (!isRelated) return unrelated;
    if (differing === undefined) return OUT_OF_BUDGET;
    // Whenever one is on, so is the other, whatever the inputs mean; but a mere overlap needs inputs that are truly free.
    const doubtful = reasoner.restsOn(
      enables,
      implied ? ["unanalysed"] : ["unanalysed", "unseen", "dont-care", "stored"],
    );
    if (doubtful || reasoner.restsOn([differing], ["unanalysed"])) return NOT_FOLLOWED;
    return this.clash(implied ? "contention" : "overlap", a, b, differing);
  }

  /** A condition under which they fight with equal strength while both are on: null if none, undefined if not known. */
  private differing(a: Driver, b: Driver): Bit | null | undefined {
    const { circuit } = this.logic;
    let none: null | undefined = null;
    const [from, to] = [Math.max(a.lsb, b.lsb), Math.min(a.lsb + a.width, b.lsb + b.width)];
    if (to - from > MAX_WORD_WIDTH) return undefined;
    for (let bit = from; bit < to; bit++) {
      const [x, y] = [a.data(bit - a.lsb), b.data(bit - b.lsb)];
      const when = circuit.or(
        this.ties(a, b) ? circuit.and(not(x), y) : FALSE,
        this.ties(b, a) ? circuit.and(x, not(y)) : FALSE,
      );
      const can = this.reasoner.canHold(a.on, b.on, when);
      if (can) return when;
      if (can === undefined) none = undefined;
    }
    return none;
  }

  /** These are wrong whatever the data, so a witness is only a help. */
  private certainClash(kind: Clash["kind"], a: Driver, b: Driver): Clash {
    const isWanted = this.thorough && !a.unknown && !b.unknown;
    return this.clash(kind, a, b, (isWanted ? withinBudget(() => this.differing(a, b)) : undefined) ?? undefined);
  }

  private clash(kind: Clash["kind"], a: Driver, b: Driver, differing: Bit | undefined): Clash {
    const [low, high] = this.ties(a, b) ? [a, b] : [b, a];
    const driving = (value: "0" | "1", { strengths: [strength0, strength1] }: Driver): NetDriver => ({
      value,
      strength0,
      strength1,
    });
    const { storage, resolution } = this.net;
    const resolves = resolveNet(resolution === "builtin" && isNetType(storage) ? storage : "wire", [
      driving("0", low),
      driving("1", high),
    ]);
    const { reasoner } = this;
    const when = differing ?? TRUE;
    const model: Model = reasoner.find(a.on, b.on, when) ?? new Map();
    return {
      kind,
      enables: reasoner.named(model, [a.on, b.on]),
      inputs: reasoner.named(model, [a.on, b.on, when]),
      resolves,
      differs: differing !== undefined,
    };
  }
}
