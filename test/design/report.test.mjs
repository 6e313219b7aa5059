import { expect, test } from "vitest";
import { lintFiles, reportDrivers } from "../../src/index";
import { markedFixtures } from "../support/marked-fixtures.mjs";
import { project } from "../support/run-xzlint.mjs";

const PORTS = "input clk, en, other, a, b, input [1:0] sel, input [3:0] d";
const optionsFor = (text) => ({ cwd: project({ "m.sv": text }).folder, config: false, cache: false });
const reportOn = (items, others = "") =>
  reportDrivers("m.sv", optionsFor(`module m (${PORTS});\n${items}\nendmodule\n${others}`));
const busOf = async (items, others) => (await reportOn(items, others)).nets.find(({ name }) => name === "m.y");
const copied = (process) => `reg r; wire y = r; ${process}`;
const PAD = "module pad (input en, d, inout io); assign io = en ? d : 1'bz; endmodule";

test.each([
  ["wire y = en ? a : 1'bz;", { kind: "three-state", enable: "en", data: "a", registered: false, strength: "strong" }],
  ["wire y = en ? 1'bz : a;", { enable: "!en" }],
  ["wire y = en ? a : other ? b : 'z;", { enable: "en || other", data: "a, b" }],
  ["wire y = en ? (sel == 2'd1 ? a : 'z) : 'z;", { enable: "en && (sel == 2'd1)" }],
  ["localparam LOW = 1; wire y = LOW ? (en ? 'z : a) : (en ? a : 'z);", { enable: "!en" }],
  ["localparam OFF = 1'bz; wire y = en ? a : OFF;", { kind: "three-state", enable: "en" }],
  ["wire y = en ? 1'b0 : 1'bz;", { kind: "open-drain", enable: "en" }],
  ["wire y = a ? 1'bz : a;", { kind: "open-drain", enable: "!a" }],
  [
    "wire y; assign (strong0, highz1) y = a;",
    { kind: "open-drain", enable: "!a", data: "0", strength: "(strong0, highz1)" },
  ],
  ["wire y; bufif0 (y, a, en);", { kind: "three-state", enable: "!en" }],
  ["wire y; notif1 (y, a, en);", { enable: "en", data: "~a" }],
  ["wire y; pullup (weak1) (y); bufif1 (y, a, en);", { kind: "pull", enable: null, data: "1", strength: "weak" }],
  ["reg y; always @* begin y = 'z; if (en) y = a; end", { kind: "three-state", enable: "en", registered: false }],
  ["reg y; always @* case (sel) 2'd2: y = a; default: y = 'z; endcase", { enable: "sel == 2'd2" }],
  ["reg y; always @(posedge clk) y <= en ? a : 'z;", { kind: "three-state", enable: "en", registered: true }],
  ["reg y; always @(posedge clk) if (en) y <= a; else if (other) y <= 'z;", { kind: "three-state", registered: true }],
  ["reg y; always_latch if (clk) y = en ? a : 'z;", { kind: "three-state", registered: false }],
  ["reg y; task drive(output o); o = en ? a : 'z; endtask always @* drive(y);", { kind: "three-state" }],
  [copied("always @* if (sel[1]) r = a; else r = 'z;"), { kind: "three-state", enable: "sel[1]", data: "a" }],
  [copied("always @(posedge clk) r <= en ? a : 'z;"), { enable: "en", registered: true }],
  ["wire w = en ? a : 'z, y = w; assign w = other ? b : 'z;", { enable: "w is driven" }],
  ["wire [7:0] y; assign y[5:2] = en ? d : 'z;", { bits: [5, 2] }],
  ["wire [1:8] y; assign y[2 +: 4] = en ? d : 'z;", { bits: [2, 5] }],
  ["wire [3:0] y; if (1) begin : io assign y = en ? d : 'z; end", { bits: [3, 0], instance: "m.io" }],
])("the first driver of %s", async (items, expected) => {
  expect((await busOf(items)).drivers[0]).toMatchObject(expected);
});

test.each([
  "wire [2:0] y = {other ? d[1:0] : 2'bz, en ? a : 1'bz};",
  "reg [2:0] y; always @* begin y = 'z; if (en) y[0] = a; if (other) y[2:1] = d[1:0]; end",
])("bits with different enables are different drivers in %s", async (items) => {
  expect((await busOf(items)).drivers).toMatchObject([
    { bits: [0, 0], enable: "en" },
    { bits: [2, 1], enable: "other" },
  ]);
});

test.each([
  ["wire y = en ? a : 'z;", "single", "z"],
  ["wire y = en ? a : 'z; assign y = 'z;", "single", "z"],
  ["wire y = en ? a : 'z; assign y = en ? 'z : b;", "exclusive", "never"],
  ["wire y = sel == 0 ? a : 'z; assign y = sel + 2'd1 == 2'd0 ? b : 'z;", "exclusive", "z"],
  ["tri0 y = en ? a : 'z;", "single", "0"],
  ["tri1 y = sel == 1 ? a : 'z; assign y = sel[1] ? b : 'z;", "exclusive", "1"],
  ["wire y = en ? a : 'z; pulldown (y);", "single", "0"],
  ["wire y = en ? a : 'z; assign (weak0, weak1) y = 1'b0; pullup (y);", "single", "1"],
  ["trireg y = en ? a : 'z;", "single", "hold"],
  ["wire y = en ? a : 'z; assign (weak0, weak1) y = y;", "single", "hold"],
  ["wire y = en ? a : 'z, n = !y; not (weak0, weak1) (y, n);", "single", "hold"],
  ["wand y = a; assign y = b;", "wired", "never"],
  ["wor y = en ? a : 'z; assign y = en ? b : 'z;", "wired", "z"],
  ["tri1 y = en ? 1'b0 : 'z; assign y = other ? 1'b0 : 'z;", "wired", "1"],
  ["supply0 y; assign y = a;", "wired", "never"],
  [
    "function automatic real f(real v[]); return v[0]; endfunction nettype real t with f; t y; assign y = 1.0, y = 2.0;",
    "wired",
    "never",
  ],
  ["wire y = en ? a : 'z; assign y = other ? b : 'z;", "unproved", "z"],
  ["wire y = en && ext.x ? a : 'z; assign y = !en ? b : 'z;", "exclusive", "z"],
  ["wor any = en; assign any = other; wire y = any ? 'z : a; assign y = en ? b : 'z;", "exclusive", "z"],
  ["wire y = a; assign y = b;", "conflict", "never"],
  ["uwire y = en ? a : 'z; assign y = en ? 'z : b;", "conflict", "never"],
  ["wire y; pad u (en, a, y), v (!en, b, y);", "exclusive", "never"],
])("%s is %s and idles at %s", async (items, verdict, idle) => {
  expect(await busOf(items, PAD)).toMatchObject({ verdict, idle });
});

test("a witness names the design's own inputs and registers", async () => {
  const items =
    "reg [1:0] state; always @(posedge clk) state <= sel; wire y; pad u (^state && en, a, y), v (state != 1, b, y);";
  const { witness, drivers } = await busOf(items, PAD);
  expect(witness).toMatchObject({ drivers: [0, 1], inputs: { "m.en": "1'b1", "m.state": "2'b10" }, resolves: "x" });
  expect(witness.inputs["m.a"]).not.toBe(witness.inputs["m.b"]);
  expect(drivers).toMatchObject([
    { instance: "m.u", line: 4 },
    { instance: "m.v", line: 4 },
  ]);
});

test.each([
  ["vendor u (y);", /module vendor was not found/],
  ["stub u (y);", /stub has nothing but ports/],
  ["assign y[missing::TOP:0] = 0;", /could not be evaluated/],
  ["if (missing::FAST) assign y = 0;", /generate condition/],
  ["wire w; tranif1 (y[0], w, a);", /both ways/],
  ["assign y = ext.on ? ~d : 'z;", /could not be followed/],
])("beside %s nothing is proved, and the report says why", async (item, reason) => {
  const net = await busOf(`wire [3:0] y = en ? d : 'z; ${item}`, "module stub (inout [3:0] w); endmodule");
  expect(net.verdict).toBe("unproved");
  expect(net.reason).toMatch(reason);
});

test("a driver into an interface port is unknown, and the report says why", async () => {
  const { nets } = await reportOn(
    "",
    "module n (link.master bus, input en); assign bus.data = en ? 1'b0 : 'z; endmodule",
  );
  expect(nets).toMatchObject([
    { verdict: "unproved", reason: expect.stringContaining("interface"), drivers: [{ kind: "unknown" }] },
  ]);
});

test("nets with one plain driver a bit are not listed, nor are memories", async () => {
  const memory = "reg ram [4]; always @(posedge clk) ram[sel] <= a; always @(posedge en) ram[0] <= b;";
  expect((await reportOn(`wire [1:0] y; assign y[0] = a, y[1] = b; vendor u (y); ${memory}`)).nets).toEqual([]);
});

test("a named top leaves the other modules out, and says so", async () => {
  const options = optionsFor(`${PAD}\nmodule m (input a, inout y); assign y = a, y = !a; endmodule`);
  const { nets, notes } = await reportDrivers("m.sv", { ...options, top: "pad" });
  expect(nets.map(({ name }) => name)).toEqual(["pad.io"]);
  expect(notes.join()).toContain("outside the named top (m)");
});

test.each(markedFixtures.filter(({ name }) => name.includes("/drivers/")))(
  "lint and the report agree on $name",
  async ({ name, options }) => {
    const { diagnostics } = await lintFiles(name, options);
    const { nets } = await reportDrivers(name, options);
    const clashes = diagnostics.filter(({ rule }) => /^bus-(contention|overlap)$|drivers$/.test(rule));
    const blamed = new Set(clashes.map(({ message }) => message.split(" ")));
    const conflicts = nets.filter(({ verdict }) => verdict === "conflict").map((net) => net.name.split(".").at(-1));
    const names = (words, net) => words.some((word) => word.split(/\W/)[0] === net);
    expect(conflicts.filter((net) => ![...blamed].some((words) => names(words, net)))).toEqual([]);
    expect([...blamed].filter((words) => !conflicts.some((net) => names(words, net)))).toEqual([]);
  },
);
