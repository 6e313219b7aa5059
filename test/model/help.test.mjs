// The help of a conflict names its cause, and a related place shows it.
import { expect, test } from "vitest";
import { analysed, PAD } from "./harness.mjs";

const SHARED = "assign bus = sel ? b : 'z;";
const WRAP = `${PAD}\nmodule wrap (input oe, input [3:0] d, inout [3:0] io); pad p (oe, d, io); endmodule`;

test.each([
  ["an enable tied at the instance", `pad u (1'b1, a, bus); ${SHARED}`, PAD, /enable en is tied to 1 at m.sv:2/, 2],
  [
    "one tied further up",
    `wrap u (on, a, bus); ${SHARED} wire on; tie t (on);`,
    `${WRAP}\nmodule tie (output y); assign y = 1; endmodule`,
    /enable en is tied to 1 at m.sv:6/,
    6,
  ],
  [
    "one that is only initialised",
    `assign bus = off ? 'z : a; ${SHARED}\nreg off = 0;`,
    "",
    /enable off is tied to 0 at m.sv:3/,
    3,
  ],
  ["a parameter", `localparam ON = 1; assign bus = ON ? a : 'z; ${SHARED}`, "", /enable ON is tied to 1/, 2],
  ["a pad cell's", `OBUFT u (.O(bus[0]), .I(a[0]), .T(1'b0)); ${SHARED}`, "", /enable T is tied to 0 at m.sv:2/, 2],
  [
    "a narrow output",
    `half u (en, bus); ${SHARED}`,
    "module half (input en, output [1:0] y); assign y = en ? 2'b01 : 'z; endmodule",
    /y is 2 bits wide but its connection is 4/,
    4,
  ],
])("%s", async (_, items, others, help, line) => {
  const { findings } = await analysed(items, others);
  expect(findings).toMatchObject([{ help: expect.stringMatching(help) }]);
  expect(findings[0].related.at(-1)).toMatchObject({
    line,
    message: expect.stringMatching(/tied to|declared 2 bits wide/),
  });
});

test.each([
  ["a pin declared input", "assign en = sel ? a[0] : 1'bz;", "", /en is declared input.*declare it inout/],
  [
    "one in a child",
    `in u (bus, sel); ${SHARED}`,
    "module in (input [3:0] p, input e); assign p = e ? 4'h1 : 'z; endmodule",
    /p is declared input/,
  ],
  [
    "an output variable",
    `idle u (bus); ${SHARED}`,
    "module idle (output reg [3:0] y = 0); endmodule",
    /y is a variable, which drives/,
  ],
  ["opposite pulls", `${SHARED} pullup (bus[0]); pulldown (bus[0]);`, "", /one of the two pulls/],
])("%s", async (_, items, others, help) => {
  expect((await analysed(items, others)).findings).toMatchObject([{ help: expect.stringMatching(help) }]);
});
