import { spanOf } from "../src/semantics/unit";
import { defineRule } from "./define-rule";
import { placeOfRead } from "./source-wording";

export default defineRule({
  name: "inout-one-way",
  group: "sources",
  severity: { default: "warning", strict: "warning" },
  summary: "an assign joins an instance's inout to a pin, and so works one way only",
  reason:
    "In simulation the instance reads z whenever it lets go, whatever is on the pin; synthesis either builds the same deaf circuit or quietly joins the two nets.",
  clause: "IEEE 1800 10.3: a continuous assignment passes values from right to left only.",
  example: {
    bad: `module phy (inout line, input low, output level);
  assign line = low ? 1'b0 : 1'bz;
  assign level = line;
endmodule
module top (inout pin, input low, output level);
  wire inner;
  phy u_phy (.line(inner), .low(low), .level(level));
  assign pin = inner;
endmodule
`,
    good: `module phy (inout line, input low, output level);
  assign line = low ? 1'b0 : 1'bz;
  assign level = line;
endmodule
module top (inout pin, input low, output level);
  phy u_phy (.line(pin), .low(low), .level(level));
endmodule
`,
  },
  check({ sources }, report) {
    for (const { copy, pin, inner, listener, read } of sources.oneWayCopies()) {
      const { instance, signal } = listener.wire;
      const port = `${instance.above?.child.name}.${signal.name}`;
      report(
        { span: spanOf(copy.scope.site(copy.at)) },
        {
          message: `this assign copies ${inner.name} to inout ${pin.name} but nothing back, so ${port} never hears the pin: simulation reads z there, and synthesis tools differ`,
          help: `connect ${pin.name} to the port directly, in place of ${inner.name}`,
          related: [
            { span: spanOf(listener.site), message: `inout ${port} is connected here` },
            placeOfRead(signal.name, read),
          ],
        },
      );
    }
  },
});
