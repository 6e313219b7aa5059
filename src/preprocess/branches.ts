import { inactiveBranchEnd, readCondition } from "./conditionals";
import type { Range } from "./lexical";
import type { MappedText } from "./mapped-text";
import { memoizedByOffset } from "./memoize";
import { syntaxError } from "./problems";
import type { Unit } from "./unit";

interface OpenConditional {
  readonly directive: Range;
  taken: boolean;
  sawElse: boolean;
}

const branchEndAt = memoizedByOffset((source, from) => inactiveBranchEnd(source.text, from));

/** Follows the `ifdef ... `endif structure of one file or macro body. */
export class Branches {
  private readonly open: OpenConditional[] = [];

  constructor(
    private readonly unit: Unit,
    private readonly source: MappedText,
    private readonly isDefined: (name: string) => boolean,
  ) {}

  /** Takes a conditional directive, and returns the offset of the next active text. */
  follow(name: string, directive: Range): number {
    if (name === "ifdef" || name === "ifndef") this.open.push({ directive, taken: false, sawElse: false });
    const current = name === "endif" ? this.open.pop() : this.open.at(-1);
    if (!current) this.complain(directive, `\`${name} without \`ifdef`, "remove it, or add the `ifdef before it");
    else if (current.sawElse && name !== "endif") {
      this.complain(directive, `\`${name} after \`else`, "make `else the last branch before `endif");
    }
    if (name === "endif") return directive.end;

    const { holds, end } =
      name === "else"
        ? { holds: true, end: directive.end }
        : readCondition(this.source.text, directive.end, this.isDefined);
    if (holds === undefined) {
      const help = `write \`${name} NAME, or an expression such as \`${name} (A && !B)`;
      this.complain(directive, `\`${name} needs a macro name`, help);
    }
    if (!current) return end;
    current.sawElse ||= name === "else";
    if (current.taken || !!holds === (name === "ifndef")) return this.skip(end);
    current.taken = true;
    return end;
  }

  finish(): void {
    for (const { directive } of this.open) {
      const word = this.source.text.slice(directive.start, directive.end);
      this.complain(directive, `${word} has no \`endif`, "add `endif where the conditional text ends");
    }
  }

  private skip(from: number): number {
    const end = branchEndAt(this.source, from);
    // What was skipped for want of an `endif is missing, and the parser should not complain of that again.
    if (end === this.source.length) this.unit.output.addGap();
    this.unit.output.addInactive(this.source.text.slice(from, end));
    return end;
  }

  private complain({ start, end }: Range, message: string, help: string): void {
    this.unit.output.report(syntaxError(this.source.spanOf(start, end), message, help));
  }
}
