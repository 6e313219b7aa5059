import { spanOf } from "../src/semantics/unit";
import { defineRule } from "./define-rule";
import { listed, placeOfRead } from "./source-wording";

const MOST_READS = 4;

export default defineRule({
  name: "open-input",
  group: "sources",
  severity: { default: "warning", strict: "warning" },
  summary: "an instance leaves open an input that it reads",
  reason:
    "Simulation gives the input z, which the logic behind it turns into x or takes for false; synthesis ties it to a level of its choice, or leaves it floating.",
  clause: "IEEE 1800 23.3.3: an input net that is not connected is z, unless it has a default or a pull.",
  example: {
    bad: `module hold (input clk, en, d, output reg q);
  always @(posedge clk) if (en) q <= d;
endmodule
module top (input clk, d, output q);
  hold u_hold (.clk(clk), .d(d), .q(q));
endmodule
`,
    good: `module hold (input clk, en, d, output reg q);
  always @(posedge clk) if (en) q <= d;
endmodule
module top (input clk, d, output q);
  hold u_hold (.clk(clk), .en(1'b1), .d(d), .q(q));
endmodule
`,
  },
  check({ sources }, report) {
    for (const { child, inputs } of sources.openInputs()) {
      const names = inputs.map(({ port }) => port.name);
      const [noun, them] = names.length > 1 ? ["inputs", "them"] : ["input", "it"];
      const state = inputs[0].port.storage === "variable" ? "x" : "z";
      const defaulted = inputs.find(({ port }) => port.declaration.value)?.port.name;
      report(
        { span: spanOf(child.scope.site(child.node)) },
        {
          message: `${child.name} leaves ${noun} ${listed(names)} open, and ${child.node.of} reads ${them}: simulation has ${state}, and synthesis picks a level`,
          help: defaulted
            ? `an empty .${defaulted}() takes the port's default away: leave the port out, or connect it`
            : `connect ${them}, or tie ${them} off, as in .${names[0]}(${inputs[0].port.type.width || 1}'b0)`,
          related: inputs.slice(0, MOST_READS).map(({ port, read }) => placeOfRead(port.name, read)),
        },
      );
    }
  },
});
