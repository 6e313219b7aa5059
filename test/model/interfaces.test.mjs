import { expect, test } from "vitest";
import { analysed } from "./harness.mjs";

const LINK = `interface link #(W = 4, type T = logic [1:0]) (); typedef logic [W-1:0] word_t; wire [W-1:0] data; logic valid; T tag; logic [3:0] r;
  modport dev(inout data, output valid, tag, import put); modport low(output .half(r[1:0])); modport high(output .half(r[3:2])); modport all(output .half(r[2:1]));
  task put(input v); valid = v; endtask endinterface`;
const SETS = (port, item = "assign p.valid = v;") => `module sets (${port}, input v); ${item} endmodule`;

/** The first of each pair is right, and the second has one more driver. */
test.each([
  ["a modport", "link l (), k (); sets u (l, en), w (THIS, sel);", SETS("link.dev p"), "k", "l", "top.l.valid"],
  [
    "a modport chosen by the instance",
    "link l (), k (); sets u (l.dev, en), w (THIS.dev, sel);",
    SETS("link p"),
    "k",
    "l",
    "top.l.valid",
  ],
  ["a generic port", "link l (), k (); sets u (l, en), w (THIS, sel);", SETS("interface p"), "k", "l", "top.l.valid"],
  [
    "a port declared in the body",
    "link l (), k (); sets u (l, en), w (THIS, sel);",
    "module sets (p, v); link.dev p; input v; assign p.valid = v; endmodule",
    "k",
    "l",
    "top.l.valid",
  ],
  [
    "a wildcard connection",
    "link p (), k (); wire v = en; sets u (.*), w (.p(THIS), .v);",
    SETS("link p"),
    "k",
    "p",
    "top.p.valid",
  ],
  [
    "a port handed on",
    "link l (), k (); outer u (l, en), w (THIS, sel);",
    `${SETS("link.dev p")} module outer (link p, input v); sets inner (p, v); endmodule`,
    "k",
    "l",
    "top.l.valid",
  ],
  [
    "a member on a child's output",
    "link l (); inv u (en, l.valid), w (sel, THIS);",
    "module inv (input a, output y); assign y = !a; endmodule",
    "l.tag[0]",
    "l.valid",
    "top.l.valid",
  ],
  [
    "an array port",
    "link l [3] (); sets u (l, en); assign l[THIS].valid = sel;",
    SETS("link p [2:0]", "assign p[0].valid = v;"),
    "0",
    "2",
    "top.l[2].valid",
  ],
  [
    "a slice of an array",
    "link l [4] (); sets u (l[1 +: 2], en); assign l[THIS].valid = sel;",
    SETS("link p [2]", "assign p[1].valid = v;"),
    "1",
    "2",
    "top.l[2].valid",
  ],
  [
    "an array of two dimensions",
    "link l [2][3] (); sets u (l[1], en); assign l[THIS][2].valid = sel;",
    SETS("link p [3]", "for (genvar i = 0; i < $size(p); i++) assign p[i].valid = v;"),
    "0",
    "1",
    "top.l[1][2].valid",
  ],
  [
    "an array shared out among instances",
    "link l [2] (), k (); sets u [2] (l, en); assign THIS.valid = sel;",
    SETS("link p"),
    "k",
    "l[1]",
    "top.l[1].valid",
  ],
  [
    "a parameter",
    "link #(THIS) l (); sets u (l, en); assign l.valid = sel;",
    SETS("link p", "localparam N = p.W; if (N == 8) assign p.valid = v;"),
    "4",
    "8",
    "top.l.valid",
  ],
  [
    "a parameter of an array",
    "link #(THIS) l [2] (); sets u (l, en); assign l[0].valid = sel;",
    SETS("link p [2]", "if (p[1].W + p.W == 16) assign p[0].valid = v;"),
    "4",
    "8",
    "top.l[0].valid",
  ],
  [
    "a parameter of a later instance",
    "localparam N = l.W; if (N == 8) assign l.valid = en; link #(THIS) l (); assign l.valid = sel;",
    "",
    "4",
    "8",
    "top.l.valid",
  ],
  [
    "a type",
    "link #(THIS) l (); sets u (l, en); assign l.valid = sel;",
    SETS("link p", "typedef p.word_t word_t; if ($bits(word_t) == 8) assign p.valid = v;"),
    "4",
    "8",
    "top.l.valid",
  ],
  [
    "a type parameter",
    "link #(.T(logic [THIS:0])) l (); sets u (l, en); assign l.valid = sel;",
    SETS("link p", "if ($bits(p.tag) == 6) assign p.valid = v;"),
    "1",
    "5",
    "top.l.valid",
  ],
  [
    "a modport expression",
    "link l (); sets u (l.low, en), w (l.THIS, sel);",
    SETS("interface p", "assign p.half = {2{v}};"),
    "high",
    "all",
    "top.l.r",
  ],
  [
    "an imported task",
    "link l (), k (); sets u (l, en), w (THIS, sel);",
    SETS("link.dev p", "always @* p.put(v);"),
    "k",
    "l",
    "top.l.valid",
  ],
  [
    "a nested interface",
    "pair l (); sets u (l, en); assign l.THIS.valid = sel;",
    `${SETS("pair p", "assign p.tx.valid = v;")} interface pair; link rx (), tx (); endinterface`,
    "rx",
    "tx",
    "top.l.tx.valid",
  ],
  [
    "an interface's interface port",
    "link l (), k (); wrap x (l); sets u (x, en); assign THIS.valid = sel;",
    `${SETS("wrap p", "assign p.inner.valid = v;")} interface wrap (link inner); endinterface`,
    "k",
    "l",
    "top.l.valid",
  ],
  [
    "an interface's own process",
    "own l (clk, en); assign l.THIS = sel;",
    "interface own (input clk, d); logic q, spare; always_ff @(posedge clk) q <= d; endinterface",
    "spare",
    "q",
    "top.l.q",
  ],
  [
    "an interface in a generate loop",
    "for (genvar i = 0; i < 2; i++) begin : g link l (); end sets u (g[0].l, en), w (g[THIS].l, sel);",
    SETS("link p"),
    "1",
    "0",
    "top.g[0].l.valid",
  ],
])("%s", async (_, items, others, right, wrong, name) => {
  const clean = await analysed(items.replace("THIS", right), `${LINK} ${others}`);
  expect([clean.rules, clean.notes]).toEqual([[], ""]);
  const { findings, netOf } = await analysed(items.replace("THIS", wrong), `${LINK} ${others}`);
  expect(findings.map(({ rule, line }) => `${line} ${rule}`)).toEqual(["2 multiple-drivers"]);
  expect(netOf(name)?.verdict).toBe("conflict");
});

test("a module alone has its interfaces' defaults, and a port's members are named after the port", async () => {
  const { findings, netOf, notes } = await analysed(
    "",
    `${LINK} ${SETS("link.dev p [2]", "if (p[0].W == 4) assign p[1].valid = v; assign p[1].valid = !v, p[0].valid = v;")}`,
  );
  expect([findings.map(({ message }) => message.split(" ")[0]), notes]).toEqual([["p[1].valid"], ""]);
  expect(netOf("sets.p[1].valid").verdict).toBe("conflict");
});

test("what a module alone reads from its interface may be anything", async () => {
  const { netOf } = await analysed(
    "",
    `${LINK} module reads (link p, input a, b, output y); assign y = p.valid ? a : 'z; assign y = p.valid && p.tag[0] ? b : 'z; endmodule`,
  );
  expect(netOf("reads.y").witness.inputs).toMatchObject({ "reads.p.valid": "1'b1" });
});

test("a member on a port of the interface is the parent's net", async () => {
  const others =
    "interface pins (inout [3:0] io); endinterface module dev (pins p, input en, input [3:0] d); assign p.io = en ? d : 'z; endmodule";
  const { bus, nets } = await analysed("pins l (bus); dev u (l, sel, a); assign bus = sel ? 'z : b;", others);
  expect([bus.verdict, nets.length]).toEqual(["exclusive", 1]);
});

test.each([
  ["a missing module", "vendor v (l);", "", /vendor was not found/],
  [
    "a missing module on an element that cannot be told",
    "link k [2] (); vendor v (l), w (k[missing::AT]);",
    "",
    /vendor was not found/,
  ],
  [
    "a module that could not all be read",
    "torn v (l);",
    "module torn (link p);\n`MISSING\nendmodule",
    /could not be read/,
  ],
])("%s may drive any member", async (_, item, others, reason) => {
  const { netOf } = await analysed(
    `link l (); assign l.data = sel ? a : 'z; assign l.data = sel ? 'z : b; ${item}`,
    `${LINK} ${others}`,
  );
  expect(netOf("top.l.data")).toMatchObject({ verdict: "unproved", reason: expect.stringMatching(reason) });
});
