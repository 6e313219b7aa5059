import { positionOf, type SourceFile } from "../source/source-file";
import { Branches } from "./branches";
import { actOnComment, needsAttention } from "./comments";
import type { IncludeSearch } from "./include-search";
import { Includes } from "./includes";
import * as lexical from "./lexical";
import { Budget } from "./limits";
import type { Macro } from "./macro";
import { definitionAt } from "./macro-definition";
import type { MacroTable } from "./macro-table";
import { MacroUses, type Use, type UseResult } from "./macro-uses";
import { MappedText } from "./mapped-text";
import { Output } from "./output";
import { envelopeEnd, passiveDirectiveEnd } from "./passive-directives";
import type { Preprocessed, PullLevel } from "./preprocessed";
import { syntaxError } from "./problems";
import type { Environment, OutsideMacros, TextKind, Unit } from "./unit";

const CONDITIONALS = new Set(["ifdef", "ifndef", "elsif", "else", "endif"]);
const BACKTICK = /`/g;
const KEYWORD_VERSION = /"[^"\n]*"/y;

/** Preprocesses one source file: copies its text in long runs, and hands each directive to the part that knows it. */
export class Scanner implements Unit {
  readonly macros: MacroTable;
  readonly includeSearch: IncludeSearch;
  readonly outside: OutsideMacros | undefined;
  readonly output: Output;
  readonly budget = new Budget();
  /** The names that a conditional asked about before they were defined: include guards and defaults. */
  readonly testedWhileUndefined = new Set<string>();
  private readonly includes: Includes;
  private readonly uses: MacroUses;

  constructor(
    readonly file: SourceFile,
    environment: Environment,
  ) {
    this.macros = environment.macros;
    this.includeSearch = environment.includeSearch;
    this.outside = environment.outside;
    this.output = new Output(file);
    this.includes = new Includes(this);
    this.uses = new MacroUses(this, this.includes);
  }

  /** `pull` is what earlier files left in force for open inputs. */
  run(pull?: PullLevel): Preprocessed {
    this.output.pullOpenInputs(pull);
    this.scan(MappedText.ofFile(this.file), "file");
    return this.output.finish();
  }

  scan(source: MappedText, kind: TextKind): Macro | undefined {
    const { text } = source;
    let branches: Branches | undefined;
    let pending: Macro | undefined;
    let copied = 0;
    for (let next = 0; ;) {
      const at = kind === "quoted" ? lexical.findNext(BACKTICK, text, next) : lexical.nextLandmark(text, next);
      if (at >= text.length) break;
      if (text[at] !== "`") {
        next = lexical.tokenEnd(text, at);
        if (!lexical.isCommentStart(text, at) || !needsAttention(text, at, next)) continue;
        this.output.text.copy(source, copied, at);
        copied = next = actOnComment(this.output, source, at, next);
        continue;
      }
      this.output.text.copy(source, copied, at);
      const end = text[at + 1] === "\\" && text[at + 2] === "`" ? at + 1 : lexical.nameEnd(text, at + 1);
      const name = text.slice(at + 1, end);
      if (CONDITIONALS.has(name)) {
        branches ??= this.branchesOf(source);
        next = branches.follow(name, { start: at, end });
        if (kind === "repeat") this.budget.refund(next - end);
      } else {
        ({ end: next, pending } = this.directive(name, { source, kind, start: at, end }));
      }
      copied = next;
    }
    this.output.text.copy(source, copied, text.length);
    branches?.finish();
    return pending;
  }

  expandToString(source: MappedText, start: number, end: number): string {
    const part = new MappedText(this.file);
    part.copy(source, start, end);
    const before = this.output.checkpoint();
    this.scan(part, "quoted");
    const text = this.output.text.textSince(before.runs);
    this.output.takeBackText(before);
    return text;
  }

  private branchesOf(source: MappedText): Branches {
    const { file } = source.spanOf(0, 0);
    return new Branches(this, source, (name) => {
      const macro = this.macros.get(name);
      if (macro !== undefined) return macro !== null;
      this.testedWhileUndefined.add(name);
      return this.outside?.isDefined(name, file) ?? false;
    });
  }

  private directive(name: string, use: Use): UseResult {
    const { source, start, end } = use;
    switch (name) {
      case "":
        return { end: this.operator(use) };
      case "define":
        return { end: this.define(use) };
      case "undef":
        return { end: this.undefine(use) };
      case "undefineall":
        this.macros.undefineAll();
        return { end };
      case "include":
        return { end: this.includes.include(source, start, end) };
      case "begin_keywords":
        return { end: this.beginKeywords(use) };
      case "end_keywords":
        this.output.switchKeywords();
        return { end };
      case "__FILE__":
      case "__LINE__": {
        const span = source.spanOf(start, end);
        const value = name === "__FILE__" ? span.file.path : positionOf(span.file, span.end).line;
        this.output.text.generate(JSON.stringify(value), { name, use: span });
        return { end };
      }
    }
    const macro = this.macros.get(name);
    if (macro) return this.uses.expand(macro, use);
    const envelope = envelopeEnd(name, source.text, end);
    if (envelope !== undefined) this.output.addGap();
    const skipped = envelope ?? passiveDirectiveEnd(name, source.text, end);
    if (skipped === undefined) return this.uses.expandUnknown(name, use);
    if (name === "unconnected_drive") this.output.pullOpenInputs(this.pullBetween(source, end, skipped));
    else if (name === "nounconnected_drive" || name === "resetall") this.output.pullOpenInputs(undefined);
    return { end: skipped };
  }

  private pullBetween(source: MappedText, start: number, end: number): PullLevel {
    const word = end > start && this.expandToString(source, lexical.triviaEnd(source.text, start), end).trim();
    return word === "pull0" ? "0" : word === "pull1" ? "1" : undefined;
  }

  private beginKeywords(use: Use): number {
    const { text } = use.source;
    const start = lexical.triviaEnd(text, use.end);
    const end = lexical.matchEnd(KEYWORD_VERSION, text, start);
    if (end > start) this.output.switchKeywords(text.slice(start + 1, end - 1));
    else this.complain(use, "`begin_keywords needs a version", 'write, for example, `begin_keywords "1364-2005"');
    return end > start ? end : use.end;
  }

  private define(use: Use): number {
    const { macro, end } = definitionAt(use.source, use.end);
    if (macro) this.macros.define(macro);
    else this.complain(use, "malformed `define", "write `define NAME text, or `define NAME(a, b = default) text");
    return end;
  }

  private undefine(use: Use): number {
    const start = lexical.blanksEnd(use.source.text, use.end);
    const end = lexical.nameEnd(use.source.text, start);
    if (end > start) this.macros.undefine(use.source.text.slice(start, end));
    else this.complain(use, "`undef needs a macro name", "write `undef NAME");
    return end;
  }

  /** A backtick with no name after it. */
  private operator(use: Use): number {
    const { source, start } = use;
    const end = lexical.operatorEnd(source.text, start);
    const close = source.text[start + 1] === '"' ? lexical.closingMacroQuote(source.text, start) : undefined;
    if (close !== undefined) {
      const { span, macro } = source.locate(start, close + 2);
      // Arguments can bring line ends and quotes, which must not end the string.
      const content = this.expandToString(source, end, close).replace(/\\[^]|["\n]|\\$/g, escapeInString);
      this.output.text.generate(`"${content}"`, { name: macro?.name ?? '"', use: span });
      return close + 2;
    }
    if (end === start + 4 && use.kind === "quoted") this.output.text.copy(source, start + 3, end);
    else if (source.text[start + 1] !== "`") {
      this.complain(use, "stray backtick", "put a macro name right after it, or write ' if this is a literal");
      this.output.addGap();
    }
    return end;
  }

  private complain({ source, start, end }: Use, message: string, help: string): void {
    this.output.report(syntaxError(source.spanOf(start, end), message, help));
  }
}

function escapeInString(found: string): string {
  return found === "\n" ? " " : found.length === 1 ? `\\${found}` : found;
}
