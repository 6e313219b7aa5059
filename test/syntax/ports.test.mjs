import { describe, expect, test } from "vitest";
import { moduleOf, readText } from "./read-text.mjs";

describe("ports", () => {
  test.each([
    "output wire [3:0]",
    "output [3:0]",
    "output signed [3:0]",
    "output reg",
    "output var logic",
    "inout tri",
  ])("`%s` in the body keeps its value", (head) => {
    const { items, incomplete } = moduleOf(`module m (y, z); ${head} y = a | b & c, z; endmodule`);
    const direction = head.split(" ")[0];
    expect(incomplete).toBe(false);
    expect(items).toMatchObject([
      { kind: "declaration", name: "y", direction, value: { operators: ["|"] } },
      { kind: "declaration", name: "z", direction, value: undefined },
    ]);
  });

  test.each(["tag_t", "p::tag_t"])("one of type %s with two dimensions inherits its direction", (type) => {
    const { items } = moduleOf(`module m (input a, ${type} [1:0][W-1:0] tags [2]); endmodule`);
    expect(items[1]).toMatchObject({ name: "tags", direction: "input", type: { packed: [{}, {}] }, unpacked: [{}] });
  });
});

describe("modports", () => {
  const read = (text) => moduleOf(`interface i; ${text} endinterface`);
  const signalsOf = ({ items }) =>
    items.flatMap(({ ports }) => ports.map(({ direction, name }) => `${direction} ${name}`)).join(", ");

  test.each([
    "import t, u",
    "export t",
    "import task t",
    "import task t(input x, output [3:0] y), task u()",
    "export task t(input logic [7:0] x = 0)",
    "import function logic [3:0] f(input p::t x), function void g(), h",
    "export function int f()",
    "clocking cb",
  ])("`%s` is passed over", (entries) => {
    const module = read(`modport m (input a, b, ${entries}, output c), n (${entries});`);
    expect([signalsOf(module), module.incomplete]).toEqual(["input a, input b, output c", false]);
  });

  test.each([
    "modport m ();",
    "modport m (output .low(a[`W-1:0]), .none(), ref b);",
    "if (A) begin modport m (input a); end",
    "if (A) modport m (import task t()); else modport m (input a);",
    "for (genvar g = 0; g < 2; g++) begin : lane modport m (input .a(all[g])); end",
    "case (A) 1: modport m (input a); endcase",
  ])("%s", (text) => expect(read(text).incomplete).toBe(false));

  test.each([
    ["m (`ALL)", ""],
    ["m (`FIRST, a, output b)", "output b"],
    ["m (input a, `MORE)", "input a"],
    ["m (input a, b `MORE)", "input a"],
    ["m (`WAY a, output b)", "output b"],
    ["m (`FIRST output a, input b)", "input b"],
    ["m `LIST", ""],
    ["m (input a), `OTHERS", "input a"],
  ])("an unknown macro in %s leaves the interface incomplete", (text, signals) => {
    const module = read(`modport ${text};`);
    expect([signalsOf(module), module.incomplete]).toEqual([signals, true]);
  });

  test.each(["m (a)", "m (input a output b)", "m (input a,)", "m (import task)"])("%s is an error", (text) => {
    expect(readText(`interface i; modport ${text}; endinterface`).errors).toHaveLength(1);
  });

  test("what an exported task writes is noted", () => {
    const { skimmedWrites } = moduleOf("module m (i.p bus); task bus.send(input v); bus.data = v; endtask endmodule");
    expect(skimmedWrites.map(({ names }) => names.join("."))).toEqual(["bus.data"]);
  });
});
