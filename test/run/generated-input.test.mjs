// Machine-written RTL is long and deep. Each case ends in a finding, which shows that all of it was read.
import { expect, test } from "vitest";
import { project } from "../support/run-xzlint.mjs";

const repeat = (count, text) => Array.from({ length: count }, (_, index) => text(index)).join("");
const moduleWith = (body) => `module m (input clk, input [15:0] a, output w, output reg y);\n${body}\nendmodule\n`;

function findingsOf(text) {
  const work = project({ "m.v": text });
  const env = { ...work.env, NODE_OPTIONS: "--max-old-space-size=1024" };
  const { diagnostics, notes } = work.report(["--no-cache", "m.v"], { env });
  return { notes, found: diagnostics.map(({ rule, line }) => `${rule}: ${text.split("\n")[line - 1]}`) };
}

test.each([
  ["a chain of 20,000 operators", `assign w = ${repeat(20_000, (at) => `a[${at % 16}] ${"&|^+"[at % 4]} `)}\n1'bx\n;`],
  ["a chain of 20,000 comparisons", `assign w = ${repeat(20_000, (at) => `a == ${at} || `)}\n1'bx\n;`],
  ["a chain of 5,000 ?:", `assign w = ${repeat(5_000, (at) => `a == ${at} ? clk : `)}clk &\n1'bx\n;`],
  ["5,000 else if branches", `always @* ${repeat(5_000, (at) => `if (a == ${at}) y = clk;\nelse `)}y = clk &\n1'bx\n;`],
  [
    "a case of 65,536 items",
    `always @* case (a)\n${repeat(65_536, (at) => `16'd${at}: y = clk;\n`)}default: y = clk &\n1'bx\n;\nendcase`,
  ],
  [
    "a casez of 65,536 items",
    `always @* casez (a)\n${repeat(65_536, (at) => `16'd${at}: y = clk;\n`)}default: y = clk &\n1'bx\n;\nendcase`,
  ],
  ["20,000 brackets on the left", `assign w = ${"(".repeat(20_000)}clk${" & clk)".repeat(20_000)} |\n1'bx\n;`],
  ["20,000 brackets on the right", `assign w = ${"clk & (".repeat(20_000)}\n1'bx\n${")".repeat(20_000)};`],
  [
    "5,000 blocks inside each other",
    `always @* ${"if (clk) begin\n".repeat(5_000)}y = clk &\n1'bx\n;${"end\n".repeat(5_000)}`,
  ],
  ["a concatenation of 100,000 members", `assign w = ^{${"a[0], ".repeat(100_000)}\n1'bx\n};`],
  ["a replication of two thousand million bits", "assign w = clk &\n1'bx\n;\nalways @* y = {2000000000{1'bz}};"],
])("%s is linted", (_, body) => {
  expect(findingsOf(moduleWith(body))).toEqual({ found: ["xz-operand: 1'bx"], notes: [] });
});

test("nesting past the limit is one finding that names the limit", () => {
  const work = project({ "m.v": moduleWith(`assign w = ${"(".repeat(60_000)}clk${")".repeat(60_000)};`) });
  expect(work.report(["m.v"]).diagnostics).toMatchObject([
    { rule: "input-limit", line: 2, message: expect.stringContaining("50000") },
  ]);
});

test("a netlist of 50 MB is linted in a heap of 1 GiB", () => {
  const cells = 660_000;
  const wires = repeat(cells + 2, (at) => `wire n${at};\n`);
  const gates = repeat(cells, (at) => `NAND2_X1 U${at} ( .A1(n${at}), .A2(n${at + 1}), .ZN(n${at + 2}) );\n`);
  const cell = "module NAND2_X1 (input A1, A2, output ZN);\nassign ZN = ~(A1 & A2);\nendmodule\n";
  const text = cell + moduleWith(`${wires}${gates}assign n77 = clk;\nassign w = n9 &\n1'bx\n;`);
  expect(text.length).toBeGreaterThan(50e6);
  expect(findingsOf(text).found).toEqual(["multiple-drivers: assign n77 = clk;", "xz-operand: 1'bx"]);
}, 600_000);
