// The pad cells' models, against the cell libraries of Yosys and against the vendors' truth tables, in Icarus.
import { execFileSync } from "node:child_process";
import { readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { padCellModels } from "../../src/elaborate/cells/index.ts";
import { project, ROOT } from "../support/run-xzlint.mjs";
import { linesOf, runIcarus } from "./simulators.mjs";

const VENDORS = ["xilinx", "lattice", "intel", "gowin"];
const read = (path) => readFileSync(join(ROOT, path), "utf8");

function portsOf(text) {
  const list = /\(([^()]*)\);/.exec(text)[1];
  let direction, width;
  return list.split(",").map((port) => {
    const [, keyword, msb, name] = /^\s*(?:(input|output|inout) (?:tri[01] )?(?:\[(\d+):0\] )?)?(\w+)\s*$/.exec(port);
    if (keyword) [direction, width] = [keyword, Number(msb ?? 0) + 1];
    return { name, direction, width };
  });
}

const CELLS = [];
for (const vendor of VENDORS) {
  for (const [, own, others] of read(`src/elaborate/cells/${vendor}.v`).matchAll(/^module (\w+)|^\/\/ Also: (.*)/gm)) {
    for (const name of (own ?? others).split(" ")) {
      const text = padCellModels(name)[CELLS.filter((cell) => cell.name === name).length];
      CELLS.push({ vendor, name, text, ports: portsOf(text) });
    }
  }
}
const cellOf = (name) => CELLS.find((cell) => cell.name === name);

const combinations = (choices) =>
  Object.entries(choices).reduce(
    (rows, [key, values]) => rows.flatMap((row) => values.map((value) => ({ ...row, [key]: value }))),
    [{}],
  );

/**
 * Drives the instances' inputs, and their inouts from outside, with each step. A pin that is in no step is left open.
 * Gives, by step and then by instance, the value of each output and inout.
 */
function simulate(source, ports, instances, steps, flags = []) {
  const driven = ports.filter(({ name }) => name in steps[0]);
  const seen = ports.filter(({ direction }) => direction !== "input");
  const placed = instances.map(({ module, parameters = {}, pulledUp }, at) => {
    const overrides = Object.entries(parameters).map(([name, value]) => `.${name}(${JSON.stringify(value)})`);
    const pins = ports.filter((port) => driven.includes(port) || seen.includes(port));
    return `
      ${pins.map(({ name, width }) => `wire [${width - 1}:0] n${at}_${name};`).join(" ")}
      ${driven.map(({ name }) => `assign n${at}_${name} = d_${name};`).join(" ")}
      ${pulledUp ? `pullup (n${at}_${pulledUp});` : ""}
      ${module} ${overrides.length > 0 ? `#(${overrides})` : ""} u${at} (${pins.map(({ name }) => `.${name}(n${at}_${name})`)});`;
  });
  const stimulus = steps.map((step) => `${driven.map(({ name }) => `d_${name} = 'b${step[name]};`).join(" ")} show;`);
  const shown = instances.flatMap((_, at) => seen.map(({ name }) => `n${at}_${name}`));
  const bench = `
    module bench;
      ${driven.map(({ name, width }) => `reg [${width - 1}:0] d_${name};`).join(" ")}
      ${placed.join("")}
      task show; #1000 $display("%b", {${shown}}); endtask
      initial begin ${stimulus.join("\n")} end
    endmodule`;
  return linesOf(runIcarus(`${source}\n${bench}`, ["-s", "bench", ...flags])).map((line) =>
    instances.map((_, at) => Object.fromEntries(seen.map(({ name }, bit) => [name, line[at * seen.length + bit]]))),
  );
}

/** One instance of our model, and its outputs and inouts after each step. */
const run = ({ name, text, ports }, parameters, steps) =>
  simulate(text, ports, [{ module: name, parameters }], steps).map(([pins]) => pins);

/** Every 0 and 1 on the inputs, with z as well on inouts and on the inputs that `floats` picks. */
function allInputs(ports, floats = () => false) {
  const values = ({ name, direction, width }) =>
    width > 1 ? ["0", "1", "10"] : direction === "inout" || floats(name) ? ["0", "1", "z"] : ["0", "1"];
  const driven = ports.filter(({ direction }) => direction !== "output");
  return combinations(Object.fromEntries(driven.map((port) => [port.name, values(port)])));
}

describe("the index", () => {
  test("gives each vendor's model of a shared name, Xilinx first", () => {
    expect(padCellModels("IOBUF").map((text) => portsOf(text).at(-1).name)).toEqual(["T", "OEN"]);
  });

  test.each(["", "iobuf", "BUFG", "constructor", "Also"])("has no cell named %j", (name) => {
    expect(padCellModels(name)).toEqual([]);
  });

  test("gives one whole module of that name", () => {
    const isWhole = ({ name, text }) =>
      text.startsWith(`module ${name} `) && text.endsWith("endmodule\n") && text.match(/module\b/g).length === 2;
    expect(CELLS.filter((cell) => !isWhole(cell))).toEqual([]);
  });

  test("knows the cells that the manual lists", () => {
    const lists = /^## The cells$([^]*?)^## /m.exec(read("docs/pad-cells.md"))[1];
    const listed = lists.split(/^### /m).slice(1);
    const namesIn = (text) => [...text.matchAll(/`(\w+)`/g)].map(([, name]) => name).sort();
    const namesOf = (vendor) => CELLS.filter((cell) => cell.vendor === vendor).map(({ name }) => name);
    expect(listed.map(namesIn)).toEqual(VENDORS.map((vendor) => namesOf(vendor).sort()));
  });

  test.each(VENDORS)("%s.v is Verilog-2005, and xzlint finds nothing in it", (vendor) => {
    const models = CELLS.filter((cell) => cell.vendor === vendor).map(({ text }) => text);
    expect(runIcarus(models.join(""), ["-g2005"])).toBe("");
    expect(project({ "cells.v": models.join("") }).report(["cells.v"]).found).toEqual([]);
  });
});

describe("against Yosys", () => {
  const yosys = execFileSync("sh", ["-c", "command -v yosys"], { encoding: "utf8" }).trim();
  const SHARE = join(realpathSync(yosys), "../../share/yosys");
  /** The vendor, the file, how many of our cells it has at least, and whether it has their behaviour. */
  const LIBRARIES = [
    ["xilinx", "xilinx/cells_sim.v", 5, true],
    ["xilinx", "xilinx/cells_xtra.v", 27, false],
    ["lattice", "ice40/cells_sim.v", 3, true],
    ["lattice", "ecp5/cells_sim.v", 14, true],
    ["lattice", "nexus/cells_sim.v", 4, true],
    ["intel", "intel/cycloneiv/cells_sim.v", 2, true],
    ["intel", "intel/cycloneive/cells_sim.v", 2, true],
    ["intel", "intel/cyclone10lp/cells_sim.v", 2, true],
    ["intel", "intel/max10/cells_sim.v", 2, true],
    ["intel", "intel_alm/cyclonev/cells_sim.v", 2, true],
    ["intel", "intel_alm/common/megafunction_bb.v", 2, false],
    ["gowin", "gowin/cells_sim.v", 5, true],
  ];

  /** Our cells that the library has, each with the library's ports as `theirs`. */
  function sharedCells(vendor, file) {
    const script = `read_verilog -lib -nowb -I${join(SHARE, file, "..")} ${join(SHARE, file)}; write_json`;
    const { modules } = JSON.parse(execFileSync(yosys, ["-q", "-p", script], { maxBuffer: 1 << 28, stdio: "pipe" }));
    const portOf = ([name, { direction, bits }]) => ({ name, direction, width: bits.length });
    return CELLS.filter((cell) => cell.vendor === vendor && cell.name in modules).map((cell) => ({
      ...cell,
      theirs: Object.entries(modules[cell.name].ports).map(portOf),
    }));
  }

  /** Every combination in a scattered order, twice, with one pin changing at a time so that no clock races its data. */
  function walkThrough(rows) {
    const steps = [rows[0]];
    for (let count = 1; count <= 2 * rows.length; count++) {
      for (const [name, value] of Object.entries(rows[(count * 101) % rows.length])) {
        if (steps.at(-1)[name] !== value) steps.push({ ...steps.at(-1), [name]: value });
      }
    }
    return steps;
  }

  function modesOf(name) {
    if (name === "TRELLIS_IO") return combinations({ DIR: ["INPUT", "OUTPUT", "BIDIR"] });
    if (!name.startsWith("SB_")) return [{}];
    const pulled = name === "SB_IO_OD" ? [] : combinations({ PIN_TYPE: [0b000001, 0b101001, 0b110100], PULLUP: [1] });
    return [...combinations({ PIN_TYPE: [...Array(64).keys()], NEG_TRIGGER: [0, 1] }), ...pulled];
  }

  /** Where ours may be x though Yosys gives a level: double-rate data, a held input, and an equal pair. */
  function isUnmodelled({ PIN_TYPE = 1 }, pin, step) {
    const isHeld = PIN_TYPE & 2 && (step.LATCH_INPUT_VALUE ?? step.LATCHINPUTVALUE) === "1";
    const isDoubleRate = PIN_TYPE >= 16 && (PIN_TYPE & 12) === 0;
    return isDoubleRate || pin === "DIN1" || (isHeld && /0$|GLOBAL/.test(pin)) || ("AN" in step && step.A === step.AN);
  }

  function differences(file, { vendor, name, text, theirs }) {
    // Yosys drives I of this cell in place of O.
    if (vendor === "gowin" && name === "IOBUF") return [];
    // Yosys drives only one pin of a pair here, and ignores the other enables of Intel's cells.
    const ignored = [
      "ZN",
      "OC",
      "obar",
      "devoe",
      "dynamicterminationcontrol",
      ...(/^intel\//.test(file) ? ["oe"] : []),
    ];
    const ports = theirs.filter((port) => !ignored.includes(port.name));
    const modes = modesOf(name);
    const instances = modes.flatMap((parameters) => [
      { module: "ours", parameters },
      { module: name, parameters, pulledUp: parameters.PULLUP ? "PACKAGE_PIN" : undefined },
    ]);
    const source = `\`include "${join(SHARE, file)}"\n${text.replace(name, "ours")}`;
    const steps = walkThrough(allInputs(ports));
    const flags = ["-DNO_ICE40_DEFAULT_ASSIGNMENTS", "-I", join(SHARE, file, "..")];
    const results = simulate(source, ports, instances, steps, flags);
    // Yosys has no pulls in ECP5 cells.
    const pull = { PU: "1", PD: "0" }[name.slice(-2)];
    const found = [];
    // Its registers start as x, so the first time through only fills them.
    for (let at = Math.floor(steps.length / 2) - 1; at < steps.length && found.length < 3; at++) {
      modes.forEach((mode, index) => {
        for (const [pin, ours] of Object.entries(results[at][2 * index])) {
          const other = results[at][2 * index + 1][pin];
          if (ours === other || (other === "z" && ours === pull)) continue;
          if (ours === "x" && (other === "z" || isUnmodelled(mode, pin, steps[at]))) continue;
          found.push({ name, mode, step: steps[at], pin, ours, other });
        }
      });
    }
    return found.slice(0, 3);
  }

  test.each(LIBRARIES)("%s in %s", (vendor, file, count, hasBehaviour) => {
    const cells = sharedCells(vendor, file);
    expect(cells.length).toBeGreaterThanOrEqual(count);
    for (const { name, ports, theirs } of cells) {
      expect(ports, name).toEqual(expect.arrayContaining(theirs));
      // The older Intel libraries leave out the ports that Yosys never connects.
      if (!file.startsWith("intel/")) expect(ports.length, name).toBe(theirs.length);
      // This library is made from the vendor's own, so it also has the order.
      if (file === "xilinx/cells_xtra.v") expect(ports, name).toEqual(theirs);
    }
    if (hasBehaviour) expect(cells.flatMap((cell) => differences(file, cell))).toEqual([]);
  });
});

describe("against the truth tables", () => {
  const buffer = (value) => (value === "z" ? "x" : value);
  const invert = (value) => ({ 0: "1", 1: "0" })[value] ?? "x";
  const receive = (plus, minus) => ({ 10: "1", "01": "0" })[plus + minus] ?? "x";
  const resolve = (one, other = "z") => (one === "z" ? other : other === "z" || other === one ? one : "x");

  /** What each pin is for. The rest are controls. */
  const ROLES = [
    [/^(IBUF|.LVDS_IBUF)/, { pad: "I", padBar: "IB", received: "O", receivedBar: "OB" }],
    [/^(OBUF|TBUF|OBZ|OB$|.LVDS_[OT]BUF)/, { data: "I", pad: "O", padBar: "OB" }],
    [
      /IOBUF(?!$|_DIFF$)|^(IOBUF|.LVDS_IOBUF|I3C_IOBUF)/,
      { data: "I", pad: "IO", padBar: "IOB", received: "O", receivedBar: "OB" },
    ],
    [/^IB(PU|PD)?$/, { pad: "I", received: "O" }],
    [/^BB/, { data: "I", pad: "B", received: "O" }],
    [/^ILVDS/, { pad: "A", padBar: "AN", received: "Z" }],
    [/^OLVDS/, { data: "A", pad: "Z", padBar: "ZN" }],
    [/^OBCO/, { data: "I", pad: "OT", padBar: "OC" }],
    [/^(TRI|OPNDRN)$/i, { data: "in", pad: "out" }],
    [/^alt_inbuf|_ibuf$/i, { pad: "i", padBar: "ibar", received: "o" }],
    [/^alt_outbuf|_obuf$/i, { data: "i", pad: "o", padBar: "obar" }],
    [/^alt_iobuf/i, { data: "i", pad: "io", padBar: "iobar", received: "o" }],
  ];
  const rolesOf = (name) => ROLES.find(([pattern]) => pattern.test(name))?.[1];

  function expected({ name, ports }, mode, pins) {
    const { data, pad, padBar, received, receivedBar } = rolesOf(name);
    const isOn = (parameter) => /^(true|on)$/i.test(mode[parameter] ?? "");
    const isOpenDrain = /opndrn/i.test(name) || pins.MODESEL === "1" || isOn("open_drain_output");
    const pull = /PU$/.test(name) || isOn("weak_pull_up_resistor") ? "1" : /PD$/.test(name) ? "0" : "z";
    const level = (pin, value, ownRelease) => {
      const isReleased = [pins.T, pins.OEN, ownRelease].includes("1") || [pins.oe, pins.devoe].includes("0");
      const isDriving = data && !isReleased && !(isOpenDrain && pins[data] === "1");
      const driven = !isDriving ? "z" : pins.dynamicterminationcontrol === "1" ? "x" : value;
      return resolve(driven, pins[pin]).replace("z", pull);
    };
    const plus = level(pad, buffer(pins[data]), pins.TM);
    const minus = level(padBar, invert(pins[data]), pins.TS);
    const isPair = /_ibuf$/.test(name) ? isOn("differential_mode") : ports.some((port) => port.name === padBar);
    const canDisable = (mode.USE_IBUFDISABLE ?? (/E3$/.test(name) ? "FALSE" : "TRUE")) === "TRUE";
    const isOff =
      ("IBUFDISABLE" in pins && canDisable && (pins.IBUFDISABLE === "1" || [pins.T, pins.TM, pins.TS].includes("0"))) ||
      (pins.OSC_EN ?? "0") !== "0" ||
      (isOn("listen_to_nsleep_signal") && pins.nsleep === "0");
    const input = isOff ? "x" : isPair ? receive(plus, minus) : buffer(plus);
    const values = { [pad]: plus, [padBar]: minus, [received]: input, [receivedBar]: invert(input) };
    return Object.fromEntries(
      ports.filter(({ direction }) => direction !== "input").map((port) => [port.name, values[port.name]]),
    );
  }

  const SETTINGS = {
    USE_IBUFDISABLE: ["TRUE", "FALSE"],
    weak_pull_up_resistor: ["on", "ON", "off"],
    differential_mode: ["true", "TRUE"],
    open_drain_output: ["true", "TRUE", "FALSE"],
    listen_to_nsleep_signal: ["true"],
  };
  const modesOf = ({ text }) => [
    {},
    ...Object.entries(SETTINGS).flatMap(([name, values]) =>
      text.includes(name) ? combinations({ [name]: values }) : [],
    ),
  ];

  test("every cell has a table here, or a test of its own", () => {
    const others = CELLS.map(({ name }) => name).filter((name) => !rolesOf(name));
    expect(others.filter((name) => !/^(SB_|TRELLIS_IO$|PULL|KEEPER$|alt_bidir)/i.test(name))).toEqual([]);
  });

  test.each(CELLS.filter(({ name }) => rolesOf(name)))("$vendor $name", (cell) => {
    const { data, pad, padBar } = rolesOf(cell.name);
    // An open drain with unknown data is 0 or z, which a table of single values cannot say.
    const canFloat = (pin) => [pad, padBar].includes(pin) || (pin === data && !/opndrn|I3C|_obuf$/i.test(cell.name));
    const steps = allInputs(cell.ports, canFloat);
    for (const mode of modesOf(cell)) {
      const actual = run(cell, mode, steps).map((pins, at) => ({ mode, step: steps[at], pins }));
      expect(actual).toEqual(steps.map((step) => ({ mode, step, pins: expected(cell, mode, step) })));
    }
  });

  test.each(CELLS.filter(({ name }) => /^alt_bidir/i.test(name)))("$name passes a level the way oe says", (cell) => {
    const steps = allInputs(cell.ports);
    const isPair = "iobar" in steps[0];
    const table = ({ oe, bidirin, io, iobar }) =>
      oe === "1"
        ? { bidirin, io: resolve(buffer(bidirin), io), iobar: isPair ? resolve(invert(bidirin), iobar) : undefined }
        : { bidirin: resolve(isPair ? receive(io, iobar) : buffer(io), bidirin), io, iobar };
    expect(run(cell, {}, steps)).toEqual(steps.map(table));
  });

  const levelsOf = (name, mode, pin, levels, others = {}) =>
    run(
      cellOf(name),
      mode,
      [...levels].map((level) => ({ ...others, [pin]: level })),
    );
  const only = (pin, rows) => rows.map((pins) => pins[pin]).join("");

  test.each([
    ["PULLUP", {}, "O", {}, "01111"],
    ["PULLDOWN", {}, "O", {}, "00100"],
    ["KEEPER", {}, "O", {}, "00111"],
    ["ALT_IOBUF", { enable_bus_hold: "ON" }, "io", { oe: "0" }, "00111"],
    ["ALT_IOBUF_DIFF", { enable_bus_hold: "on" }, "iobar", { oe: "0" }, "00111"],
    ["cyclonev_io_obuf", { bus_hold: "true" }, "o", { oe: "0" }, "00111"],
  ])("%s with %j settles a released pad", (name, mode, pin, others, levels) => {
    expect(only(pin, levelsOf(name, mode, pin, "0z1zz", others))).toBe(levels);
  });

  test.each([
    ["ALT_INBUF", { enable_bus_hold: "on" }],
    ["cycloneive_io_ibuf", { bus_hold: "true" }],
  ])("%s with %j keeps its last input", (name, mode) => {
    expect(only("o", levelsOf(name, mode, "i", "0z1z"))).toBe("0011");
  });

  test.each([
    ["cycloneive_io_obuf", {}, "i", "o"],
    ["cyclonev_io_obuf", {}, "i", "o"],
    ["TRELLIS_IO", { DIR: "OUTPUT" }, "I", "B"],
    ["SB_IO", { PIN_TYPE: 0b011001 }, "D_OUT_0", "PACKAGE_PIN"],
  ])("%s drives with its other inputs open, and passes no z", (name, mode, data, pad) => {
    expect(only(pad, levelsOf(name, mode, data, "01z"))).toBe("01x");
  });

  test("SB_IO_OD takes DIN1 at the second edge, and gives x if the clock enable changed since the first", () => {
    const rows = ["011", "111", "011", "010", "110", "010", "000", "001", "101", "001", "101", "111", "011"];
    const steps = rows.map(([INPUTCLK, CLOCKENABLE, PACKAGEPIN]) => ({ INPUTCLK, CLOCKENABLE, PACKAGEPIN }));
    expect(only("DIN1", run(cellOf("SB_IO_OD"), {}, steps).slice(2))).toBe("1110000000x");
  });

  test("SB_IO starts released, and clocks with CLOCK_ENABLE open", () => {
    const rows = levelsOf("SB_IO", { PIN_TYPE: 0b110101 }, "OUTPUT_CLK", "01", { D_OUT_0: "1", OUTPUT_ENABLE: "1" });
    expect([only("PACKAGE_PIN", rows), only("D_IN_0", rows)]).toEqual(["z1", "x1"]);
  });
});
