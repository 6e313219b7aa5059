import type { Diagnostic } from "../../run/judge";
import type { LintReport } from "../../run/lint-report";
import { printable } from "../printable";
import { describe } from "../wording";

/** Workflow commands, which GitHub Actions turns into annotations. */
export function formatGithub({ diagnostics }: LintReport): string {
  return diagnostics.map((diagnostic) => `${command(diagnostic)}\n`).join("");
}

function command(diagnostic: Diagnostic): string {
  const { file, line, column, endLine, endColumn, rule, severity } = diagnostic;
  // An annotation may have columns only if it is on one line.
  const columns = line === endLine ? { col: column, endColumn } : {};
  const properties = Object.entries({ file, line, endLine, ...columns, title: `xzlint ${rule}` })
    .map(([name, value]) => `${name}=${encodeProperty(String(value))}`)
    .join(",");
  // The log shows the message alone, and only ten errors a step become annotations, so the message names the place too.
  const message = [...describe(diagnostic), printable(`at ${file}:${line}:${column} [${rule}]`)].join("\n");
  return `::${severity} ${properties}::${encodeMessage(message)}`;
}

function encodeMessage(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function encodeProperty(text: string): string {
  return printable(text.replace(/[%\r\n:,]/g, encodeURIComponent));
}
