import type { LineReader } from "../source/source-file";

const LONGEST_CODE = 200;

/**
 * What a finding's line is known by when lines move: its text without layout or a `//` comment.
 * Baselines and CI services store what this returns, so a change here would make every old finding new.
 */
function codeOf(line: string): string {
  const start = line.trimStart().slice(0, 20 * LONGEST_CODE);
  return start.split("//", 1)[0].replace(/\s+/g, " ").trim().slice(0, LONGEST_CODE);
}

/** Equal for findings that a baseline or a CI service should take as the same. Messages may be reworded, so they play no part. */
export function identityOf(file: string, rule: string, code: string): string {
  return JSON.stringify([file, rule, code.replaceAll(" ", "")]);
}

/** `codeOf` for a run's findings, which come line by line and may be thousands to a line. */
export function codeReader(lineAt: LineReader): LineReader {
  let last = { file: "", line: 0, code: "" };
  return (file, line) => {
    if (file !== last.file || line !== last.line) last = { file, line, code: codeOf(lineAt(file, line)) };
    return last.code;
  };
}
