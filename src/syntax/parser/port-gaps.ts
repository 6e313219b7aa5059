// The grammar's gaps in ports and modports, bridged as in grammar-gaps.ts.

import { DIRECTIONS, NET_TYPES } from "../token-kinds";
import { afterGroup } from "./word-groups";

/** Tools let any port declaration give a value, as in `output wire y = a;`, so it is shown as a net or a variable. */
export function bridgePortValue(words: readonly string[], texts: string[]): void {
  if (words.includes("=")) texts[0] = NET_TYPES.has(words[1]) || words[1] === "var" ? "" : "var";
}

/** Synthesis tools take `input wire` for an argument of a function or task. */
export function bridgeArguments(words: readonly string[], texts: string[]): void {
  words.forEach((word, at) => {
    if (word === "wire" && DIRECTIONS.has(words[at - 1])) texts[at] = "var";
  });
}

/** Yosys's `module m (...)`, whose ports are those that the body declares. */
export const isEllipsis = (words: readonly string[]): boolean =>
  words.length === 3 && words.every((word) => word === ".");

/** An unknown macro may stand for any part of a modport, so an entry that holds one is shown as a plain signal. */
export function bridgeModport(words: readonly string[], texts: string[], keyword: number): void {
  for (let at = keyword + 1; at < words.length; at = afterGroup(words, at)) {
    if (words[at] === "(") bridgeModportList(words, texts, at);
    else if (words[at] === "<hole>" && words[at + 1] !== "(")
      texts[at] = words[at - 1] === "<name>" ? "(input a)" : words[at - 1] === ")" ? "" : "a(input a)";
  }
}

function bridgeModportList(words: readonly string[], texts: string[], open: number): void {
  if (words[open + 1] === ")") texts[open] = "(input a";
  let [first, holdsHole] = [open + 1, false];
  for (let at = first; at < words.length; at = afterGroup(words, at)) {
    holdsHole ||= words[at] === "<hole>";
    if (words[at] !== "," && words[at] !== ")") continue;
    if (holdsHole) texts.fill("", first, at)[first] = "input a";
    if (words[at] === ")") return;
    [first, holdsHole] = [at + 1, false];
  }
}
