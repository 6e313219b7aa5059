// What is claimed of a module depends on how much of the design around it a run has seen.
import { expect, test } from "vitest";
import { lintFiles } from "../../src/index";
import { project } from "../support/run-xzlint.mjs";

const PARENT = "module top (input [7:0] d, output y);\n  leaf #(.W(8)) u (.d(d), .y(y));\nendmodule\n";
const leaf = (items) =>
  `module leaf #(parameter W = 1) (input [W-1:0] d, output y, output [1:0] spare);\n${items}\nendmodule\n`;
const SPARE = "assign spare = 0;";

const HALF = "assign y = ^d; assign spare[0] = 0;";

async function lint(files, paths, options = {}) {
  const { diagnostics, notes } = await lintFiles(paths, { cwd: project(files).folder, cache: false, ...options });
  return { rules: diagnostics.map(({ rule }) => rule), isNoted: notes.join().includes("may mend") };
}

const MENDED_BY_PARENT = [
  ["half of an output that only a parent could read", HALF, "undriven-signal"],
  ["a select that other parameters bring into range", `assign y = d[3]; ${SPARE}`, "select-out-of-range"],
  [
    "a signal that other parameters give a driver",
    `wire w; if (W > 4) assign w = d[4]; assign y = ~w; ${SPARE}`,
    "undriven-signal",
  ],
  [
    "a signal that a longer loop fills",
    `wire [7:0] w; for (genvar n = 0; n < W; n++) assign w[n] = d[n]; assign y = ^w; ${SPARE}`,
    "undriven-signal",
  ],
];

test.each(MENDED_BY_PARENT)("%s is left to the design that uses the file", async (_, items, rule) => {
  const files = { "rtl/leaf.v": leaf(items), "chip/top.v": PARENT };
  expect(await lint(files, ["rtl/leaf.v"])).toEqual({ rules: [], isNoted: true });
  expect(await lint(files, ["."])).toEqual({ rules: [], isNoted: false });
  expect(await lint({ ...files, "xzlint.toml": 'paths = ["."]' }, ["rtl/leaf.v"])).toEqual({
    rules: [],
    isNoted: false,
  });
  expect((await lint(files, ["rtl/leaf.v"], { top: "leaf" })).rules).toEqual([rule]);
  expect((await lint({ "rtl/leaf.v": leaf(items) }, ["rtl/leaf.v"])).rules).toEqual([rule]);
});

test.each([
  ["wire w; assign y = w & d[0];", "undriven-signal"],
  ["wire [3:0] v = d; assign y = v[4];", "select-out-of-range"],
])("what no parent can mend is reported in a file alone: %s", async (items, rule) => {
  expect((await lint({ "leaf.v": leaf(items + SPARE), "top.v": PARENT }, ["leaf.v"])).rules).toEqual([rule]);
});

test("a spare output of a file alone is no finding, unless its name is misspelt", async () => {
  expect((await lint({ "leaf.v": leaf("assign y = ^d;") }, ["leaf.v"])).rules).toEqual([]);
  expect(
    (await lint({ "leaf.v": leaf("assign y = ^d; assign sprae = 0;"), "top.v": PARENT }, ["leaf.v"])).rules,
  ).toEqual(["undriven-signal"]);
});

test("a macro that an earlier file may define excuses a signal only in a file that is part of more", async () => {
  const text = leaf(`wire w;\n\`ifdef FULL\nassign w = d[0];\n\`endif\nassign y = ~w; ${SPARE}`);
  expect((await lint({ "leaf.v": text, "top.v": PARENT }, ["leaf.v"])).rules).toEqual([]);
  expect((await lint({ "leaf.v": text, "top.v": PARENT }, ["."])).rules).toEqual(["undriven-signal"]);
});

test("a name in a comment, or a longer one, is no use of the module", async () => {
  const other = "// leaf u ();\nmodule other (input a);\n  leaf2 u ();\nendmodule\n";
  expect((await lint({ "leaf.v": leaf(HALF), "other.v": other }, ["leaf.v"])).rules).toEqual(["undriven-signal"]);
});

test("a new parent is noticed through the cache", () => {
  const work = project({ "leaf.v": leaf(HALF) });
  expect(work.report(["leaf.v"]).found).toEqual(["leaf.v:1 undriven-signal"]);
  work.write("top.v", PARENT);
  expect(work.report(["leaf.v"]).found).toEqual([]);
});

test.each([
  [`assign y = d[3]; ${SPARE}`, []],
  [`assign y = d[W]; ${SPARE}`, ["select-out-of-range"]],
  [`wire w; if (W > 4) assign w = d[4]; assign y = ~w; ${SPARE}`, []],
  [`wire w, v; if (W > 4) assign {w, v} = d; else assign v = 0; assign y = w | v; ${SPARE}`, ["undriven-signal"]],
  ["if (W > 4) assign {y, spare} = d; else assign y = 0;", []],
  ["assign y = ^d;", ["undriven-signal"]],
])("in a folder, the defaults of a module that nothing instantiates may be placeholders: %s", async (items, rules) => {
  expect((await lint({ "leaf.v": leaf(items) }, ["."])).rules).toEqual(rules);
});

test("the members of an interface are driven by modules that are not there", async () => {
  const files = {
    "link.sv": "interface link #(W = 1);\n  logic [W-1:0] data;\n  wire any = |data;\nendinterface\n",
    "user.sv": "module user (link l, output y);\n  assign y = l.data[3] & l.any;\nendmodule\n",
  };
  for (const paths of [["link.sv"], ["user.sv"], ["."]]) expect((await lint(files, paths)).rules).toEqual([]);
});

test("a top without ports is a harness, which drives and reads its own signals", async () => {
  const files = {
    "harness.v": "module harness;\n  reg [7:0] d;\n  wire y;\n  leaf #(8) u (.d(d), .y(y));\nendmodule\n",
    "leaf.v": leaf("wire w; assign y = w & d[0];"),
  };
  expect((await lint(files, ["."])).rules).toEqual(["undriven-signal"]);
});
