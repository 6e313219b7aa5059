// Bridges the grammar's gaps, by respelling a token or by leaving it out. Lowering still sees the real tokens, so
// positions are kept. A token that is left out counts as part of the node that follows it.

import type { Context } from "../shape";
import { ASSERTIONS, BUILTIN_TYPES, DIRECTIONS, GATES, STRENGTHS, UNARY_OPERATORS, wordSet } from "../token-kinds";
import { bridgeCalls } from "./call-gaps";
import { bridgeArguments, bridgeModport, bridgePortValue, isEllipsis } from "./port-gaps";
import { afterDimensions, afterGroup } from "./word-groups";

const OPERAND_ENDS = wordSet("<name> <hole> <number> <four-state> <real> <string> <system> ) ] } ++ -- $");
const BETWEEN_EVENTS = wordSet("or ,");

/** Gates, UDPs and `cell #1 u (...)` all become module instances, which the grammar reads best. */
function bridgeInstance(words: readonly string[], texts: string[]): void {
  const list = words.findIndex((word) => word === "<list>" || word === "<unnamed-list>");
  for (let at = 0; at < list; at++) {
    if (GATES.has(words[at])) texts[at] = "a";
    if (words[at] === "#" && words[at + 1] !== "(" && words[at + 1] !== "<list>") texts[at + 1] = "(1)";
    if (words[at] === "(" && STRENGTHS.has(words[at + 1])) texts.fill("", at, words.indexOf(")", at) + 1);
  }
}

/** The standard allows one unary operator on a primary and no binary `~&`; tools allow `!!a` and `a ~& b`. */
function bridgeOperators(words: readonly string[], texts: string[]): void {
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    if (!UNARY_OPERATORS.has(word)) continue;
    const unary = word === "!" || word === "~" || !OPERAND_ENDS.has(words[at - 1]);
    if (unary && UNARY_OPERATORS.has(words[at + 1])) texts[at] = "";
    if (!unary && (word === "~&" || word === "~|")) texts[at] = "&";
  }
}

/** In `for (int i = 0, j = 0; ...)` the grammar wants a type for `j` too. */
function bridgeLoopVariables(words: readonly string[], texts: string[]): void {
  for (let loop = words.indexOf("for"); loop >= 0; loop = words.indexOf("for", loop + 1)) {
    if (words[loop + 2] === "automatic") texts[loop + 2] = "var";
    if (words[loop + 2] === "<name>" && words[loop + 3] !== "<name>") continue;
    for (let at = loop + 2; at < words.length && words[at] !== ";"; at++) {
      if (words[at] === "," && words[at + 1] === "<name>" && words[at + 2] === "=") texts[at] = ", int";
    }
  }
}

function bridgeItem(words: readonly string[], texts: string[]): void {
  const isBareBlock = words[0] === "begin" || (words[1] === ":" && words[2] === "begin");
  if (isBareBlock) texts[0] = `if(1) ${texts[0]}`;
  if (words[0] === "static" || words[0] === "automatic") texts[0] = "";
  if (words[0] === "rand") texts[0] = "";
  if (DIRECTIONS.has(words[0])) bridgePortValue(words, texts);
}

/** `a.b.c` has so many readings that the parser can drop the right one, so it is shown as one name. */
function bridgeMember(words: readonly string[], texts: string[], dot: number): void {
  const isPortName = words[dot - 2] === "." && !OPERAND_ENDS.has(words[dot - 3]);
  if (words[dot - 1] === "<name>" && words[dot + 1] === "<name>" && !isPortName) texts.fill("", dot - 1, dot + 1);
}

/** A type taken from an array of interfaces, as in `lanes[0].word_t`, is shown as its last name. */
function bridgeInterfaceType(words: readonly string[], texts: string[], first: number): void {
  if (words[first] !== "<name>") return;
  for (let at = first + 1; words[at] === "." || words[at] === "[";) {
    if (words[at] === ".") texts.fill("", first, at + 1);
    at = words[at] === "." ? at + 2 : afterGroup(words, at);
  }
}

/** The grammar knows neither `a[, j]` nor `a[0][j]` as the head of a `foreach`, nor `;` as its body. */
function bridgeForeach(words: readonly string[], texts: string[], open: number): void {
  const close = afterGroup(words, open) - 1;
  if (words[open] !== "(" || words[open + 1] !== "<name>" || words[close - 1] !== "]") return;
  texts.fill("", open + 1, close)[close - 1] = "a[a]";
  if (words[close + 1] === ";") texts[close + 1] = "a;";
}

/** Tools take any type as the slice of a stream, as in `{<< bit [1:0] {a}}`. */
function bridgeSlice(words: readonly string[], texts: string[], slice: number): void {
  const end = afterDimensions(words, slice + 1);
  if (!BUILTIN_TYPES.has(words[slice]) || words[end] !== "{") return;
  texts[slice] = `$bits(${texts[slice]}`;
  texts[end - 1] += ")";
}

/** Tools take rise and fall delays in a statement too, as in `q <= #(1, 2) d`. They are shown as one product. */
function bridgeDelays(words: readonly string[], texts: string[], open: number): void {
  const own: number[] = [];
  for (let at = open + 1; at < words.length && words[at] !== ")"; at = afterGroup(words, at)) own.push(at);
  if (!own.some((at) => words[at] === ",") || own.some((at) => words[at] === "?")) return;
  for (const at of own) if (words[at] === "," || words[at] === ":") texts[at] = "*";
}

/** In `@((a) & b)` the grammar takes the inner brackets for a group of events. After a sign they cannot be one. */
function bridgeEvents(words: readonly string[], texts: string[], open: number): void {
  for (let at = open + 1; at < words.length && words[at] !== ")"; at = afterGroup(words, at)) {
    const startsEvent = words[at] === "(" && (at === open + 1 || BETWEEN_EVENTS.has(words[at - 1]));
    const next = startsEvent ? words[afterGroup(words, at)] : ")";
    if (next !== ")" && next !== "iff" && next !== "'" && !BETWEEN_EVENTS.has(next)) texts[at] = "+(";
  }
}

/** The gaps that one token gives away. */
function bridgeToken(words: readonly string[], texts: string[], at: number): void {
  const next = words[at + 1];
  switch (words[at]) {
    case ".":
      return bridgeMember(words, texts, at);
    case "modport":
      return bridgeModport(words, texts, at);
    case "foreach":
      return bridgeForeach(words, texts, at + 1);
    case "typedef":
      return bridgeInterfaceType(words, texts, at + 1);
    case "type":
      if (words[at + 2] === "=") bridgeInterfaceType(words, texts, at + 3);
      return;
    case "#":
      // The grammar has the `#0` of a deferred assertion as one token, and `void'` too.
      if (ASSERTIONS.has(words[at - 1]) && next === "<number>") texts.splice(at, 2, "", "final");
      if (next === "(" && words[at - 1] !== "<name>" && words[at - 1] !== "<hole>") bridgeDelays(words, texts, at + 1);
      return;
    case "@":
      if (next === "(") bridgeEvents(words, texts, at + 1);
      return;
    case "[":
      if (next === "real" && words[at + 2] === "]") texts[at + 1] = "int";
      return;
    case "{":
      if (next === "<<" || next === ">>") bridgeSlice(words, texts, at + 2);
      return;
    case "+":
      // A tolerance, as in `inside {[8 +/- 1]}`.
      if ((next === "/" || next === "%") && words[at + 2] === "-") texts.fill("", at, at + 2)[at + 2] = ":";
      return;
    case "reg":
      // Icarus has `reg real` and `reg logic`.
      if (next === "real" || next === "logic") texts[at] = "var";
      return;
    case "always_comb":
    case "always_latch":
    case "final":
      if (next === ";") texts[at] = "initial";
      return;
    case "void":
      if (next === "'") texts.splice(at, 2, "", "void'");
      return;
    case "'{":
      if (next === "}") texts[at] = "'{1";
      if (next === "default") texts[at + 1] = "1";
      return;
    case "union":
      // `soft` is no keyword of ours.
      if (next === "<name>" && words[at + 2] !== ";" && words[at - 1] !== "type") texts[at + 1] = "";
      return;
    case "enum":
    case "->":
    case "->>":
      if (words[at] === "enum" && next === "[") texts[at] = "enum logic";
      if (words[at + 2] === "::") texts.fill("", at + 1, at + 3);
  }
}

/** Changes `texts`, which holds the grammar's spelling of each of the words. */
export function bridgeGaps(words: readonly string[], texts: string[], context: Context): void {
  bridgeOperators(words, texts);
  bridgeLoopVariables(words, texts);
  for (let at = 0; at < words.length; at++) bridgeToken(words, texts, at);
  bridgeCalls(words, texts);
  if (context === "item" || context === "generate-item") bridgeInstance(words, texts);
  if (context === "item") bridgeItem(words, texts);
  if (context === "port" && isEllipsis(words)) texts.fill("")[2] = "a";
  if (context === "statement" ? DIRECTIONS.has(words[0]) : words.includes("function") || words.includes("task"))
    bridgeArguments(words, texts);
}
