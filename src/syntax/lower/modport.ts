import { DIRECTIONS } from "../token-kinds";
import type { Direction, Modport } from "../tree";
import { connection } from "./expression";
import type { Reader } from "./reader";

/** The signals of one modport. The subroutines and clocking blocks that it lists are passed over. */
function portsOf(reader: Reader): Modport["ports"] {
  const ports: Modport["ports"][number][] = [];
  let direction: Direction | undefined;
  reader.expect("(");
  do {
    if (DIRECTIONS.has(reader.word())) direction = reader.take() as Direction;
    else if (!reader.isName() && reader.word() !== ".") direction = undefined;
    if (direction && reader.word() === ".") {
      const { name = "", value } = connection(reader);
      ports.push({ name, direction, value });
    } else if (direction) ports.push({ name: reader.name(), direction });
    while (reader.word() !== "," && reader.word() !== ")") reader.skipGroup();
  } while (reader.accept(","));
  reader.expect(")");
  return ports;
}

export function modports(reader: Reader): Modport[] {
  reader.take();
  return reader.separated(() => ({ kind: "modport", name: reader.name(), ports: portsOf(reader) }));
}
