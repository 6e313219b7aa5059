import { defineRule } from "./define-rule";
import { another, helpForCause, reportConflict, sharedBits, thisOne, when } from "./conflict-wording";

export default defineRule({
  name: "tristate-mixed-drivers",
  group: "drivers",
  severity: { default: "error", strict: "error" },
  summary: "a three-state driver and a plain one on the same bit",
  reason:
    "The plain driver never lets go, so the two fight whenever the three-state one is on: simulation shows x where they differ, and hardware shorts two outputs or fails to synthesize.",
  clause: "IEEE 1800 6.6.1: drivers of equal strength that differ give x.",
  example: {
    bad: `module share (input grant, a, b, output y);
  assign y = grant ? a : 1'bz;
  assign y = grant ? 1'bx : b;
endmodule
`,
    good: `module share (input grant, a, b, output y);
  assign y = grant ? a : 1'bz;
  assign y = grant ? 1'bz : b;
endmodule
`,
  },
  check({ conflicts }, report) {
    for (const conflict of conflicts) {
      const { kind, resolves } = conflict.clash;
      if (kind !== "mixed") continue;
      const bits = sharedBits(conflict);
      const fight = !conflict.later.releases
        ? `never releases ${bits}, but ${another(conflict)} drives it too${when(conflict)}`
        : `drives ${bits}${when(conflict)}, but ${another(conflict)} never releases it`;
      reportConflict(report, conflict, {
        message: `${thisOne(conflict)} ${fight}, so it resolves to ${resolves} where they differ`,
        help:
          helpForCause(conflict, ["input", "tied", "narrow", "unwritten", "x-arm"]) ??
          "make the plain driver assign z when it is not selected, or replace both with a multiplexer",
      });
    }
  },
});
