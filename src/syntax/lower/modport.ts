import { DIRECTIONS } from "../token-kinds";
import type { Direction, Modport } from "../tree";
import { connection } from "./expression";
import type { Lowering } from "./lowering";
import type { Reader } from "./reader";

/** Passes over the rest of an entry, and tells whether an unknown macro stands in it outside brackets. */
function skipEntry(reader: Reader): boolean {
  let holdsHole = false;
  while (reader.word() !== "," && reader.word() !== ")") {
    holdsHole ||= reader.word() === "<hole>";
    reader.skipGroup();
  }
  return holdsHole;
}

/** The signals of one modport. The subroutines and clocking blocks that it lists are passed over. */
function portsOf(reader: Reader, lowering: Lowering): Modport["ports"] {
  const ports: Modport["ports"][number][] = [];
  let direction: Direction | undefined;
  reader.expect("(");
  do {
    const { at } = reader;
    if (skipEntry(reader)) {
      // The macro may also hold the direction of the entries after it.
      direction = undefined;
      lowering.losses++;
      continue;
    }
    reader.at = at;
    if (DIRECTIONS.has(reader.word())) direction = reader.take() as Direction;
    else if (!reader.isName() && reader.word() !== ".") direction = undefined;
    if (direction && reader.word() === ".") {
      const { name = "", value } = connection(reader);
      ports.push({ name, direction, value });
    } else if (direction) ports.push({ name: reader.name(), direction });
    skipEntry(reader);
  } while (reader.accept(","));
  reader.expect(")");
  return ports;
}

export function modports(reader: Reader, lowering: Lowering): Modport[] {
  const all: Modport[] = [];
  reader.take();
  while (!reader.accept(";")) {
    if (reader.word(1) === "(") all.push({ kind: "modport", name: reader.name(), ports: portsOf(reader, lowering) });
    else if (reader.take() === "<hole>") lowering.losses++;
  }
  return all;
}
