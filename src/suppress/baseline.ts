import { existsSync } from "node:fs";
import type { LineReader } from "../source/source-file";
import type { Finding } from "../results/analysis";
import { codeReader, identityOf } from "./finding-identity";

/** `count` accepted findings of one rule, on lines of one file that read as `code`. */
export interface BaselineEntry {
  readonly file: string;
  readonly rule: string;
  readonly code: string;
  readonly count: number;
}

function tally(entries: readonly BaselineEntry[]): Map<string, BaselineEntry> {
  const byIdentity = new Map<string, BaselineEntry>();
  for (const entry of entries) {
    const identity = identityOf(entry.file, entry.rule, entry.code);
    const known = byIdentity.get(identity);
    byIdentity.set(identity, known ? { ...known, count: known.count + entry.count } : entry);
  }
  return byIdentity;
}

export function baselineOf(findings: readonly Finding[], lineAt: LineReader): BaselineEntry[] {
  const codeAt = codeReader(lineAt);
  return [
    ...tally(findings.map(({ file, rule, line }) => ({ file, rule, code: codeAt(file, line), count: 1 }))).values(),
  ];
}

/** Splits off the findings that the baseline does not accept, and the entries, or parts of them, that matched none. */
export function applyBaseline(
  entries: readonly BaselineEntry[],
  findings: readonly Finding[],
  lineAt: LineReader,
): { fresh: Finding[]; unmatched: BaselineEntry[] } {
  const left = tally(entries);
  const codeAt = codeReader(lineAt);
  const fresh = findings.filter(({ file, rule, line }) => {
    const identity = identityOf(file, rule, codeAt(file, line));
    const entry = left.get(identity);
    if (!entry?.count) return true;
    left.set(identity, { ...entry, count: entry.count - 1 });
    return false;
  });
  return { fresh, unmatched: [...left.values()].filter((entry) => entry.count > 0) };
}

/** Whether a run speaks for a file: it checked the file, or the file is gone. */
export function speaksFor(checkedFiles: ReadonlySet<string>, file: string): boolean {
  return checkedFiles.has(file) || !existsSync(file);
}
