import type * as Jsonc from "jsonc-parser";
import { dirname, resolve } from "node:path";
import { statOf } from "../source/file-system";
import { positionOf } from "../source/source-file";
import { UserError } from "../source/user-error";
import type { BaselineEntry } from "./baseline";
import { loadPackage } from "../source/load-package";
import { perPath, relativePath } from "../source/paths";
import { isTable, readStoredFile, StoredFileError } from "../settings/stored-file";
import { writeWhole } from "./write-whole";

const VERSION = 1;

/** Entries with absolute paths. The file holds them relative to itself, so any working folder will do. */
export function readBaseline(cwd: string, path: string): BaselineEntry[] {
  if (!statOf(path)) throw new UserError(`there is no baseline ${relativePath(cwd, path)}; --write-baseline makes one`);
  return parseBaseline(cwd, path, readStoredFile(cwd, path, "baseline"));
}

/** What a baseline holds before it is written again. A file that is something else is refused, and so not lost. */
export function readOldBaseline(cwd: string, path: string): BaselineEntry[] {
  const text = statOf(path)?.isFile() ? readStoredFile(cwd, path, "baseline") : "";
  try {
    return text.trim() === "" ? [] : parseBaseline(cwd, path, text);
  } catch (error) {
    if (!(error instanceof StoredFileError)) throw error;
    throw new StoredFileError(cwd, path, error.line, `${error.problem}; delete the file to write a new baseline there`);
  }
}

/** One entry a line, sorted, so that changes review and merge well. */
export function writeBaseline(cwd: string, path: string, entries: readonly BaselineEntry[]): void {
  const stored = perPath((file) => relativePath(dirname(path), file));
  const lines = entries
    .map(({ file, rule, code, count }) => `\n    ${JSON.stringify({ file: stored(file), rule, code, count })}`)
    .sort();
  writeWhole(cwd, path, `{\n  "version": ${VERSION},\n  "findings": [${lines.join(",")}\n  ]\n}\n`);
}

function parseBaseline(cwd: string, path: string, text: string): BaselineEntry[] {
  // JSON.parse is fast but tells no positions, so the slower parser is for faults only.
  const jsonc = (): typeof Jsonc => loadPackage("jsonc-parser");
  const fault = (offset: number, problem: string): Error =>
    new StoredFileError(cwd, path, positionOf({ path, text }, offset).line, problem);
  const faultAt = (keys: Jsonc.JSONPath, problem: string): Error => {
    const root = jsonc().parseTree(text);
    return fault((root && jsonc().findNodeAtLocation(root, keys))?.offset ?? 0, problem);
  };

  let stored: unknown;
  try {
    stored = JSON.parse(text);
  } catch {
    const errors: Jsonc.ParseError[] = [];
    jsonc().parse(text, errors, { disallowComments: true });
    const cause = errors[0]
      ? jsonc()
          .printParseErrorCode(errors[0].error)
          .replace(/\B(?=[A-Z])/g, " ")
      : "bad text";
    throw fault(errors[0]?.offset ?? 0, `the baseline is not valid JSON: ${cause.toLowerCase()}`);
  }
  if (!isTable(stored) || !("version" in stored)) throw faultAt([], 'not a baseline: it has no "version"');
  if (stored.version !== VERSION) {
    const found = JSON.stringify(stored.version);
    throw faultAt(["version"], `the baseline has version ${found}, and this xzlint reads version ${VERSION}`);
  }
  if (!Array.isArray(stored.findings)) throw faultAt(["findings"], 'not a baseline: it has no list of "findings"');

  const absolute = perPath((file) => resolve(dirname(path), file));
  return stored.findings.map((entry: unknown, index) => {
    const { file, rule, code, count } = isTable(entry) ? entry : ({} as Record<string, unknown>);
    if (typeof file !== "string" || typeof rule !== "string" || typeof code !== "string") {
      throw faultAt(["findings", index], 'an entry needs "file", "rule" and "code" as text');
    }
    if (typeof count !== "number" || !Number.isInteger(count) || count < 1) {
      throw faultAt(["findings", index], 'an entry needs a "count" of 1 or more');
    }
    return { file: absolute(file), rule, code, count };
  });
}
