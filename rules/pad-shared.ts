import { quote, spanOf } from "../src/semantics/unit";
import { defineRule } from "./define-rule";

export default defineRule({
  name: "pad-shared",
  group: "sources",
  severity: { default: "warning", strict: "warning" },
  summary: "the pin of a vendor's pad cell is read by other logic, or has a second pad cell",
  reason:
    "Simulation treats the pin as any other wire; in the chip only its pad cell reaches it, so the vendor's tools refuse the design or leave the other use unconnected.",
  clause: "The vendors' pad cells: a pin has one cell, and logic reads that cell's output.",
  example: {
    bad: `module port (inout pad, input t, tx, output rx, seen);
  IOBUF u_pad (.IO(pad), .T(t), .I(tx), .O(rx));
  assign seen = ~pad;
endmodule
`,
    good: `module port (inout pad, input t, tx, output rx, seen);
  IOBUF u_pad (.IO(pad), .T(t), .I(tx), .O(rx));
  assign seen = ~rx;
endmodule
`,
  },
  check({ sources, conflicts }, report) {
    const fighting = new Set(
      conflicts.flatMap(({ earlier, later }) => [earlier, later].map(({ driver }) => driver.instance.cell)),
    );
    for (const { pin, cell, site, other } of sources.sharedPads()) {
      if (fighting.has(cell)) continue;
      const connection = cell.scope.site(cell.connections.get(pin.signal) ?? cell.node);
      const owned = `the pin of ${cell.node.of} ${cell.name}`;
      const inner = pin.signal.direction === "output" ? "the signal that the cell is given" : "the cell's output";
      report(
        { span: spanOf(site) },
        {
          message: `${other ? `${other.node.of} ${other.name} is a second pad cell on` : `${quote(site)} is`} ${owned}: simulation allows ${other ? "that" : "reading it"}, but in the chip only one cell reaches a pin`,
          help: other ? "keep one cell, and share its inner ports" : `read ${inner} instead`,
          related: [{ span: spanOf(connection), message: `${cell.name} owns the pin here` }],
        },
      );
    }
  },
});
