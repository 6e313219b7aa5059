// One missing or extra bracket or block keyword upsets the outline of all that follows. So single edits of the tokens
// are tried, and one after which the unit reads better is taken as the cause.

import type { Tokens } from "../lexer";
import type { Outline } from "../outline";
import { lengthOf } from "../pieces";
import { FIRST_KEYWORD, NAME, SPELLINGS } from "../token-kinds";
import { blockEdits } from "./block-edits";
import { isAboutBlocks, unitAround } from "./consequences";
import { type Edit, edited, insertion } from "./edit";
import { type Fault, holdsHole, type Recovery } from "./recover";
import { onOneLine, startsLine } from "./token-lines";

const LIKELY_MISSING = [")", "(", "]", "}", ",", ";", ":", "[", "{", "#"];

/** Each try outlines the unit again, so tries are paid for in tokens. */
const TOKEN_BUDGET = 1_000_000;
const MAX_TRIES = 400;

function punctuationEdits(tokens: Tokens, near: number): Edit[] {
  const places = [near, near + 1, near - 1, near - 2].filter((at) => at > 0 && at <= tokens.count);
  const insertions = places.flatMap((at) => LIKELY_MISSING.map((word) => insertion(at, word)));
  // A word that starts a line is more likely the start of the next statement than one too many.
  const isWord = (at: number): boolean => tokens.kinds[at] === NAME || tokens.kinds[at] >= FIRST_KEYWORD;
  // An unknown macro stays, since it excuses the faults that follow from what it holds.
  const mayBeExtra = (at: number): boolean =>
    at < tokens.count && SPELLINGS[tokens.kinds[at]] !== "<hole>" && !(isWord(at) && startsLine(tokens, at));
  const removals = places
    .filter(mayBeExtra)
    .map((at): Edit => ({ at, insert: undefined, fault: { kind: "unexpected", token: at } }));
  return [...insertions.slice(0, LIKELY_MISSING.length), ...removals, ...insertions.slice(LIKELY_MISSING.length)];
}

/** For the unit around a token, if its blocks are upset. */
function editsOfBlocks(tokens: Tokens, faults: readonly Fault[], token: number): Edit[] {
  const [from, to] = unitAround(tokens, token);
  const upsets = faults.filter(
    (fault) => fault.token > 0 && fault.token >= from && fault.token < to && isAboutBlocks(fault),
  );
  const strayElses = upsets.filter(
    (fault) => fault.kind === "stray" && SPELLINGS[tokens.kinds[fault.token]] === "else",
  );
  return upsets.length === 0
    ? []
    : [...blockEdits(tokens, from, to), ...strayElses.map((fault) => insertion(fault.token, "end"))];
}

/** The imbalances and rejected pieces; endless if one of them lies right at the edit. */
function troubleIn({ pieces, top, imbalances }: Outline, editedAt: number): number {
  let trouble = imbalances.length;
  if (imbalances.some(({ token }) => token === editedAt)) return Infinity;
  for (const body of [top, ...pieces.bodies]) {
    for (const piece of body.pieces) {
      if (piece.shape.nodes || (lengthOf(piece) === 1 && holdsHole(piece))) continue;
      const own = pieces.entries.subarray(piece.first, piece.first + lengthOf(piece));
      const isAtEdit = editedAt > 0 && (own.includes(editedAt) || own.includes(editedAt - 1));
      if (isAtEdit && !holdsHole(piece)) return Infinity;
      trouble++;
    }
  }
  return trouble;
}

/** A list that seems to lack a comma may have ended in the wrong place. */
const mayCause = (tokens: Tokens, fault: Fault, next: Fault): boolean =>
  onOneLine(tokens, fault.token, next.token) || (fault.kind === "missing" && fault.word === ",");

export class Repairer {
  private tries = 0;
  /** Faults that start before this offset have had their turn. */
  private done = 0;

  /** `read` outlines tokens and parses their shapes. */
  constructor(private readonly read: (tokens: Tokens) => Outline) {}

  /** The next edit that helps, with the outline that it gives and the fault that it was tried for. */
  next(tokens: Tokens, { faults, spreading }: Recovery): { edit: Edit; outline: Outline; symptom: Fault } | undefined {
    let before: number | undefined;
    for (const [index, fault] of faults.entries()) {
      const isFollowed = index + 1 < faults.length && mayCause(tokens, fault, faults[index + 1]);
      const near = spreading.get(fault) ?? (isFollowed ? fault.token : undefined);
      if (near === undefined || tokens.starts[fault.token] < this.done || !this.canAfford(tokens)) continue;
      before ??= troubleIn(this.read(tokens), -1);
      const edits = editsOfBlocks(tokens, faults, fault.token);
      if (!isAboutBlocks(fault) || fault.kind === "misplaced") edits.push(...punctuationEdits(tokens, near));
      const best = this.best(tokens, edits, before);
      if (best) return { ...best, symptom: fault };
      this.done = tokens.starts[fault.token] + 1;
    }
    return undefined;
  }

  private canAfford({ count }: Tokens): boolean {
    return this.tries < MAX_TRIES && (this.tries + 1) * count <= TOKEN_BUDGET;
  }

  private best(tokens: Tokens, edits: readonly Edit[], before: number): { edit: Edit; outline: Outline } | undefined {
    let best: { edit: Edit; outline: Outline } | undefined;
    let least = before;
    for (const edit of edits) {
      if (least === 0 || !this.canAfford(tokens)) break;
      this.tries++;
      const outline = this.read(edited(tokens, edit));
      const trouble = troubleIn(outline, edit.at);
      if (trouble < least) [best, least] = [{ edit, outline }, trouble];
    }
    return best;
  }
}
