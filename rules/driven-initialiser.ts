import { spanOf } from "../src/semantics/unit";
import { defineRule } from "./define-rule";

export default defineRule({
  name: "driven-initialiser",
  group: "sources",
  severity: { default: "warning", strict: "warning" },
  summary: "a variable has an initialiser and also a continuous or port driver",
  reason:
    "One simulator refuses it, another lets the driver win, and a third resolves the two to x; synthesis may keep the constant and drop the driver.",
  clause:
    "IEEE 1800 6.5 and 10.3.2: an initialiser is a procedural write, which may not be mixed with a continuous one.",
  example: {
    bad: `module invert (input a, output logic y = 1'b0);
  assign y = ~a;
endmodule
`,
    good: `module invert (input a, output logic y);
  assign y = ~a;
endmodule
`,
  },
  check({ sources }, report) {
    for (const { signal, driver } of sources.drivenInitialisers()) {
      const by =
        driver.kind === "port"
          ? `${driver.child.name}.${driver.port.name}`
          : driver.kind === "gate"
            ? "this gate"
            : "this assign";
      report(
        { span: spanOf(driver.scope.site(driver.at)) },
        {
          message: `${signal.name} has an initialiser and is driven by ${by}: simulators refuse it or disagree, and synthesis may keep only the constant`,
          help: "remove the initialiser; for a value at power-up, initialise the register that drives it",
          related: [{ span: spanOf(signal.site), message: `${signal.name} is initialised here` }],
        },
      );
    }
  },
});
