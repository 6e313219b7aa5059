// The grammar's gaps in ports and modports, bridged as in grammar-gaps.ts.

import { NET_TYPES } from "../token-kinds";
import { afterDimensions, afterGroup } from "./word-groups";

/** Tools let any port declaration give a value, as in `output wire y = a;`, so it is shown as a net or a variable. */
export function bridgePortValue(words: readonly string[], texts: string[]): void {
  if (words.includes("=")) texts[0] = NET_TYPES.has(words[1]) || words[1] === "var" ? "" : "var";
}

/** Without a direction, `tag_t [1:0][2:0] tags` starts like a select, and the parser drops the other reading. */
export function bridgeHeaderPort(words: readonly string[], texts: string[]): void {
  const afterType = words[1] === "::" ? 3 : 1;
  if (words[0] === "<name>" && words[afterType] === "[" && words[afterDimensions(words, afterType)] === "<name>")
    texts[0] = "input a";
}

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
