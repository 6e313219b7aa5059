import { loadBackend } from "../../src/syntax/parser/backend";
import { Grammar } from "../../src/syntax/parser/grammar";
import { lowerWhole, mendAndLower, needsMending, outlineUnit, parseShapes } from "../../src/syntax/read-unit";
import { ShapeTable } from "../../src/syntax/shape";

const grammar = new Grammar(await loadBackend());

/** The tree of text that needs no preprocessing. A macro in it counts as undefined. */
export function readText(text, path = "top.sv") {
  const unit = { file: { path }, text, gaps: [], keywordVersions: [] };
  const shapes = new ShapeTable();
  const outline = outlineUnit(unit, shapes);
  parseShapes(outline.pieces.shapesUsed, grammar);
  return needsMending(outline) ? mendAndLower(unit, outline, shapes, grammar) : lowerWhole(unit, outline);
}

/** The first module of text that must give neither an error nor a note. */
export function moduleOf(text, path) {
  const { modules, errors, unread } = readText(text, path);
  const faults = [...errors.map(({ message }) => message), ...unread.map((at) => `unread: ${text.slice(at, at + 40)}`)];
  if (faults.length > 0) throw new Error(faults.join("\n"));
  return modules[0];
}
