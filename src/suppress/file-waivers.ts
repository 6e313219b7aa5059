import { lastAtMost } from "../source/source-file";
import type { Location } from "../results/analysis";
import { RULE_NAMES } from "../settings/settings";
import type { Directive } from "./waiver-comments";

/** For each rule, the `disable` comment that is in force. */
type InForce = ReadonlyMap<string, Directive>;

/** What is in force from each place onwards. */
interface Timeline {
  readonly places: number[];
  readonly states: InForce[];
  readonly saved: InForce[];
}

/** Orders places as one number. No column reaches the factor, which is above the longest string. */
function placeOf({ line, column }: Location): number {
  return line * 2 ** 30 + column;
}

/** A comment that names no rule leaves unused-waiver on, or it would excuse itself. */
function rulesOf({ rules, action }: Directive): readonly string[] {
  return rules === "all" ? RULE_NAMES.filter((rule) => rule !== "unused-waiver" || action === "enable") : rules;
}

/** Which waiver comments of one file cover which places. */
export class FileWaivers {
  private readonly byLine = new Map<number, Directive[]>();
  // One tool's `enable` does not end what the other began.
  private readonly timelines: Record<Directive["tool"], Timeline> = {
    xzlint: { places: [0], states: [new Map()], saved: [] },
    verilator: { places: [0], states: [new Map()], saved: [] },
  };

  constructor(directives: readonly Directive[]) {
    const inOrder = directives.toSorted((a, b) => placeOf(a.at) - placeOf(b.at));
    for (const directive of inOrder) {
      if (directive.action === "disable-line") this.addToLine(directive.at.line, directive);
      else if (directive.action !== "disable-next-line") this.advance(directive);
    }
    // A stack of disable-next-line comments all cover the line below the stack.
    const targets = new Map<number, number>();
    for (const directive of inOrder.filter(({ action }) => action === "disable-next-line").reverse()) {
      const next = directive.at.endLine + 1;
      const target = targets.get(next) ?? next;
      targets.set(directive.at.line, target);
      for (const line of new Set([next, target])) this.addToLine(line, directive);
    }
  }

  covering(rule: string, at: Location): Directive[] {
    const onLine = this.byLine.get(at.line)?.filter((directive) => rulesOf(directive).includes(rule)) ?? [];
    const around = Object.values(this.timelines).flatMap(
      ({ places, states }) => states[lastAtMost(places, placeOf(at))].get(rule) ?? [],
    );
    return [...onLine, ...around];
  }

  private addToLine(line: number, directive: Directive): void {
    this.byLine.set(line, [...(this.byLine.get(line) ?? []), directive]);
  }

  private advance(directive: Directive): void {
    const { places, states, saved } = this.timelines[directive.tool];
    const before = states[states.length - 1];
    if (directive.action === "save") saved.push(before);
    const after = new Map(directive.action === "restore" ? (saved.pop() ?? before) : before);
    for (const rule of rulesOf(directive)) {
      if (directive.action === "enable") after.delete(rule);
      else if (!after.has(rule)) after.set(rule, directive);
    }
    places.push(placeOf(directive.at));
    states.push(after);
  }
}
