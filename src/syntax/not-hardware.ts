// Constructs that are never hardware are passed over by their tokens, so the grammar's gaps in them raise no alarm.

import type { Tokens } from "./lexer";
import { kindOf, SPELLINGS, STRENGTHS, wordSet } from "./token-kinds";

export interface Skip {
  /** The token after it. */
  readonly end: number;
  /** What the summary calls it. */
  readonly name?: string;
  /** For `bind`, which is skipped up to its instance: the token that names the target. */
  readonly bindTarget?: number;
}

const REGIONS = new Map<string, readonly [closer: string, name: string]>([
  ["class", ["endclass", "class"]],
  ["program", ["endprogram", "program"]],
  ["checker", ["endchecker", "checker"]],
  ["specify", ["endspecify", "specify block"]],
  ["primitive", ["endprimitive", "UDP table"]],
  ["covergroup", ["endgroup", "covergroup"]],
  ["property", ["endproperty", "property"]],
  ["sequence", ["endsequence", "sequence"]],
  ["randsequence", ["endsequence", "sequence"]],
  ["clocking", ["endclocking", "clocking block"]],
  ["config", ["endconfig", "configuration"]],
]);
const NESTING_REGIONS = wordSet("class checker randsequence");
const ENDS_ANY_CLASS = wordSet("class module endmodule endpackage endinterface <end>");
const UP_TO_SEMICOLON = wordSet("export extern timeunit timeprecision specparam");
const BEFORE_DELAY = wordSet("; begin end endcase always initial forever else fork join do = : )");
const SIMULATION_ENDERS = wordSet("$finish $stop $dumpvars");

export class Skipper {
  private readonly absentClosers = new Set<string>();

  constructor(private readonly tokens: Tokens) {}

  /** What starts at this token, if it is to be skipped whole. */
  at(start: number): Skip | undefined {
    const first = this.word(start);
    const second = this.word(start + 1);
    if (first === "<name>") {
      if (second === "clocking") return this.region(start + 1, second);
      const isConfiguration = second === "<name>" && this.word(start + 2) === ";" && this.spells(start, "config");
      return isConfiguration ? this.region(start, "config") : undefined;
    }
    const onlyNamesClocking = first === "default" && second === "clocking" && this.word(start + 3) === ";";
    const isImported = first === "import" && second === "<string>";
    if (
      UP_TO_SEMICOLON.has(first) ||
      onlyNamesClocking ||
      isImported ||
      (first === "default" && second === "disable")
    ) {
      return this.through(start, ";");
    }
    if (first === "bind") return this.bindHead(start);
    if (first === "constraint") return { end: this.afterGroup(this.through(start, "{")?.end ?? start + 1) };
    const isQualified = second === "class" ? first === "virtual" || first === "interface" : first === "default";
    if (isQualified) return this.region(start + 1, second);
    return this.region(start, first);
  }

  /** Given the token after an opening bracket, the token after its partner. */
  afterGroup(inside: number): number {
    let at = inside;
    for (let depth = 1; depth > 0 && at < this.tokens.count && this.word(at) !== "endmodule"; at++) {
      const word = this.word(at);
      if (word === "(" || word === "{" || word === "'{") depth++;
      else if (word === ")" || word === "}") depth--;
    }
    return at;
  }

  private word(at: number): string {
    return at < this.tokens.count ? SPELLINGS[this.tokens.kinds[at]] : "<end>";
  }

  private spells(at: number, text: string): boolean {
    const { starts, ends } = this.tokens;
    return ends[at] - starts[at] === text.length && this.tokens.text.startsWith(text, starts[at]);
  }

  private through(start: number, last: string): Skip | undefined {
    if (this.absentClosers.has(last)) return undefined;
    const found = this.tokens.kinds.indexOf(kindOf(last), start);
    if (found < 0) this.absentClosers.add(last);
    return found < 0 ? undefined : { end: found + 1 };
  }

  /** `bind a.b[1].c`, or `bind m : a.b, a.c`. */
  private bindHead(start: number): Skip | undefined {
    let [at, bindTarget, isListing] = [start, start, false];
    do {
      isListing ||= this.word(at) === ":";
      if (!isListing) bindTarget = at + 1;
      for (at += 2; this.word(at) === "[";) at = this.through(at, "]")?.end ?? at + 1;
    } while ([".", ":", ","].includes(this.word(at)));
    const isInstance = this.word(at) === "<name>" && ["<name>", "#"].includes(this.word(at + 1));
    return isInstance ? { end: at, bindTarget } : this.through(start, ";");
  }

  /** As in `typedef class later;` and `parameter type class T`. */
  private onlyNamesKind(at: number): boolean {
    const before = this.word(at - (this.word(at - 1) === "interface" ? 2 : 1));
    return before === "typedef" || before === "type";
  }

  /** With no `endclass` after it, an unknown macro may hold one. */
  private classClosedByMacro(start: number, name: string): Skip | undefined {
    let end: number | undefined;
    for (let at = start + 1; !ENDS_ANY_CLASS.has(this.word(at)); at++) if (this.word(at) === "<hole>") end = at + 1;
    return end === undefined ? undefined : { end, name };
  }

  private region(start: number, opener: string): Skip | undefined {
    const region = REGIONS.get(opener);
    if (!region) return undefined;
    let end = start;
    for (let depth = 1; depth > 0; depth--) {
      const closed = this.through(end, region[0]);
      if (!closed) return opener === "class" ? this.classClosedByMacro(start, region[1]) : undefined;
      for (let at = Math.max(end, start + 1); NESTING_REGIONS.has(opener) && at < closed.end; at++) {
        if (this.word(at) === opener && !this.onlyNamesKind(at)) depth++;
      }
      end = closed.end;
    }
    return { end: this.word(end) === ":" ? end + 2 : end, name: region[1] };
  }
}

/** Whether these tokens end the simulation, dump waves or wait on a `#` delay. */
export function runsSimulation({ text, kinds, starts, ends }: Tokens, from: number, to: number): boolean {
  const word = (at: number): string => SPELLINGS[kinds[at]];
  for (let at = from; at < to; at++) {
    if (word(at) === "<system>" && SIMULATION_ENDERS.has(text.slice(starts[at], ends[at]))) return true;
    if (word(at) !== "#") continue;
    if (BEFORE_DELAY.has(word(at - 1)) && !STRENGTHS.has(word(at - 2))) return true;
    if (word(at - 1) === "<hole>" && word(at + 1) !== "(") return true;
    if (word(at - 2) === "@" || (word(at - 2) === ":" && word(at - 3) === "begin")) return true;
  }
  return false;
}
