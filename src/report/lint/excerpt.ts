import type * as EastAsianWidth from "get-east-asian-width";
import type { Location } from "../../results/analysis";
import { loadPackage } from "../../source/load-package";
import { printable } from "../printable";

/** Of a longer line, only this much around the place is shown. */
const WINDOW = 120;
const LEAD_IN = 40;
const CUT = "...";

/** A source line made fit to print, and which terminal cells of it the place takes. */
interface Excerpt {
  readonly text: string;
  readonly indent: number;
  readonly width: number;
}

export function excerptOf(line: string, at: Location): Excerpt {
  const start = Math.min(at.column - 1, line.length);
  const from = line.length > WINDOW && start > WINDOW - LEAD_IN ? start - LEAD_IN : 0;
  const to = Math.min(line.length, from + WINDOW);
  const end = at.endLine === at.line ? Math.min(at.endColumn - 1, to) : to;
  const shownUpTo = (limit: number): string =>
    (from > 0 ? CUT : "") + printable(wholeCharacters(line.slice(from, limit)).replaceAll("\t", "    "));
  const indent = cells(shownUpTo(start));
  return {
    text: (shownUpTo(to) + (to < line.length ? CUT : "")).trimEnd(),
    indent,
    width: Math.max(1, cells(shownUpTo(end).trimEnd()) - indent),
  };
}

function wholeCharacters(text: string): string {
  return text.replace(/^[\udc00-\udfff]|[\ud800-\udbff]$/g, "");
}

let widths: typeof EastAsianWidth | undefined;

function cells(text: string): number {
  if (!/[\u0300-\uffff]/.test(text)) return text.length;
  widths ??= loadPackage<typeof EastAsianWidth>("get-east-asian-width");
  let count = 0;
  for (const character of text) {
    if (!/\p{Mn}|\p{Me}|\p{Cf}/u.test(character)) count += widths.eastAsianWidth(character.codePointAt(0) ?? 0);
  }
  return count;
}
