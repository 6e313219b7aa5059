import type { LintReport } from "../../run/lint-report";
import { printable } from "../printable";

export function formatGcc({ diagnostics }: LintReport): string {
  return diagnostics
    .map((d) => `${printable(`${d.file}:${d.line}:${d.column}: ${d.severity}: ${d.message} [${d.rule}]`)}\n`)
    .join("");
}
