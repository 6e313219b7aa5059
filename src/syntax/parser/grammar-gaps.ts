// Bridges the grammar's gaps, by respelling a token or by leaving it out. Lowering still sees the real tokens, so
// positions are kept. A token that is left out counts as part of the node that follows it.

import type { Context } from "../shape";
import { ASSERTIONS, DIRECTIONS, GATES, STRENGTHS, UNARY_OPERATORS, wordSet } from "../token-kinds";
import { bridgeHeaderPort, bridgeModport, bridgePortValue } from "./port-gaps";
import { afterGroup } from "./word-groups";

const OPERAND_ENDS = wordSet("<name> <hole> <number> <four-state> <real> <string> <system> ) ] } ++ -- $");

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
    if (words[loop + 2] === "<name>" && words[loop + 3] !== "<name>") continue;
    for (let at = loop + 2; at < words.length && words[at] !== ";"; at++) {
      if (words[at] === "," && words[at + 1] === "<name>" && words[at + 2] === "=") texts[at] = ", int";
    }
  }
}

/** A call may be neither the size of a cast, as in `$bits(t)'(a)`, nor selected from; bracketed, it may. */
function bridgeCalls(words: readonly string[], texts: string[]): void {
  const opens: number[] = [];
  for (let at = 0; at < words.length; at++) {
    if (words[at] === "(") opens.push(at);
    if (words[at] !== ")") continue;
    let callee = (opens.pop() ?? 0) - 1;
    const brackets = words[at + 1] === "'" ? "()" : words[at + 1] === "[" ? "{}" : undefined;
    if (!brackets || (words[callee] !== "<name>" && words[callee] !== "<system>")) continue;
    if (words[callee - 1] === "::" && texts[callee - 1] !== "") callee -= 2;
    texts[callee] = brackets[0] + texts[callee];
    texts[at] += brackets[1];
  }
}

function bridgeItem(words: readonly string[], texts: string[]): void {
  const isBareBlock = words[0] === "begin" || (words[1] === ":" && words[2] === "begin");
  if (isBareBlock) texts[0] = `if(1) ${texts[0]}`;
  if (words[0] === "static" || words[0] === "automatic") texts[0] = "";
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
      return;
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
  if (context === "port") bridgeHeaderPort(words, texts);
}
