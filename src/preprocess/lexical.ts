/** A stretch of some text, the end exclusive. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

const NAME = /[A-Za-z_][\w$]*|\\\S+/y;
const BLANKS = /[^\S\n]*/y;
const NON_SPACE = /\S*/y;
const SPACE = /\s*/y;
const STRING_STOP = /["\\\n]/g;
const TRIPLE_STRING_STOP = /"""|\\/g;
const LANDMARK = /[`"\\/]/g;

/** Where a sticky pattern's match at `at` ends; `at` itself if there is none. */
export function matchEnd(pattern: RegExp, text: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(text) ? pattern.lastIndex : at;
}

/** The offset of the last character of a global pattern's next match, or the end of the text. */
export function findNext(pattern: RegExp, text: string, from: number): number {
  pattern.lastIndex = from;
  return pattern.test(text) ? pattern.lastIndex - 1 : text.length;
}

/** The next character that can start a directive, string, escaped identifier or comment. */
export const nextLandmark = (text: string, from: number): number => findNext(LANDMARK, text, from);
export const nameEnd = (text: string, at: number): number => matchEnd(NAME, text, at);
/** Skips white space within the line. */
export const blanksEnd = (text: string, at: number): number => matchEnd(BLANKS, text, at);

export function lineEnd(text: string, at: number): number {
  const end = text.indexOf("\n", at);
  return end < 0 ? text.length : end;
}

export function isCommentStart(text: string, at: number): boolean {
  return text[at] === "/" && (text[at + 1] === "/" || text[at + 1] === "*");
}

/** A line comment ends before its line end. One that is not closed ends with the text. */
export function commentEnd(text: string, at: number): number {
  if (text[at + 1] === "/") return lineEnd(text, at);
  const close = text.indexOf("*/", at + 2);
  return close < 0 ? text.length : close + 2;
}

/** Skips white space and comments. */
export function triviaEnd(text: string, from: number): number {
  let at = matchEnd(SPACE, text, from);
  while (isCommentStart(text, at)) at = matchEnd(SPACE, text, commentEnd(text, at));
  return at;
}

/** Where these sticky patterns end, with white space and comments allowed before each; undefined if one is missing. */
export function wordsEnd(words: readonly RegExp[], text: string, from: number): number | undefined {
  let at = from;
  for (const word of words) {
    const start = triviaEnd(text, at);
    at = matchEnd(word, text, start);
    if (at === start) return undefined;
  }
  return at;
}

/** A string that is not closed ends with its line, so that the damage stays there. */
export function stringEnd(text: string, start: number): number {
  const triple = text.startsWith('"""', start);
  const stop = triple ? TRIPLE_STRING_STOP : STRING_STOP;
  let at = findNext(stop, text, start + (triple ? 3 : 1));
  while (text[at] === "\\") at = findNext(stop, text, at + 2);
  if (text[at] === '"') return at + 1;
  return triple ? lineEnd(text, start) : at;
}

/** Skips the string, escaped identifier or comment at `at`, or else one character. */
export function tokenEnd(text: string, at: number): number {
  if (text[at] === '"') return stringEnd(text, at);
  if (text[at] === "\\") return matchEnd(NON_SPACE, text, at);
  return isCommentStart(text, at) ? commentEnd(text, at) : at + 1;
}

/** Skips the macro operator at `at`, which is one of `" `\`" and ``, or else the backtick alone. */
export function operatorEnd(text: string, at: number): number {
  if (text.startsWith('`\\`"', at)) return at + 4;
  return text[at + 1] === '"' || text[at + 1] === "`" ? at + 2 : at + 1;
}

/** The offset of the `" that closes the one at `start`; undefined if there is none. */
export function closingMacroQuote(text: string, start: number): number | undefined {
  for (let at = text.indexOf("`", start + 2); at >= 0; at = text.indexOf("`", operatorEnd(text, at))) {
    if (text[at + 1] === '"') return at;
  }
  return undefined;
}
