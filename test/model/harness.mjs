import { lintFiles, reportDrivers } from "../../src/index";
import { WITHOUT_SOURCES } from "../support/rule-sets.mjs";
import { project } from "../support/run-xzlint.mjs";

const PORTS = "input clk, sel, en, input [1:0] s, input [3:0] a, b, output [3:0] bus";

/** Module `top` has these items on line 2, and what else is given starts on line 4. */
export async function analysed(items, others = "", more = {}) {
  const files = { "m.sv": `module top (${PORTS});\n${items}\nendmodule\n${others}\n` };
  const options = { cwd: project(files).folder, config: false, cache: false, rules: WITHOUT_SOURCES, ...more };
  const [{ nets, notes }, lint] = [await reportDrivers("m.sv", options), await lintFiles("m.sv", options)];
  const netOf = (name) => nets.find((net) => net.name === name);
  const findings = lint.diagnostics;
  return {
    nets,
    netOf,
    bus: netOf("top.bus"),
    findings,
    rules: findings.map(({ rule }) => rule),
    notes: notes.join("\n"),
    lintNotes: lint.notes.join("\n"),
  };
}

/** A driver of `bus` that is on when `e` is, beside one that is on when `sel` is low: exclusive just if `e` implies `sel`. */
export const beside = (e) => `assign bus = ${e} ? a : 'z; assign bus = sel ? 'z : b;`;

export const PAD = "module pad (input en, input [3:0] d, inout [3:0] io); assign io = en ? d : 'z; endmodule";
