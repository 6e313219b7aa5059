import type { LintReport } from "../../run/lint-report";
import { fingerprints } from "./fingerprints";
import type { ReportContext } from "./formatter";
import { printable, printableJson } from "../printable";

/** A GitLab Code Quality report. */
export function formatGitlab({ diagnostics }: LintReport, { lineAt }: ReportContext): string {
  const prints = fingerprints(diagnostics, lineAt);
  return printableJson(
    diagnostics.map(({ message, help, rule, severity, file, line, endLine }, index) => ({
      description: printable(`${message} (help: ${help})`),
      check_name: rule,
      fingerprint: prints[index],
      severity: severity === "error" ? "major" : "minor",
      location: { path: file, lines: { begin: line, end: endLine } },
    })),
  );
}
