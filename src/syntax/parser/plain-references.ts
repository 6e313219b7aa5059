// In a constant, `a[1:0]` or `p::a[1].b` may be a type, a parameter, an instance or more, and the parser follows only a
// few readings at a time, so it can drop the right one. For a second try, each such reference is shown as a
// concatenation of its indexes, which has one reading and leaves each index a node of its own.

import type { Context } from "../shape";
import { OPERATORS } from "../token-kinds";
import { depthChange } from "./word-groups";

const NOT_BEFORE_VALUE = new Set([".", "::", "]", ")", "}", "@", "#", ";"]);
const BEFORE_VALUE = new Set(OPERATORS.filter((operator) => !NOT_BEFORE_VALUE.has(operator)));
const RANGE_SEPARATORS = new Set([":", "+:", "-:"]);

/** The positions of the tokens after a name that belong to it, other than those of its index expressions. */
function suffixOf(words: readonly string[], name: number): number[] {
  const own: number[] = [];
  for (let at = name + 1; ; at++) {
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

/** Changes `texts`, which holds the grammar's spelling of each of the words. */
export function showReferencesPlainly(words: readonly string[], texts: string[], context: Context): void {
  let depth = 0;
  words.forEach((word, at) => {
    depth += depthChange(word);
    const startsValue =
      at === 0 ? context === "override" || context === "generate-item" : BEFORE_VALUE.has(words[at - 1]);
    const startsDeclarator = words[at - 1] === "," && depth === 0 && context !== "generate-item";
    const own = word === "<name>" && startsValue && !startsDeclarator ? suffixOf(words, at) : [];
    const last = own.at(-1);
    if (last === undefined) return;
    if (["(", "'", "'{", "<name>"].includes(words[last + 1])) {
      if (words[at + 1] === "::") texts.fill("", at, at + 2);
      return;
    }
    texts[at] = "{1";
    for (const part of own) texts[part] = words[part] === "[" || RANGE_SEPARATORS.has(words[part]) ? "," : "";
    texts[last] = "}";
  });
}
