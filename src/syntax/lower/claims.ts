// What a choice lets synthesis assume, by a keyword, an attribute or a pragma comment.

import type { Claims } from "../tree";
import type { Reader } from "./reader";

/** An attribute, or a comment that is addressed to a synthesis tool. */
const PRAGMA = /\(\*[^]*?\*\)|\/[/*]\s*(?:synopsys|synthesis|pragma|cadence|exemplar|xilinx|altera)\b.*/gi;

export function claimsOf(qualifier: string, pragmas = ""): Claims | undefined {
  const parallel = qualifier.startsWith("unique") || pragmas.includes("parallel_case");
  const full = qualifier === "unique" || qualifier === "priority" || pragmas.includes("full_case");
  return parallel || full ? { parallel, full } : undefined;
}

/** With the reader at `case`. An attribute stands before the statement, and a comment after its selector. */
export function claimsOfCase(reader: Reader, qualifier: string): Claims | undefined {
  const { pieces, piece, at } = reader;
  const { text, starts, ends } = pieces.tokens;
  const gapAfter = (token: number): string => text.slice(ends[token] ?? 0, starts[token + 1]);
  reader.take();
  reader.skipGroup();
  const gaps =
    gapAfter(pieces.firstToken(piece, qualifier ? at - 1 : at) - 1) + gapAfter(pieces.lastToken(piece, reader.at - 1));
  reader.at = at;
  return claimsOf(qualifier, gaps.includes("_case") ? gaps.match(PRAGMA)?.join() : "");
}

export function claiming<Choice extends { claims?: Claims }>(choice: Choice, claims: Claims | undefined): Choice {
  if (claims) choice.claims = claims;
  return choice;
}
