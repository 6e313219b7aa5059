import { positionOf, type Span } from "../source/source-file";
import type { Location } from "./analysis";

export function locationOf({ file, start, end }: Span): Location {
  const { line, column } = positionOf(file, start);
  const last = positionOf(file, end);
  return { file: file.path, line, column, endLine: last.line, endColumn: last.column };
}
