// Seeded hierarchies with holes in them: undriven bits, open inputs and selects out of range, some read and some not.
// A design can be written with its holes as they are, or with a value in each.
import { randomExpression } from "./random-verilog.mjs";

const WIDTH = 4;
const INPUTS = ["a", "b", "c"];
const OPERATORS = ["&", "|", "^", "+", "-", "&", "|"];

/** Each line is a function of `{ prefix, fill }`, where `fill` gives a hole's value, or nothing to leave it open. */
function randomModule(random, design, path, depth) {
  const { below, pick, either, digits } = random;
  const name = path.replaceAll(".", "_");
  const lines = [];
  const add = (line) => lines.push(typeof line === "string" ? () => line : line);
  const hole = (facts) => design.holes[design.holes.push({ path, ...facts }) - 1];
  const signals = [...INPUTS];
  const constant = () =>
    either(
      () => `4'b${digits(WIDTH)}`,
      () => "4'b0",
      () => "{4{P}}",
    );
  const leaf = () =>
    either(
      () => pick(signals),
      () => signals.at(-1),
      () => `${pick(signals)}[${below(WIDTH)}]`,
      constant,
    );
  const value = () => randomExpression(random, below(3), { leaf, operators: OPERATORS });

  const undriven = (own) => {
    const missing = [0, 1, 2, 3].filter(() => below(2));
    const isVariable = below(2);
    add(`${isVariable ? "reg" : "wire"} [3:0] ${own};`);
    for (let bit = 0; bit < WIDTH; bit++) {
      const given = missing.includes(bit) ? hole({ rule: "undriven-signal", name: own, bit }) : value();
      add(({ fill }) => {
        const text = typeof given === "string" ? given : fill(given);
        if (!text) return "";
        return isVariable ? `always @(posedge clk) ${own}[${bit}] <= ${text};` : `assign ${own}[${bit}] = ${text};`;
      });
    }
  };
  const select = (own) => {
    const [base, low] = [pick(signals), below(7) - 3];
    const bits = [3, 2, 1, 0].map((at) => low + at);
    const site = hole({ rule: "select-out-of-range", name: own, outside: bits.map((bit) => bit < 0 || bit >= WIDTH) });
    const written = either(
      () => `wire [3:0] ${own} = ${base}[${low + 3}:${low}];`,
      () => `wire [3:0] ${own} = ${base}[${low} + TWO - 2 +: 4];`,
      () => `reg [3:0] ${own}; always @(${base}, clk) for (int i = 0; i < 4; i++) ${own}[i] = ${base}[i + ${low}];`,
    );
    const filled = (text) => bits.map((bit, at) => (site.outside[at] ? text : `${base}[${bit}]`));
    add(({ fill }) => (fill(site) ? `wire [3:0] ${own} = {${filled(fill(site))}};` : `${written} // ${path}.${own}`));
  };
  const instance = (own) => {
    const child = randomModule(random, design, `${path}.u_${own}`, depth - 1);
    const given = INPUTS.map((port) => [
      port,
      below(4) ? value() : hole({ rule: "open-input", name: `u_${own}.${port}` }),
    ]);
    const [parameter, unused] = [below(2), pick(["y", "z"])];
    add(({ prefix, fill }) => {
      const inputs = given.map(
        ([port, each]) => `.${port}(${typeof each === "string" ? each : fill(each) ? `{4{${fill(each)}}}` : ""})`,
      );
      const outputs = ["y", "z"].map((port) => `.${port}(${port === unused ? "" : own})`);
      return `wire [3:0] ${own}; ${prefix}${child} #(${parameter}) u_${own} (.clk(clk), ${[...inputs, ...outputs]});`;
    });
  };
  const plain = (own) => add(`wire [3:0] ${own} = ${value()};`);
  const register = (own) =>
    add(`reg [3:0] ${own} = 4'b${digits(WIDTH)}; always @(posedge clk) if (${value()}) ${own} <= ${value()};`);
  const memory = (own) =>
    add(`reg [3:0] ${own}_words [0:1]; initial {${own}_words[0], ${own}_words[1]} = 0; wire ${own}_to = ${value()}, ${own}_from = ${value()};
  always @(posedge clk) if (${value()}) ${own}_words[${own}_to] <= ${value()}; wire [3:0] ${own} = ${own}_words[${own}_from];`);

  for (let at = 0, count = 2 + below(5); at < count; at++) {
    pick([undriven, select, plain, register, memory, ...(depth > 0 ? [instance, instance] : [])])(`s${at}`);
    signals.push(`s${at}`);
  }
  add(`assign y = ${value()};`);
  add(`assign z = ${value()};`);
  design.modules.push((how) =>
    [
      `module ${how.prefix}${name} #(parameter [0:0] P = 1) (input clk, input [3:0] ${INPUTS}, output [3:0] y, z);`,
      "localparam TWO = 2;",
      ...lines.map((line) => line(how)),
      "endmodule",
    ].join("\n"),
  );
  return name;
}

export function designWithHoles(random, name) {
  const design = { holes: [], modules: [] };
  randomModule(random, design, name, 2);
  const write = (prefix = "", fill = () => undefined) =>
    design.modules.map((module) => module({ prefix, fill })).join("\n");
  return { name, holes: design.holes, write };
}
