import { type Hover, MarkupKind, type Position } from "vscode-languageserver/node";
import type { Hint } from "../results/analysis";
import { printable } from "../report/printable";
import { rangeOf } from "./documents";

/** The innermost hint at a position, as plain text, because source text in it must not be read as Markdown. */
export function hoverAt(hints: readonly Hint[], position: Position): Hover | null {
  const [line, column] = [position.line + 1, position.character + 1];
  const around = hints
    .filter(
      (hint) => (hint.line - line || hint.column - column) <= 0 && (hint.endLine - line || hint.endColumn - column) > 0,
    )
    .sort((a, b) => b.line - a.line || b.column - a.column || a.endLine - b.endLine || a.endColumn - b.endColumn);
  if (around.length === 0) return null;
  const value = around[0].lines.map(printable).join("\n");
  return { range: rangeOf(around[0]), contents: { kind: MarkupKind.PlainText, value } };
}
