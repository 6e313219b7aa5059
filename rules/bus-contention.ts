import { defineRule } from "./define-rule";
import { another, reportConflict, sharedBits, thisOne, when } from "./conflict-wording";

export default defineRule({
  name: "bus-contention",
  group: "drivers",
  severity: { default: "error", strict: "error" },
  summary: "a three-state driver that is never on alone",
  reason:
    "Simulation shows x only if a test happens to give the two different data; in hardware they short the bus every time, draw current and leave its level undefined.",
  clause: "IEEE 1800 6.6.1: drivers of equal strength that differ give x.",
  example: {
    bad: `module share (input en, a, b, output y);
  assign y = en ? a : 1'bz;
  assign y = en ? b : 1'bz;
endmodule
`,
    good: `module share (input en, a, b, output y);
  assign y = en ? a : 1'bz;
  assign y = en ? 1'bz : b;
endmodule
`,
  },
  check({ conflicts }, report) {
    for (const conflict of conflicts) {
      const { kind, resolves } = conflict.clash;
      if (kind !== "contention") continue;
      reportConflict(report, conflict, {
        message: `${thisOne(conflict)} and ${another(conflict)} fight over ${sharedBits(conflict)}: one is never on without the other; both are on${when(conflict)}, and it resolves to ${resolves} where their data differ`,
        help: "make the enables exclusive, for instance by decoding both from one select signal",
      });
    }
  },
});
