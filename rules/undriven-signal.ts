import type { Undriven } from "../src/analysis/sources/undriven";
import { spanOf } from "../src/semantics/unit";
import { boundsOfBits } from "../src/wording/net-reports";
import { defineRule } from "./define-rule";
import { inInstance, listed, placeOfRead } from "./source-wording";

function helpFor({ wire: { signal }, bits, read, isInputInFact, typo }: Undriven): string {
  const { name } = signal.declaration;
  if (typo)
    return `${typo.implicit.declaration.name} is not declared, and so is a new wire: did you mean ${typo.meant.declaration.name}?`;
  if (signal.isImplicit)
    return `${name} is not declared, and so is a new wire: correct the name, or declare and drive it`;
  if (isInputInFact) return `${name} is an output that is only read: declare it input, or drive it`;
  if (bits[0].width < signal.type.width)
    return `drive the missing bits, tie them to a constant, or make ${name} smaller`;
  return read.kind === "outside"
    ? "drive it, or tie it to a constant; write z if it is meant to float"
    : "drive it, or tie it to a constant";
}

export default defineRule({
  name: "undriven-signal",
  group: "sources",
  severity: { default: "warning", strict: "warning" },
  summary: "bits that are read have no driver, pull or initial value",
  reason:
    "Simulation reads z from the net or x from the variable, and an if then takes its else branch; synthesis ties the bits to a level of its choice and removes the logic that this switches off.",
  clause: "IEEE 1800 6.6 and 6.8: a net without a driver is z, and a variable that is never written is x.",
  example: {
    bad: `module gate (input a, b, output y);
  wire enable;
  assign enabel = a;
  assign y = enable & b;
endmodule
`,
    good: `module gate (input a, b, output y);
  wire enable;
  assign enable = a;
  assign y = enable & b;
endmodule
`,
  },
  check({ sources }, report) {
    for (const undriven of sources.undriven()) {
      const { wire, bits, read, typo } = undriven;
      const { signal, instance } = wire;
      const names = bits.toReversed().map((each) => signal.name + boundsOfBits(signal, each).select);
      const [is, them] = names.length > 1 ? ["are", "them"] : ["is", "it"];
      const use = read.kind === "outside" ? "wired to a port of the top" : "read";
      const holder = instance.of.module.kind === "interface" ? instance.above?.child : undefined;
      const state = signal.type.twoState ? "0" : signal.storage === "variable" ? "x" : "z";
      const misspelt = typo && spanOf(typo.implicit.site);
      const meant = typo?.meant.declaration.name ?? "";
      const other = typo && (typo.implicit === signal ? typo.meant : typo.implicit);
      report(
        { span: spanOf(signal.site) },
        {
          message: `${listed(names)} ${is} ${use}, but nothing drives ${them}${inInstance(instance)}: simulation has ${state}, and synthesis picks a level`,
          help: helpFor(undriven),
          related: [
            placeOfRead(names[names.length - 1], read),
            ...(holder
              ? [{ span: spanOf(holder.scope.site(holder.node)), message: `it is undriven in ${holder.name}` }]
              : []),
            ...(other ? [{ span: spanOf(other.site), message: `${other.declaration.name} has a driver` }] : []),
          ],
          fix: misspelt && { title: `Change to ${meant}`, span: misspelt, text: meant },
        },
      );
    }
  },
});
