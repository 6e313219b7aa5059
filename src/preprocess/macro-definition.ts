import {
  blanksEnd,
  commentEnd,
  findNext,
  lineEnd,
  matchEnd,
  nameEnd,
  operatorEnd,
  type Range,
  stringEnd,
  triviaEnd,
} from "./lexical";
import { CONTINUATION, Macro, type Parameter } from "./macro";
import { readArguments } from "./macro-arguments";
import type { MappedText } from "./mapped-text";
import { memoizedByOffset } from "./memoize";

const DEFINITION_STOP = /[\n"\\/`]/g;
/** A name and a parameter list that is more than names on one line. */
const UNUSUAL_LIST = /[ \t]*[\w$]+\((?![\w \t,]*\))/y;
/** Keeps a list that is never closed from costing a search to the end of the file. */
const LONGEST_HEADER = 4096;

interface Header {
  readonly name: string;
  readonly parameters: readonly Parameter[] | undefined;
  /** Counted from the word `define. */
  readonly end: number;
}

/** Reads the definition that follows the word `define. A malformed one has no macro. */
export const definitionAt = memoizedByOffset((source, from) => {
  const end = definitionEnd(source.text, from);
  return { macro: parseDefinition(source, from, end), end };
});

/** Where a `define ends. Within a well-formed parameter list, a line needs no backslash to go on. */
export function definitionEnd(text: string, from: number): number {
  const mayGoOn = matchEnd(UNUSUAL_LIST, text, from) > from;
  const header = mayGoOn ? readHeader(withoutContinuations(text.slice(from, from + LONGEST_HEADER)), from) : undefined;
  return continuedLineEnd(text, from + (header?.end ?? 0));
}

/** The first line end that is not continued, or the comment before it. */
function continuedLineEnd(text: string, from: number): number {
  let quoting = false;
  for (let at = findNext(DEFINITION_STOP, text, from), next; ; at = findNext(DEFINITION_STOP, text, next)) {
    const character = text[at];
    next = at + 1;
    if (at >= text.length || character === "\n") return at;
    if (character === "\\") {
      next = Math.max(next, matchEnd(CONTINUATION, text, at));
    } else if (character === "`") {
      next = operatorEnd(text, at);
      if (text[at + 1] === '"') quoting = !quoting;
    } else if (quoting) {
      continue;
    } else if (character === '"') {
      next = stringEnd(text, at);
    } else if (text[next] === "*") {
      if (!text.includes("*/", at + 2)) return at;
      next = commentEnd(text, at);
    } else if (text[next] === "/") {
      next = lineEnd(text, at) + 1;
      if (next > text.length || !text.slice(at, next).trimEnd().endsWith("\\")) return at;
    }
  }
}

/** Blanking the continuations keeps every offset, and lets the header be read like any other text. */
const withoutContinuations = (text: string): string => text.replace(/\\(?=[^\S\n]*\n)/g, " ");

/** Reads what stands between `define and its end; undefined if the name or the parameter list is malformed. */
function parseDefinition(source: MappedText, from: number, to: number): Macro | undefined {
  const text = withoutContinuations(source.text.slice(from, to));
  const header = readHeader(text, from);
  if (!header) return undefined;
  return new Macro(header.name, header.parameters, source, shifted(from, bodyStart(text, header.end), bodyEnd(text)));
}

const shifted = (by: number, start: number, end: number): Range => ({
  start: by + start,
  end: by + Math.max(start, end),
});

/** `text` follows the word `define, and stands at `offset` in its source. */
function readHeader(text: string, offset: number): Header | undefined {
  const nameStart = triviaEnd(text, 0);
  const open = nameEnd(text, nameStart);
  if (open === nameStart) return undefined;
  const name = text.slice(nameStart, open);
  if (text[open] !== "(") return { name, parameters: undefined, end: open };

  const list = readArguments(text, open);
  if (!list) return undefined;
  const parameters: Parameter[] = [];
  for (const { start, end } of list.items) {
    if (start === end && list.items.length === 1) break;
    const afterName = nameEnd(text, start);
    const equals = triviaEnd(text, afterName);
    if (afterName === start || (equals < end && text[equals] !== "=")) return undefined;
    const fallback = equals < end ? shifted(offset, triviaEnd(text, equals + 1), end) : undefined;
    parameters.push({ name: text.slice(start, afterName), fallback });
  }
  return { name, parameters, end: list.end };
}

function bodyStart(text: string, from: number): number {
  let at = blanksEnd(text, from);
  while (text[at] === "\n") at = blanksEnd(text, at + 1);
  return at;
}

/** Trailing white space goes, unless it is what ends an escaped identifier or a comment. */
function bodyEnd(text: string): number {
  const end = text.trimEnd().length;
  const lastLine = text.slice(text.lastIndexOf("\n", end - 1) + 1, end);
  if (end < text.length && lastLine.includes("//")) return text.length;
  return /\\[^\s"\\]+$/.test(lastLine) ? Math.min(end + 1, text.length) : end;
}
