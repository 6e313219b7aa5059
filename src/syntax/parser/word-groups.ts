import { CLOSING_BRACKETS, OPENING_BRACKETS } from "../token-kinds";

/** How a word changes the depth of brackets. */
export const depthChange = (word: string): number =>
  Number(OPENING_BRACKETS.has(word)) - Number(CLOSING_BRACKETS.has(word));

/** The position after the group that opens here, or after this word if it opens none. */
export function afterGroup(words: readonly string[], open: number): number {
  let at = open;
  let depth = 0;
  do depth += depthChange(words[at]);
  while (++at < words.length && depth > 0);
  return at;
}

/** The position after any `[...]` that start here. */
export function afterDimensions(words: readonly string[], from: number): number {
  let at = from;
  while (words[at] === "[") at = afterGroup(words, at);
  return at;
}

/** The position of the bracket that this one closes; this position itself if its word is no bracket. */
export function groupStart(words: readonly string[], close: number): number {
  let at = close;
  for (let depth = depthChange(words[at]); depth < 0 && at > 0;) depth += depthChange(words[--at]);
  return at;
}
