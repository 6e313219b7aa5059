import { groupBy } from "../../suppress/group-by";
import type { Diagnostic } from "../../run/judge";
import type { LintReport } from "../../run/lint-report";
import { occurrenceCounter } from "./occurrences";
import { escapeMarkup as xml } from "../printable";
import { describe } from "../wording";

/** One suite a file and one failed test a finding. */
export function formatJunit({ diagnostics }: LintReport): string {
  const byFile = groupBy(diagnostics, ({ file }) => file);
  // Some services take a report without tests for a broken build.
  const passed = suite("xzlint", 0, [`    <testcase classname="xzlint" name="no findings"/>`]);
  const suites = [...byFile].map(([file, found]) => suite(file, found.length, failedTests(found)));
  return [
    `<?xml version="1.0" encoding="UTF-8"?>`,
    `<testsuites name="xzlint" tests="${diagnostics.length || 1}" failures="${diagnostics.length}" errors="0">`,
    ...(suites.length > 0 ? suites : [passed]),
    "</testsuites>\n",
  ].join("\n");
}

function suite(name: string, failures: number, tests: readonly string[]): string {
  const start = `  <testsuite name="${xml(name)}" tests="${tests.length}" failures="${failures}" errors="0">`;
  return [start, ...tests, "  </testsuite>"].join("\n");
}

function failedTests(diagnostics: readonly Diagnostic[]): string[] {
  // GitLab keeps only the first of the tests that share a name.
  const occurrenceOf = occurrenceCounter();
  return diagnostics.map((diagnostic) => {
    const { file, line, column, rule, severity, message } = diagnostic;
    const place = `${rule} at ${file}:${line}:${column}`;
    const occurrence = occurrenceOf(place);
    const name = occurrence > 1 ? `${place} (${occurrence})` : place;
    return [
      `    <testcase classname="${xml(file)}" name="${xml(name)}" file="${xml(file)}" line="${line}">`,
      `      <failure type="${severity}" message="${xml(message)}">${describe(diagnostic).map(xml).join("\n")}</failure>`,
      "    </testcase>",
    ].join("\n");
  });
}
