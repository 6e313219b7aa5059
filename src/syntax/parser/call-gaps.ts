// The grammar's gaps in what may follow a call, bridged as in grammar-gaps.ts.

import { ASSIGNING } from "../token-kinds";
import { showAsItems, suffixOf } from "./reference-words";
import { depthChange, groupStart } from "./word-groups";

const isCallee = (word: string): boolean => word === "<name>" || word === "<system>";

/** Where the path starts that ends in this name, as `a[0].b().c` does. */
function pathStart(words: readonly string[], name: number): number {
  let start = name;
  while (words[start - 1] === "." || words[start - 1] === "::") {
    let before = start - 2;
    while (words[before] === "]" || words[before] === ")") before = groupStart(words, before) - 1;
    if (words[before] !== "<name>") break;
    start = before;
  }
  return start;
}

/**
 * A call may be neither the size of a cast, as in `$bits(t)'(a)`, nor selected from; bracketed, it may. In a target, as
 * in `a.f().b = c`, its arguments are left out.
 */
export function bridgeCalls(words: readonly string[], texts: string[]): void {
  const opens: number[] = [];
  let assigns = false;
  words.forEach((word, at) => {
    const change = depthChange(word);
    if (change > 0) opens.push(at);
    else if (opens.length === 0 && (word === "=" || word === "<=" || word === "return")) assigns = true;
    const open = change < 0 ? (opens.pop() ?? 0) : 0;
    const next = words[at + 1];
    if (word !== ")" || !isCallee(words[open - 1]) || (next !== "'" && next !== "[" && next !== ".")) return;

    const start = pathStart(words, open - 1);
    const suffix = suffixOf(words, at);
    const after = (suffix.at(-1) ?? at) + 1;
    const following = words[after];
    if (next === "'") {
      texts[start] = `(${texts[start]}`;
      texts[at] += ")";
    } else if (ASSIGNING.has(following) || (following === "<=" && opens.length === 0 && !assigns)) {
      texts.fill("", open, at + 1);
    } else if (suffix.some((part) => words[part] === "[")) {
      texts[start] = `${following === "(" ? "a({" : "{"}${texts[start]}`;
      showAsItems(words, texts, suffix);
      // What a method is called on becomes its first argument.
      if (following === "(") texts[after] = words[after + 1] === ")" ? "" : ",";
    }
  });
}
