import { FALSE, not, TRUE, withinBudget } from "../../logic/circuit";
import { isNetType, resolveNet } from "../../logic/resolution";
import type { Source } from "../../elaborate/source";
import { MAX_WORD_WIDTH } from "../../semantics/evaluation/values";
import type { DriverKind, Idle } from "../../results/net-report";
import type { Signal } from "../../semantics/signal";
import { isUnpacked } from "../../semantics/type";
import { describeDriver, type Description } from "../../wording/describe-driver";
import type { Driver, Drivers } from "../../model/drivers";
import type { Instance } from "../../model/instance";
import { type Clash, isClash, type Outcome, PairJudge } from "./pairs";
import { SEEN_Z } from "../../model/release";
import { overlap } from "../../model/stretches";

/** Pairs of drivers judged on one net: enough for a bus of 700 drivers. */
const MAX_PAIRS = 250_000;
/** Every net may have this many. Those beyond them come out of the allowance of the run. */
const FREE_PAIRS = 32;
export const MAX_DESIGN_PAIRS = 1_000_000;

export interface Meeting {
  readonly earlier: Driver;
  readonly later: Driver;
  readonly clash: Clash;
}

const GRAVITY: readonly Clash["kind"][] = ["overlap", "contention", "mixed", "plain", "unresolved"];

const isClocked = (source: Source): boolean => source.kind === "process" && source.clocked;

/** A memory with several write ports is written from several clocked processes. */
export const areWritePorts = (signal: Signal, a: Source, b: Source): boolean =>
  isClocked(a) && isClocked(b) && isUnpacked(signal.type);

function resolutionOf({ storage, nettype }: Signal): "none" | "builtin" | "user" {
  if (nettype) return nettype.resolver ? "user" : "none";
  return storage === "variable" || storage === "uwire" ? "none" : "builtin";
}

/** A signal of one instance with its drivers, and what happens where those meet. Those that meet below are judged there. */
export class Net {
  readonly drivers: readonly Driver[];
  /** For each source that is at fault, its gravest clash with an earlier one. */
  readonly meetings: Meeting[];
  /** The first of each sort. */
  readonly outcomes = new Map<Outcome["kind"], Outcome>();
  /** Some pairs were left unjudged. */
  isCutShort = false;
  private readonly judge: PairJudge;

  constructor(
    readonly instance: Instance,
    readonly signal: Signal,
    private readonly all: Drivers,
    thorough: boolean,
    /** How many more pairs the run may judge. */
    private readonly allowance: { pairs: number },
  ) {
    this.judge = new PairJudge(all.logic, { storage: signal.storage, resolution: resolutionOf(signal) }, thorough);
    this.drivers = all.of(instance, signal);
    this.meetings = this.judgePairs();
  }

  /** Undefined for a driver that is never on. */
  kindOf(driver: Driver): DriverKind | undefined {
    const role = this.judge.roleOf(driver);
    if (role === "disconnected") return undefined;
    return role === "three-state" && this.levelsOf(driver) ? "open-drain" : role;
  }

  isThreeState(driver: Driver): boolean {
    return this.judge.roleOf(driver) === "three-state";
  }

  describe(driver: Driver): Description {
    return describeDriver(driver, this.all.releases);
  }

  /** Whether a z is written in its source, whatever else is known of it. */
  mayRelease({ source, signal }: Driver): boolean {
    return (this.all.releases.ofSource(source, signal) & SEEN_Z) !== 0;
  }

  /** What the net does when its strong drivers are all off, on the bit where that is worst. */
  idle(): Idle {
    const isSeen = (driver: Driver): boolean => !driver.unknown && this.judge.roleOf(driver) !== "disconnected";
    const cuts = new Set(this.drivers.filter(isSeen).flatMap(({ lsb, width }) => [lsb, lsb + width]));
    const levels = [...cuts].map((bit) =>
      this.idleAt(bit, this.all.at(this.instance, this.signal, bit).filter(isSeen)),
    );
    // Of a driver that cannot be evaluated, all that is known is that it has a z in it.
    if (cuts.size === 0 && this.drivers.some((driver) => this.mayRelease(driver))) return "z";
    return (["z", "hold", "0", "1"] as const).find((level) => levels.includes(level)) ?? "never";
  }

  private idleAt(bit: number, here: readonly Driver[]): Idle {
    const pulls = here.filter((driver) => this.judge.roleOf(driver) === "pull" && driver.on === TRUE);
    const others = here.filter((driver) => !pulls.includes(driver));
    if (here.length === 0 || this.judge.reasoner.canHold(...new Set(others.map(({ on }) => not(on)))) === false)
      return "never";
    if (pulls.some((pull) => this.isKeeper(pull, bit))) return "hold";
    const levels = pulls.map((pull) => this.levelsOf(pull)?.[bit - pull.lsb]);
    if (levels.includes(undefined)) return "never";
    const storage = here.some(({ through }) => through.includes("trireg")) ? "trireg" : this.signal.storage;
    const resolved = resolveNet(
      isNetType(storage) && storage !== "uwire" ? storage : "wire",
      pulls.map(({ strengths: [strength0, strength1] }, at) => ({ value: levels[at] ?? "x", strength0, strength1 })),
    );
    return resolved === "x" ? "never" : resolved;
  }

  /** Whether what it drives comes from the net itself. */
  private isKeeper({ data, lsb }: Driver, bit: number): boolean {
    const { logic } = this.all;
    const own = logic.wordOf(this.instance, this.signal, bit).name;
    const inputs = withinBudget(() => logic.circuit.support([data(bit - lsb)])) ?? [];
    return [...inputs].some((input) => logic.origins.get(input)?.word?.name === own);
  }

  /** What each of its bits drives when on, if that is constant. */
  private levelsOf({ on, width, data }: Driver): ("0" | "1")[] | undefined {
    if (width > MAX_WORD_WIDTH) return undefined;
    const levels: ("0" | "1")[] = [];
    return withinBudget(() => {
      for (let at = 0; at < width; at++) {
        const bit = data(at);
        const level = [FALSE, TRUE].find((each) => this.judge.reasoner.implies(on, bit ^ not(each)));
        if (level === undefined) return undefined;
        levels.push(level === TRUE ? "1" : "0");
      }
      return levels;
    });
  }

  /** The drivers that share a bit, the earlier of each two first. */
  private *pairs(): Generator<[Driver, Driver]> {
    const order = new Map(this.drivers.map((driver, at) => [driver, at]));
    let open: Driver[] = [];
    for (const driver of this.drivers.toSorted((a, b) => a.lsb - b.lsb)) {
      open = open.filter((other) => overlap(other, driver));
      for (const other of open)
        yield (order.get(other) ?? 0) < (order.get(driver) ?? 0) ? [other, driver] : [driver, other];
      open.push(driver);
    }
  }

  private judgePairs(): Meeting[] {
    const gravest = new Map<Source, Meeting>();
    let count = 0;
    for (const [earlier, later] of this.pairs()) {
      if (++count > MAX_PAIRS || (count > FREE_PAIRS && --this.allowance.pairs < 0)) {
        this.isCutShort = true;
        this.outcomes.set("unproved", { kind: "unproved", reason: "it has too many pairs of drivers to judge" });
        break;
      }
      const known = gravest.get(later.via);
      const isSettled = known !== undefined && known.clash.kind !== "overlap";
      if (earlier.via === later.via || isSettled || areWritePorts(this.signal, earlier.via, later.via)) continue;
      const outcome = this.judge.judge(earlier, later);
      if (!this.outcomes.has(outcome.kind)) this.outcomes.set(outcome.kind, outcome);
      if (isClash(outcome) && (!known || GRAVITY.indexOf(outcome.kind) > GRAVITY.indexOf(known.clash.kind))) {
        gravest.set(later.via, { earlier, later, clash: outcome });
      }
    }
    return [...gravest.values()];
  }
}
