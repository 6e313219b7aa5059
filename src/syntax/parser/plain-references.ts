// `a[1:0]` or `p::a[1].b` may be a type, a parameter, an instance or more, and the parser follows only a few readings
// at a time, so it can drop the right one. For a second try, each is shown in a form that has one reading: a value as a
// concatenation of its indexes, and a type as `logic`.

import type { Context } from "../shape";
import { ASSIGNING, BUILTIN_TYPES, OPERATORS } from "../token-kinds";
import { showAsItems, suffixOf } from "./reference-words";
import { afterDimensions, afterGroup, depthChange } from "./word-groups";

const NOT_BEFORE_VALUE = new Set([".", "::", "]", ")", "}", "@", "#"]);
const BEFORE_VALUE = new Set(OPERATORS.filter((operator) => !NOT_BEFORE_VALUE.has(operator)));

/** Shows `p::t [1:0]` as `logic [1:0]` where only a type can stand, and tells whether it did. */
function showType(words: readonly string[], texts: string[], name: number, isTypeValue: boolean): boolean {
  const last = words[name + 1] === "::" ? name + 2 : name;
  if (words[last + 1] !== "[" || words[name - 1] === "." || words[name - 1] === "::") return false;
  const next = words[afterDimensions(words, last + 1)];
  if (next !== "<name>" && (!isTypeValue || next === ".")) return false;
  texts.fill("", name, last)[last] = "logic";
  return true;
}

function showValue(words: readonly string[], texts: string[], name: number, suffix: readonly number[]): void {
  const last = suffix[suffix.length - 1];
  const sizesCast = words[last + 1] === "'" && suffix.some((part) => words[part] === "[");
  if (!sizesCast && ["(", "'", "'{", "<name>"].includes(words[last + 1])) {
    // A bracket that was put before the scope stays.
    if (words[name + 1] === "::") texts.splice(name, 2, texts[name].replace("a", ""), "");
    return;
  }
  texts[name] = sizesCast ? "({1" : "{1";
  showAsItems(words, texts, suffix);
  if (sizesCast) texts[last] += ")";
}

/** Shows `a[i].b[j]` as `a[{1, i, j}]`. Without a member it may be a declarator, and has few readings anyway. */
function showTarget(words: readonly string[], texts: string[], name: number, suffix: readonly number[]): void {
  if (!suffix.some((part) => words[part] === ".") || !suffix.some((part) => words[part] === "[")) return;
  texts[name] = "a[{1";
  showAsItems(words, texts, suffix);
  texts[suffix[suffix.length - 1]] += "]";
}

/** The grammar has no `{<< 8 {a}}` among constants, so it is shown as `{1, 8, {a}}`. */
function showStream(words: readonly string[], texts: string[], operator: number): void {
  texts[operator] = "1,";
  let list = operator + 1;
  while (list < words.length && words[list] !== "{") list = afterGroup(words, list);
  if (list > operator + 1 && list < words.length) texts[list] = ",{";
}

/** Nor has it a pattern within a constant's brackets, so `t'{a: 1}` is shown as `{a, 1}`. */
function showPattern(words: readonly string[], texts: string[], open: number): void {
  const type = words[open - 2] === "::" ? open - 3 : open - 1;
  const isTyped = words[open - 1] === "<name>" || BUILTIN_TYPES.has(words[open - 1]);
  if (isTyped && words[type - 1] !== "#" && words[type - 1] !== "@") texts.fill("", type, open);
  texts[open] = texts[open].replace("'", "");
  let questions = 0;
  for (let at = open + 1; at < words.length && words[at] !== "}"; at = afterGroup(words, at)) {
    if (words[at] === "?") questions++;
    else if (words[at] !== ":") continue;
    else if (questions > 0) questions--;
    else {
      texts[at] = ",";
      if (words[at - 1] === "default" || BUILTIN_TYPES.has(words[at - 1])) texts[at - 1] = "1";
    }
  }
}

/** Changes `texts`, which holds the grammar's spelling of each of the words. */
export function showReferencesPlainly(words: readonly string[], texts: string[], context: Context): void {
  const declaresTypes = words.some((word, at) => word === "type" && words[at + 1] === "<name>");
  const isDefparam = words.includes("defparam");
  /** For each open bracket, whether it is the brace of a concatenation that is assigned to. */
  const inTarget: boolean[] = [];
  const isTarget = (next: string): boolean =>
    inTarget.at(-1) === true || ASSIGNING.has(next) || (next === "<=" && inTarget.length === 0);
  words.forEach((word, at) => {
    if (word === "'{" && words[at - 1] !== ")") showPattern(words, texts, at);
    const change = depthChange(word);
    if (change > 0) inTarget.push((word === "{" || word === "'{") && isTarget(words[afterGroup(words, at)]));
    else if (change < 0) inTarget.pop();
    else if ((word === "<<" || word === ">>") && words[at - 1] === "{" && !inTarget.at(-1))
      showStream(words, texts, at);
    const isTypeValue = declaresTypes && words[at - 1] === "=" && inTarget.length === 0;
    if (word !== "<name>" || showType(words, texts, at, isTypeValue) || isTypeValue) return;

    const startsValue =
      at === 0 ? context === "override" || context === "generate-item" : BEFORE_VALUE.has(words[at - 1]);
    const startsDeclarator = words[at - 1] === "," && inTarget.length === 0 && context !== "generate-item";
    const suffix = words[at - 1] === "." || words[at - 1] === "::" ? [] : suffixOf(words, at);
    const last = suffix.at(-1);
    if (last === undefined) return;
    if (!isTarget(words[last + 1]) && words[at - 1] !== "++" && words[at - 1] !== "--") {
      if (startsValue && !startsDeclarator) showValue(words, texts, at, suffix);
    } else if (!isDefparam) showTarget(words, texts, at, suffix);
  });
}
