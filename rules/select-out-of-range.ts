import { signalOf } from "../src/semantics/signal";
import { quote, spanOf } from "../src/semantics/unit";
import { defineRule } from "./define-rule";
import { inInstance } from "./source-wording";

export default defineRule({
  name: "select-out-of-range",
  group: "sources",
  severity: { default: "warning", strict: "warning" },
  summary: "a constant select lies outside its vector or array",
  reason:
    "Simulation reads x there and drops what is written; synthesis refuses the design, or puts a level of its choice in place of the bits.",
  clause: "IEEE 1800 7.4.6 and 11.5.1: a select out of range reads x, and a write there has no effect.",
  example: {
    bad: `module sign #(parameter W = 8) (input [W-1:0] value, output negative);
  assign negative = value[W];
endmodule
`,
    good: `module sign #(parameter W = 8) (input [W-1:0] value, output negative);
  assign negative = value[W-1];
endmodule
`,
  },
  check({ sources }, report) {
    for (const { overrun, instance, isWrite } of sources.outOfRange()) {
      const { select, scope, array, indexes } = overrun;
      const [text, base] = [select, select.base].map((each) => quote(scope.site(each)));
      const named = `${base}[${[...new Set(indexes)].join(":")}]`;
      const [low, high] = [Math.min(array.left, array.right), Math.max(array.left, array.right)];
      const isPartly = Math.min(...indexes) <= high && Math.max(...indexes) >= low;
      const subject =
        text.replaceAll(" ", "") === named.replaceAll(" ", "")
          ? text
          : `${text} comes to ${named}${inInstance(instance)}, which`;
      const effect = isWrite
        ? "what is written there is lost"
        : "simulation reads x there, and synthesis picks a level";
      const signal = signalOf(select, scope);
      report(
        { span: spanOf(scope.site(select)) },
        {
          message: `${subject} lies ${isPartly ? "partly " : ""}outside [${array.left}:${array.right}]: ${effect}`,
          help: `keep the index between ${low} and ${high}, make ${base} larger, or guard the select with a constant condition`,
          related: signal
            ? [{ span: spanOf(signal.site), message: `${signal.declaration.name} is declared here` }]
            : [],
        },
      );
    }
  },
});
