import { type CodeAction, CodeActionKind, type Range, TextEdit } from "vscode-languageserver/node";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { Diagnostic } from "../run/judge";
import { type Documents, rangeOf } from "./documents";
import { protocolDiagnostic } from "./publisher";

/** None is marked as preferred or offered as "fix all", since an editor may apply those unasked. */
export function quickFixes(
  diagnostics: readonly Diagnostic[],
  path: string,
  range: Range,
  documents: Documents,
): CodeAction[] {
  const document = documents.get(path);
  if (!document) return [];
  const onLines = diagnostics.filter(
    ({ file, line, endLine }) => file === path && line - 1 <= range.end.line && endLine - 1 >= range.start.line,
  );
  const action = (diagnostic: Diagnostic, title: string, file: string, edit: TextEdit): CodeAction => ({
    title,
    kind: CodeActionKind.QuickFix,
    diagnostics: [protocolDiagnostic(diagnostic, documents)],
    edit: { changes: { [documents.uriOf(file)]: [edit] } },
  });
  const fixes = onLines.flatMap((diagnostic) => {
    const { fix } = diagnostic;
    return fix ? [action(diagnostic, fix.title, fix.file, TextEdit.replace(rangeOf(fix), fix.text))] : [];
  });
  const waivers = onLines
    .filter(({ rule }) => rule !== "unused-waiver")
    .map((diagnostic) =>
      action(diagnostic, `Waive ${diagnostic.rule} on this line`, path, waiverEdit(document, diagnostic)),
    );
  // Findings on one line may call for the same edit.
  return [...new Map([...fixes, ...waivers].map((made) => [JSON.stringify(made.edit), made])).values()];
}

function waiverEdit(document: TextDocument, { rule, line, column }: Diagnostic): TextEdit {
  const lineAt = (index: number): string =>
    index < 0 ? "" : document.getText({ start: { line: index, character: 0 }, end: { line: index + 1, character: 0 } });
  const [above, own] = [lineAt(line - 2), lineAt(line - 1)];
  // A new line would break a continued macro, or be lost in a block comment.
  if (above.trimEnd().endsWith("\\") || /^(?:(?!\/\*).)*\*\//.test(own.slice(0, column - 1))) {
    return TextEdit.insert({ line: line - 1, character: column - 1 }, `/* xzlint disable-line ${rule} */ `);
  }
  const indent = own.slice(0, own.length - own.trimStart().length).replace(/[\r\n]/g, "");
  const lineEnd = /\r\n?$/.exec(above || own)?.[0] ?? "\n";
  return TextEdit.insert({ line: line - 1, character: 0 }, `${indent}// xzlint disable-next-line ${rule}${lineEnd}`);
}
