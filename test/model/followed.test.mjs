// What the model follows. Each design is proved as it stands, and a conflict with its `sel` inverted in the marked place.
import { expect, test } from "vitest";
import { analysed, beside, PAD } from "./harness.mjs";

const through = (logic) => `${logic} ${beside("e")}`;
/** `bus` gets `w`, and `b` when `sel` is low. */
const moved = (logic) => `${logic} assign bus = sel ? 'z : b;`;
const W = "wire [3:0] w = SEL ? a : 'z;";

test.each([
  ["a variable that is only initialised", through("reg one = 1; wire e = SEL && one;")],
  ["one that an initial block sets", through("reg one; initial one = 1; wire e = SEL && one || !one;")],
  [
    "a table that an initial block fills",
    through("reg t [0:1]; integer i; initial for (i = 0; i < 2; i++) t[i] = i; wire e = t[SEL];"),
  ],
  ["a two-state variable that nothing sets", through("bit zero; wire e = SEL || zero;")],
  [
    "an automatic variable's initialiser",
    through("reg e; always @* begin automatic reg t = 0; if (SEL) t = 1; e = t; end"),
  ],
  ["a static variable written before it is read", through("reg e; always @* begin : k reg t = 1; t = SEL; e = t; end")],
  [
    "a static constant in a function",
    through("function f(input v); reg one = 1; return v & one; endfunction wire e = f(SEL);"),
  ],
  ["non-blocking assignments that wake their process", through("reg e, t; always @* begin e <= t; t <= SEL; end")],
  [
    "a function that always_comb waits for",
    through("reg e; function f(input v); return SEL; endfunction always_comb e = f(0);"),
  ],
  ["a list that lacks only a constant", through("reg e; wire one = 1; always @(sel) e = SEL & one;")],
  ["a list of selects", through("reg e; wire [1:0] v = {en, SEL}; always @(v[0]) e = v[0];")],
  ["a wait inside the block", through("reg e; always begin @(sel) e = SEL; end")],
  [
    "a part select that hangs over the end",
    through("reg [1:0] v; always @* begin v = 0; v[{SEL, 1'b0} -: 2] = 2'b01; end wire e = v[1];"),
  ],
  [
    "a default for an open input",
    through("wire e; both u (.p(SEL), .y(e));"),
    "module both (input p, input logic q = 1, output y); assign y = p & q | !q; endmodule",
  ],
  [
    "a pull on an open input",
    through("wire e; any u (.p(SEL), .q(), .y(e));"),
    "module any (input p, input tri0 q, output y); assign y = p | q; endmodule",
  ],
  [
    "`unconnected_drive",
    through("wire e; any u (.p(SEL), .q(), .y(e));"),
    "`unconnected_drive pull0\nmodule any (input p, q, output y); assign y = p | q; endmodule\n`nounconnected_drive",
  ],
  [
    "a signed output that is extended",
    through("wire [3:0] v; one u (SEL, v); wire e = v[3];"),
    "module one (input p, output signed y); assign y = p; endmodule",
  ],
  [
    "a string parameter",
    through('parameter string MODE = "fast"; wire e; if (MODE == "fast") assign e = SEL; else assign e = 1;'),
  ],
  [
    "a unique case whose claim holds",
    through("reg e; always @* begin e = 0; unique case ({SEL, en}) 2'b10, 2'b11: e = 1; 2'b00, 2'b01: ; endcase end"),
  ],
  ["a name in a child", through("keep u (SEL); wire e = u.kept;"), "module keep (input p); wire kept = p; endmodule"],
  [
    "a name in a later generate block",
    through("wire e = g[1].v; for (genvar i = 0; i < 2; i++) begin : g wire v = i ? SEL : 1; end"),
  ],
  ["a name above", through("wire v = SEL, e; peek u (e);"), "module peek (output y); assign y = top.v; endmodule"],
  [
    "a name from $root",
    through("wire v = SEL, e; peek u (e);"),
    "module peek (output y); assign y = $root.top.v; endmodule",
  ],
  ["a name in another top", through("wire e = SEL || globals.off;"), "module globals; wire off = 0; endmodule"],
  [
    "a name that means another signal in each instance",
    through("wire e, f; holds #(0) p (en, f); holds #(1) q (SEL, e);"),
    "module holds #(N = 0) (input v, output y); peek u (y); endmodule module peek (output y); assign y = holds.v; endmodule",
  ],
  [
    "a task of a child",
    through("keep u (); always @* u.put(SEL); wire e = u.kept;"),
    "module keep; reg kept; task put(input v); kept = v; endtask endmodule",
  ],
  [
    "a defparam from below",
    through("wire e; pick u (SEL, e); sets v ();"),
    "module pick #(ON = 0) (input p, output y); assign y = ON ? p : 1; endmodule module sets; defparam u.ON = 1; endmodule",
  ],
  ["a defparam of a module's own parameter", through("parameter ON = 0; defparam top.ON = 1; wire e = ON ? SEL : 1;")],
  [
    "a defparam from an inner generate block",
    through("wire e; if (1) begin : g pick u (SEL, e); if (1) begin : h defparam u.ON = 1; end end"),
    "module pick #(ON = 0) (input p, output y); assign y = ON ? p : 1; endmodule",
  ],
  ["z through a shift by a signal", moved("wire [7:0] w = SEL ? {a, b} : 'z; assign bus = w >> s;")],
  ["z through a stream", moved(`${W} assign bus = {<<{w}};`)],
  [
    "z through a stream of slices",
    moved("wire [3:0] w = {SEL ? a[1:0] : 2'bz, 2'bz}; assign bus = {<< 2 {w}};"),
    "",
    { rules: { "xz-mixed": "off" } },
  ],
  [
    "z through a child's inout",
    moved(`${W} copy u (w, bus);`),
    "module copy (inout [3:0] p, output [3:0] y); assign y = p; endmodule",
  ],
  ["an alias", moved(`${W} alias w = bus;`)],
  ["an alias of selects", moved(`${W} alias {w[1:0], w[3:2]} = bus;`)],
  ["an array of switches", moved(`${W} tran t [3:0] (w, bus);`)],
  [
    "a port that is an expression",
    moved("halves u (.io(bus), .en(SEL), .d(a));"),
    "module halves (.io({hi, lo}), en, d); inout [1:0] hi, lo; input en; input [3:0] d; assign {lo, hi} = en ? d : 'z; endmodule",
  ],
  [
    "a driver from below",
    moved("pushes u (SEL, a);"),
    "module pushes (input en, input [3:0] d); assign top.bus = en ? d : 'z; endmodule",
  ],
  [
    "a bound checker that only reads",
    moved("pad u (SEL, a, bus);"),
    `${PAD} module watch (input [3:0] v); wire any = |v; endmodule bind top watch w (.v(bus));`,
  ],
])("%s", async (_, items, others = "", options = {}) => {
  const right = await analysed(items.replaceAll("SEL", "sel"), others, options);
  expect([right.bus?.verdict, right.bus?.reason, right.rules, right.notes]).toEqual(["exclusive", undefined, [], ""]);
  const wrong = await analysed(items.replaceAll("SEL", "(!sel)"), others, options);
  expect([wrong.bus.verdict, wrong.rules.length]).toEqual(["conflict", 1]);
});

const STUB = (port, body = "") => `module stub (input en, ${port}); wire unused = en; ${body} endmodule`;
const WITH_STUB = "assign bus = sel ? a : 'z; stub u (en, bus);";

test.each([
  ["an output net that nothing drives", WITH_STUB, STUB("output [3:0] y"), "single", []],
  [
    "a copy of an open input",
    "assign bus = sel ? a : 'z; copy u (.p(), .y(bus));",
    "module copy (input [3:0] p, output [3:0] y); assign y = p; endmodule",
    "single",
    [],
  ],
  ["an output variable that starts as z", WITH_STUB, STUB("output reg [3:0] y = 'z"), "single", []],
  [
    "an output variable that nothing writes",
    WITH_STUB,
    STUB("output reg [3:0] y"),
    "conflict",
    ["tristate-mixed-drivers"],
  ],
  [
    "the unwritten half of one",
    WITH_STUB,
    STUB("output reg [3:0] y", "always @* y[1:0] = 'z;"),
    "conflict",
    ["tristate-mixed-drivers"],
  ],
  ["a narrow output that nothing drives", WITH_STUB, STUB("output [1:0] y"), "conflict", ["tristate-mixed-drivers"]],
  [
    "a narrow inout",
    "assign bus[3:2] = a[1:0]; stub u (en, bus);",
    STUB("inout [1:0] y", "assign y = en ? 2'b01 : 'z;"),
    "single",
    [],
  ],
  [
    "a register that drives until it lets go",
    "reg [3:0] r = 0; always @(posedge clk) if (en) r <= 'z; assign bus = r; assign bus = a;",
    "",
    "conflict",
    ["tristate-mixed-drivers"],
  ],
  [
    "a register whose enable is tied on",
    "stub u (1'b1, clk, a, bus); assign bus = b;",
    STUB("input clk, input [3:0] d, output reg [3:0] y", "always @(posedge clk) y <= en ? d : 'z;"),
    "conflict",
    ["multiple-drivers"],
  ],
  [
    "two ports of one child on a net",
    "two u (bus, bus, a);",
    "module two (output [3:0] p, q, input [3:0] d); assign p = d, q = ~d; endmodule",
    "conflict",
    ["multiple-drivers"],
  ],
  ["one assignment that writes a bit twice", "assign {bus, bus} = {a, b};", "", "conflict", ["multiple-drivers"]],
  [
    "a wand port below a wire",
    "assign bus = a; stub u (en, bus);",
    STUB("inout wand [3:0] y", "assign y = {4{en}};"),
    "wired",
    [],
  ],
  [
    "a wand behind a narrow port",
    "assign bus = a; stub u (en, bus);",
    STUB("output wand [2:0] y", "assign y = {3{en}};"),
    "conflict",
    ["multiple-drivers"],
  ],
  [
    "a supply that a switch makes strong",
    "supply1 [3:0] v; tran t [3:0] (v, bus); assign bus = a;",
    "",
    "conflict",
    ["multiple-drivers"],
  ],
  [
    "opposite pulls in two children",
    "assign bus = sel ? a : 'z; up u (bus); down d (bus);",
    "module up (inout tri1 [3:0] p); wire w = p[0]; endmodule module down (input tri0 [3:0] p); wire w = p[0]; endmodule",
    "conflict",
    ["multiple-drivers"],
  ],
  [
    "opposite pulls that a driver always overrides",
    "assign bus = a; pullup (bus[0]); pulldown (bus[0]);",
    "",
    "single",
    [],
  ],
  [
    "a second driver beside the copy of an undriven wire, with equal data",
    "wire [3:0] w; assign bus = sel ? w : 0; assign bus = 0;",
    "",
    "wired",
    [],
  ],
])("%s", async (_, items, others, verdict, rules) => {
  const result = await analysed(items, others);
  expect([result.bus?.verdict, result.rules]).toEqual([verdict, rules]);
});

test.each([
  ["assign y = a; assign y = b;", "conflict", ["multiple-drivers"]],
  ["assign y = en ? a : 'z; assign y = b;", "conflict", ["tristate-mixed-drivers"]],
  ["assign y = en ? a : 'z; assign y = en ? 'z : b;", "exclusive", []],
  ["assign y = en ? a : {N{1'bz}}; assign y = en ? 'z : b;", "unproved", []],
  ["logic [N-1:0] v; always @* v = a; always @* v = b; assign y = en ? v : 'z;", "single", ["multiple-drivers"]],
])("at a width that is not known, %s is %s", async (items, verdict, rules) => {
  const result = await analysed(
    "",
    `module any #(parameter N) (input en, input [N-1:0] a, b, output [N-1:0] y); ${items} endmodule`,
  );
  expect([result.netOf("any.y")?.verdict, result.rules]).toEqual([verdict, rules]);
});

const RAM = "reg [7:0] ram [0:1023]; always @(posedge clk) ram[{a, b, s}] <= {a, b};";

test("two reads of a memory at one address are one value", async () => {
  const { bus } = await analysed(`${RAM} assign bus = ram[a][0] ? a : 'z; assign bus = ram[a][0] ? 'z : b;`);
  expect(bus.verdict).toBe("exclusive");
});

test("reads at two addresses are not", async () => {
  const { bus, rules } = await analysed(`${RAM} assign bus = ram[a][0] ? a : 'z; assign bus = ram[b][0] ? 'z : b;`);
  expect([bus.verdict, rules]).toEqual(["unproved", []]);
});

test("a witness names the word of a memory that it needs", async () => {
  const { bus } = await analysed(`${RAM} assign bus = ram[5][1] ? a : 'z; assign bus = ram[5][1] ? b : 'z;`);
  expect(bus.witness.inputs).toMatchObject({ "top.ram[5]": "8'h2" });
});

test("an enable is followed through more signals than the stack has frames", async () => {
  const chain = "wire [20000:0] v; assign v[0] = sel; for (genvar i = 0; i < 20000; i++) assign v[i + 1] = v[i];";
  expect((await analysed(`${chain} ${beside("v[20000]")}`)).bus.verdict).toBe("exclusive");
});

test.each([
  ["a net", "module leaf (input v, output y); assign y = v; endmodule", "leaf u (.v(THIS), .y(e));"],
  ["a variable", "module leaf (input var logic v, output y); assign y = v; endmodule", "leaf u (.v(THIS), .y(e));"],
  ["an interface's port", "interface leaf (input wire v); endinterface", "leaf u (.v(THIS)); assign e = u.v;"],
])("an open input that is %s takes its value from the path that writes it", async (_, leaf, instance) => {
  const given = (connection, value) =>
    analysed(through(`wire e; ${instance.replace("THIS", connection)} assign u.v = ${value};`), leaf);
  const [open, inverted, connected] = [await given("", "sel"), await given("", "!sel"), await given("!en", "sel")];
  expect([open.bus.verdict, open.rules]).toEqual(["exclusive", []]);
  expect(inverted.bus.verdict).toBe("conflict");
  expect(connected.rules).toContain("multiple-drivers");
});
