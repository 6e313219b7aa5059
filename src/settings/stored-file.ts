import { readFileSync } from "node:fs";
import { decode } from "../source/decode";
import { causeOf } from "../source/file-system";
import { UserError } from "../source/user-error";
import { relativePath } from "../source/paths";

/** A fault on a line of a configuration or baseline. */
export class StoredFileError extends UserError {
  constructor(
    cwd: string,
    readonly file: string,
    readonly line: number,
    readonly problem: string,
  ) {
    super(`${relativePath(cwd, file)}:${line}: ${problem}`);
  }
}

export function readStoredFile(cwd: string, path: string, kind: string): string {
  try {
    return decode(readFileSync(path));
  } catch (error) {
    throw new UserError(`cannot read the ${kind} ${relativePath(cwd, path)}: ${causeOf(error)}`);
  }
}

export function isTable(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof Date);
}
