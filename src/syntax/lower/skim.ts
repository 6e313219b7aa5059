// What can be told from the tokens alone of code that is not lowered.

import type { Tokens } from "../lexer";
import { SPELLINGS, wordSet } from "../token-kinds";
import type { SkimmedWrite } from "../tree";

const ASSIGNING = wordSet("= <= += -= *= /= %= &= |= ^= <<= >>= <<<= >>>= ++ --");
const WAITING = wordSet("# ## @ wait forever fork");

export function waitsAmong({ kinds }: Tokens, first: number, last: number): boolean {
  return kinds.subarray(first, last + 1).some((kind) => WAITING.has(SPELLINGS[kind]));
}

/** The paths that stand before an assignment operator outside round brackets, where `<=` would be a comparison. */
export function writesAmong({ text, kinds, starts, ends }: Tokens, from: number, to: number): SkimmedWrite[] {
  const writes: SkimmedWrite[] = [];
  /** Several only within the braces of a concatenation. */
  let paths: { start: number; end: number; names: string[] }[] = [];
  let [brackets, braces] = [0, 0];
  for (let at = from; at < to; at++) {
    const word = SPELLINGS[kinds[at]];
    const before = SPELLINGS[kinds[at - 1]];
    if (word === "(" || word === "[") brackets++;
    else if (word === ")" || word === "]") brackets--;
    else if (brackets > 0 || word === ".") continue;
    else if (word === "<name>") {
      const name = text.slice(starts[at], ends[at]).replace(/^\\/, "");
      if (before !== "." && braces === 0) paths = [];
      if (before !== "." || paths.length === 0) paths.push({ start: starts[at], end: ends[at], names: [] });
      paths[paths.length - 1].names.push(name);
      if (before === "++" || before === "--") writes.push(...paths);
    } else if (word === "{" || word === "'{") paths = braces++ === 0 ? [] : paths;
    else if (word === "}") braces--;
    else if (word !== "," || braces === 0) {
      if (ASSIGNING.has(word)) writes.push(...paths);
      paths = [];
    }
  }
  return writes;
}
