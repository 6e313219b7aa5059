// Finds the words of a reference such as `p::a[1].b[3:0]`, and respells them for the grammar.

import { depthChange } from "./word-groups";

const RANGE_SEPARATORS = new Set([":", "+:", "-:"]);

/** The positions of the members and selects after this word, other than those of their index expressions. */
export function suffixOf(words: readonly string[], head: number): number[] {
  const own: number[] = [];
  for (let at = head + 1; ; at++) {
    if ((words[at] === "." || words[at] === "::") && words[at + 1] === "<name>") own.push(at, ++at);
    else if (words[at] !== "[") return own;
    else if ((at = selectAt(words, at, own)) < 0) return [];
  }
}

/** Adds the brackets and the separator of one select, and gives where it closes; -1 if it is malformed. */
function selectAt(words: readonly string[], open: number, own: number[]): number {
  let [depth, questions] = [0, 0];
  for (let at = open; at < words.length; at++) {
    const word = words[at];
    depth += depthChange(word);
    const isSeparator = depth === 1 && RANGE_SEPARATORS.has(word);
    if (at === open || depth === 0 || (isSeparator && questions === 0)) own.push(at);
    else if (isSeparator) questions--;
    else if (depth === 1 && word === "?") questions++;
    if (depth === 0 || (depth === 1 && word === ",")) return word === "]" ? at : -1;
  }
  return -1;
}

/** Shows a suffix as the rest of a concatenation of its indexes, which leaves each index a node of its own. */
export function showAsItems(words: readonly string[], texts: string[], suffix: readonly number[]): void {
  for (const part of suffix) texts[part] = words[part] === "[" || RANGE_SEPARATORS.has(words[part]) ? "," : "";
  texts[suffix[suffix.length - 1]] = "}";
}
