import { expect, test } from "vitest";
import { analysed } from "./harness.mjs";

const OTHER = "assign bus[0] = sel ? 1'bz : b[0];";

test.each([
  "OBUFT u (.O(bus[0]), .I(a[0]), .T(!SEL));",
  "OBUFT u (bus[0], a[0], !SEL);",
  "wire q; IOBUF #(.DRIVE(12)) u (.IO(bus[0]), .I(a[0]), .T(!SEL), .O(q));",
  "wire q; IOBUF u (.IO(bus[0]), .I(a[0]), .OEN(!SEL), .O(q));",
  "SB_IO #(.PIN_TYPE(6'b101001)) u (.PACKAGE_PIN(bus[0]), .OUTPUT_ENABLE(SEL), .D_OUT_0(a[0]));",
  "SB_IO u (.PACKAGE_PIN(bus[0]), .OUTPUT_ENABLE(SEL), .D_OUT_0(a[0])); defparam u.PIN_TYPE = 6'b101001;",
  "BB u (.B(bus[0]), .I(a[0]), .T(!SEL), .O());",
  "ALT_IOBUF u (.io(bus[0]), .i(a[0]), .oe(SEL));",
])("%s drives as its vendor says", async (cell) => {
  const right = await analysed(`${cell.replace("SEL", "sel")} ${OTHER}`, "", { profile: "strict" });
  expect([right.nets.map(({ name, verdict }) => `${name} ${verdict}`), right.rules, right.notes]).toEqual([
    ["top.bus exclusive"],
    [],
    "",
  ]);
  expect((await analysed(`${cell.replace("SEL", "(!sel)")} ${OTHER}`)).rules).toEqual(["bus-contention"]);
});

test("a cell's driver is shown at its instance, in the words of its connections", async () => {
  const { bus } = await analysed("OBUFT u (.O(bus[0]), .I(a[0]), .T(sel || en));");
  expect(bus.drivers).toMatchObject([
    { file: "m.sv", line: 2, instance: "top.u", kind: "three-state", enable: "!(sel || en)", data: "a[0]" },
  ]);
});

test.each([
  ["PULLUP p (.O(bus[0]));", "1"],
  ["KEEPER k (.O(bus[0]));", "hold"],
])("with %s the bus idles at %s", async (cell, idle) => {
  expect((await analysed(`${cell} ${OTHER}`)).bus).toMatchObject({ verdict: "single", idle });
});

test.each([
  ["has a port that the cell lacks", "OBUF u (.O(bus[0]), .I(a[0]), .EN(sel));"],
  ["has parameters by position", "OBUF #(12) u (.O(bus[0]), .I(a[0]));"],
])("an instance that %s is of a missing module", async (_, cell) => {
  const { bus, rules, notes } = await analysed(`${cell} ${OTHER}`);
  expect([bus.verdict, rules]).toEqual(["unproved", []]);
  expect(notes).toContain("not found (OBUF)");
});

test("the design's own module of that name comes first", async () => {
  const own = "module OBUF (output O, input I); assign O = I ? 1'b1 : 1'bz; endmodule";
  expect((await analysed(`OBUF u (.O(bus[0]), .I(sel)); ${OTHER}`, own)).bus.verdict).toBe("exclusive");
});
