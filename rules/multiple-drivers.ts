import { defineRule } from "./define-rule";
import { spanOf } from "../src/semantics/unit";
import { another, helpForCause, reportConflict, sharedBits, thisOne } from "./conflict-wording";

export default defineRule({
  name: "multiple-drivers",
  group: "drivers",
  severity: { default: "error", strict: "error" },
  summary: "two drivers on a bit that can take only one",
  reason:
    "Simulation gives x where two plain drivers differ, or lets the last process to run win; synthesis refuses the design, drops one driver, or shorts two outputs together.",
  clause: "IEEE 1800 6.5 and 6.6: a variable or uwire takes one driver, and equal drivers that differ give x.",
  example: {
    bad: `module flag (input clk, set, clear, output reg busy);
  always @(posedge clk) if (set) busy <= 1'b1;
  always @(posedge clk) if (clear) busy <= 1'b0;
endmodule
`,
    good: `module flag (input clk, set, clear, output reg busy);
  always @(posedge clk)
    if (clear)    busy <= 1'b0;
    else if (set) busy <= 1'b1;
endmodule
`,
  },
  check({ conflicts }, report) {
    for (const conflict of conflicts) {
      const { clash, junction, earlier, later } = conflict;
      const { kind, resolves } = clash;
      if (kind !== "plain" && kind !== "unresolved" && kind !== "pulls") continue;
      const both = `by ${thisOne(conflict)} and by ${another(conflict)}`;
      const bits = sharedBits(conflict);
      const type =
        junction.storage === "variable" || junction.storage === "uwire"
          ? junction.storage
          : `net of type ${junction.storage}`;
      const usual =
        earlier.releases || later.releases
          ? "give each three-state driver its own continuous assignment to a wire"
          : "drive it from one place, and choose between the values there";
      const remarks = {
        plain: {
          message: `${bits} is driven ${both}, and resolves to ${resolves} when they differ`,
          help: helpForCause(conflict) ?? usual,
        },
        unresolved: {
          message: `${bits} is driven ${both}, but a ${type} takes only one driver`,
          help: helpForCause(conflict, ["input", "narrow", "unwritten"]) ?? usual,
        },
        pulls: {
          message: `${bits} is pulled opposite ways ${both}, and resolves to ${resolves} when nothing else drives it`,
          help: "keep one of the two pulls",
        },
      };
      const declared = junction.scope.unit.builtIn
        ? []
        : [{ span: spanOf(junction.site), message: "it is declared here" }];
      reportConflict(report, conflict, { ...remarks[kind], related: declared });
    }
  },
});
