import { quote, spanOf } from "../src/semantics/unit";
import { defineRule } from "./define-rule";

export default defineRule({
  name: "enable-width",
  group: "sources",
  severity: { default: "warning", strict: "warning" },
  summary: "a three-state vector has one enable, made from a vector with a bit for each",
  reason:
    "A condition is one bit, so in simulation and in hardware all the pins drive or let go together: those that are meant as inputs fight the outside, or those meant as outputs float.",
  clause: "IEEE 1800 11.4.11: the condition of ?: is true if any of its bits is 1.",
  example: {
    bad: `module gpio (inout [3:0] pins, input [3:0] dir, tx);
  assign pins = dir ? tx : 4'bz;
endmodule
`,
    good: `module gpio (inout [3:0] pins, input [3:0] dir, tx);
  for (genvar n = 0; n < 4; n++) assign pins[n] = dir[n] ? tx[n] : 1'bz;
endmodule
`,
  },
  check({ sources }, report) {
    for (const { site, width, enable, cut } of sources.wideEnables()) {
      const [target, condition] = [quote(site), quote(enable)];
      const cause = cut
        ? `is bit 0 of a ${width}-bit vector that is cut down to it`
        : "is a vector, which as a condition is one bit";
      report(
        { span: spanOf(site) },
        {
          message: `the enable ${condition} ${cause}, so all ${width} bits of ${target} drive or let go together, in simulation and in hardware`,
          help: `give each bit its own enable in a generate loop; if one enable is meant, ${cut ? "select that bit" : "say so with a reduction such as |"}`,
          related: cut ? [{ span: spanOf(cut), message: `${width} bits are cut down to one here` }] : [],
        },
      );
    }
  },
});
