import type * as Levenshtein from "fastest-levenshtein";
import { UserError } from "../source/user-error";
import { loadPackage } from "../source/load-package";

const LONGEST_COMPARED = 100;
const LONGEST_LISTED = 8;

/** The choice that `word` most resembles: one that it begins, or else the one fewest edits away. */
function nearest(word: string, choices: readonly string[]): string {
  const start = word.slice(0, LONGEST_COMPARED).toLowerCase();
  const begun = choices.filter((choice) => choice.toLowerCase().startsWith(start));
  return loadPackage<typeof Levenshtein>("fastest-levenshtein").closest(start, begun.length > 0 ? begun : choices);
}

/** Says that `word` is no known `kind` of name, and which one was probably meant. */
export function unknownName(kind: string, word: string, choices: readonly string[]): string {
  const list = choices.length <= LONGEST_LISTED ? ` (choose from ${choices.join(", ")})` : "";
  return `unknown ${kind} "${word}"; did you mean "${nearest(word, choices)}"?${list}`;
}

/** `word` as one of the choices; refuses anything else. */
export function oneOf<Choice extends string>(kind: string, word: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === word);
  if (choice === undefined) throw new UserError(unknownName(kind, String(word), choices));
  return choice;
}
