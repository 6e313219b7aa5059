// Undriven, open and out-of-range bits against Icarus, both ways: what is reported is x or z there, and what is not reported
// changes no output. XZLINT_ROUNDS asks for more seeds.
import { expect, test } from "vitest";
import { lintText } from "../../src/index";
import { designWithHoles } from "./random-holes.mjs";
import { randomSource } from "./random-verilog.mjs";
import { linesOf, runIcarus } from "./simulators.mjs";

const ROUNDS = Number(process.env.XZLINT_ROUNDS ?? 8);
const DESIGNS_PER_ROUND = 50;
const CYCLES = 60;

/** The bits that a finding names, as paths from the top, and the holes that those are. */
function claimsOf({ rule, message, line }, design) {
  const lines = design.write().split("\n");
  const header = lines.slice(0, line).findLast((text) => text.startsWith("module "));
  const holes = design.holes.filter(
    (hole) => hole.rule === rule && header.startsWith(`module ${hole.path.replaceAll(".", "_")} `),
  );
  const claim = (hole, select = "") => ({ hole, bits: `${hole.path}.${hole.name}${select}` });
  if (rule === "select-out-of-range") {
    const hole = holes.find(({ path, name }) => lines[line - 1].endsWith(`// ${path}.${name}`));
    const outside = hole.outside.flatMap((isOutside, at) => (isOutside ? claim(hole, `[${3 - at}]`) : []));
    // A select that is wholly in range must not pass for want of bits to look at.
    return outside.length > 0 ? outside : [claim(hole)];
  }
  if (rule === "open-input") {
    const [, instance, ports] = /^(\w+) leaves inputs? (.+) open/.exec(message);
    return ports.split(/, | and /).map((port) => claim(holes.find(({ name }) => name === `${instance}.${port}`)));
  }
  const path = holes[0].path;
  return [...message.split(/ (?:is|are) /)[0].matchAll(/(s\d+)(?:\[(\d)(?::(\d))?\])?/g)].flatMap(
    ([, name, left, right]) =>
      [0, 1, 2, 3]
        .filter((bit) => left === undefined || (bit <= left && bit >= (right ?? left)))
        .map((bit) => ({
          hole: holes.find((each) => each.name === name && each.bit === bit),
          bits: `${path}.${name}[${bit}]`,
        })),
  );
}

/** Runs each design as it is, and beside it two copies that differ only in the holes that were not reported. */
function bench(designs, random) {
  const instance = (module, name) =>
    `wire [7:0] ${name}_out; ${module} ${name} (clk, a, b, c, ${name}_out[7:4], ${name}_out[3:0]);`;
  const parts = designs.map(({ name, holes, write, claims }) => {
    const reported = new Set(claims.map(({ hole }) => hole));
    const noisy = (hole) => (reported.has(hole) ? "bench.noise[0]" : `bench.noise[${1 + (holes.indexOf(hole) % 31)}]`);
    const calm = (hole) => (reported.has(hole) ? "bench.noise[0]" : "bench.zero");
    return {
      source: [write(), write("noisy_", noisy), write("calm_", calm)].join("\n"),
      instances: ["", "noisy_", "calm_"].map((prefix) => instance(prefix + name, prefix + name)).join("\n"),
      checks: [
        ...claims.map(
          ({ bits }) =>
            `for (int i = 0; i < $bits(${bits}); i++) if (isKnown(${bits}, i)) $display("${name} known ${bits}");`,
        ),
        `if ((noisy_${name}_out ^ calm_${name}_out) != 0) $display("${name} differs");`,
      ].join("\n"),
    };
  });
  return `${parts.map(({ source }) => source).join("\n")}
module bench;
reg clk = 0, zero = 0; reg [3:0] a, b, c; reg [31:0] noise; integer seed = ${random.below(1 << 30)};
function isKnown(input [3:0] bits, input int at); isKnown = bits[at] === 1'b0 || bits[at] === 1'b1; endfunction
${parts.map(({ instances }) => instances).join("\n")}
initial begin
  repeat (${CYCLES}) begin
    {a, b, c} = $random(seed); noise = $random(seed);
    #1 clk = 1;
    #1 clk = 0;
    #1 ${parts.map(({ checks }) => checks).join("\n")}
  end
  $display("done");
end
endmodule`;
}

test.each(Array.from({ length: ROUNDS }, (_, seed) => seed))(
  "Icarus agrees on untyped x and z, seed %i",
  async (seed) => {
    const random = randomSource(seed);
    const designs = [];
    for (let at = 0; at < DESIGNS_PER_ROUND; at++) {
      const design = designWithHoles(random, `m${at}`);
      const { diagnostics, notes } = await lintText(design.write(), { config: false, top: design.name });
      expect(notes, design.write()).toEqual([]);
      designs.push({ ...design, claims: diagnostics.flatMap((each) => claimsOf(each, design)) });
    }
    const [first] = linesOf(runIcarus(bench(designs, random)));
    expect(first, designs.find(({ name }) => first.startsWith(`${name} `))?.write()).toBe("done");

    const reported = new Set(designs.flatMap(({ claims }) => claims.map(({ hole }) => hole)));
    const kinds = designs.flatMap(({ holes }) => holes.map((hole) => `${hole.rule} ${reported.has(hole)}`));
    expect(new Set(kinds).size, "each rule has holes that are read, and others that are not").toBe(6);
  },
);
