// Models of FPGA vendors' pad cells. Each stands alone, and keeps its vendor's order of ports. A buffer is a gate or an
// operator, never a copy, which would let z through. What is analogue or depends on the device is x, never a guess.
// PINS names the ports that are the package's pins.

import gowin from "./gowin.v";
import intel from "./intel.v";
import lattice from "./lattice.v";
import xilinx from "./xilinx.v";

/** The most common vendor first. */
const LIBRARIES = [xilinx, lattice, intel, gowin];

/** A module, after any `// Also: NAME NAME` lines, which give the other cells that it models. */
const MODEL = /^((?:\/\/ Also:.*\r?\n)*)module (\w+)([^]*?^endmodule)/gm;

let modelsByName: ReadonlyMap<string, readonly string[]> | undefined;

function indexModels(): ReadonlyMap<string, readonly string[]> {
  const models = new Map<string, readonly string[]>();
  for (const [, also, ownName, rest] of LIBRARIES.flatMap((library) => [...library.matchAll(MODEL)])) {
    for (const name of [ownName, ...(also.replaceAll("// Also:", "").match(/\w+/g) ?? [])]) {
      models.set(name, [...(models.get(name) ?? []), `module ${name}${rest}\n`]);
    }
  }
  return models;
}

/** The text of each vendor's model of the cell, the most common vendor first. */
export function padCellModels(name: string): readonly string[] {
  modelsByName ??= indexModels();
  return modelsByName.get(name) ?? [];
}
