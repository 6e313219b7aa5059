import { spanOf } from "../src/semantics/unit";
import { defineRule } from "./define-rule";

export default defineRule({
  name: "inout-variable",
  group: "sources",
  severity: { default: "warning", strict: "warning" },
  summary: "an inout port is declared as a variable",
  reason:
    "A variable holds what was last written to it, so a simulator that accepts the port may read its own z instead of the pin; some synthesis tools build a three-state pad, and others refuse the module.",
  clause: "IEEE 1800 23.3.3.2: an inout port cannot be a variable.",
  example: {
    bad: `module port (input clk, wr, d, inout reg dq);
  always @(posedge clk) dq <= wr ? d : 1'bz;
endmodule
`,
    good: `module port (input clk, wr, d, inout dq);
  reg out;
  always @(posedge clk) out <= wr ? d : 1'bz;
  assign dq = out;
endmodule
`,
  },
  check({ sources }, report) {
    for (const {
      signal: { name },
      site,
      write,
    } of sources.inoutVariables()) {
      report(
        { span: spanOf(site) },
        {
          message: `inout ${name} is a variable: most simulators refuse it or never hear the pin, and only some synthesis tools build a pad`,
          help: write
            ? `make ${name} a wire, write a variable of another name, and assign that to ${name}`
            : `declare it inout wire`,
          related: write ? [{ span: spanOf(write), message: `a process writes ${name} here` }] : [],
        },
      );
    }
  },
});
