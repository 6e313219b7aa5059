// Roundabout ways to compute a one-bit condition. Each gives the condition back unchanged, unless it slips.
import { INTERFACE_ENABLES } from "./interfaces.mjs";
import { PROCEDURAL } from "./procedural-enables.mjs";
import { REACHING } from "./reaching-enables.mjs";
import { UNFIT } from "./scope.mjs";
import { spelt } from "./spelling.mjs";

/** A child whose output is what `compute` makes of its input. */
function through(scope, on, width, kind, compute) {
  const result = scope.wire(width);
  scope.instance((child) => compute(child, child.port("input", 1, on), (size) => child.port(kind, size, result)));
  return result;
}

const STRUCTURAL = {
  gate(scope, on) {
    const result = scope.wire(1);
    const { pick } = scope.random;
    scope.add(pick([`not (${result}, !${on});`, `nor (${result}, !${on}, 1'b0);`, `xor (${result}, ${on} ^ e, e);`]));
    return result;
  },
  child: (scope, on, depth) =>
    through(scope, on, 1, "output", (child, given, output) =>
      child.add(`assign ${output(1)} = ${disguise(child, given, depth)};`),
    ),
  polarityParameter(scope, on) {
    const [result, invert] = [scope.wire(1), scope.fresh("P")];
    const how = scope.slips("noOverride", 4) ? "none" : scope.random.pick(["named", "ordered", "defparam"]);
    const instance = scope.instance((child, name) => {
      const [given, output] = [child.port("input", 1, `!${on}`), child.port("output", 1, result)];
      child.parameters.push(`parameter ${invert} = 0`);
      child.overrides.push(...({ named: [`.${invert}(1)`], ordered: ["1"] }[how] ?? []));
      child.add(`if (${invert}) assign ${output} = !${given}; else assign ${output} = ${given};`);
      return name;
    });
    if (how === "defparam") scope.add(`defparam ${instance}.${invert} = 1;`);
    return result;
  },
  extendedOutput(scope, on) {
    const isSigned = scope.random.below(2) === 0;
    const kind = isSigned !== scope.slips("outputSign", 3) ? "output signed" : "output";
    const wide = through(scope, on, 4, kind, (child, given, output) =>
      child.add(`assign ${output(2)} = {!${given}, e};`),
    );
    return `(!${wide}[1] || ${isSigned ? "!" : ""}${wide}[3])`;
  },
  truncatedOutput: (scope, on) =>
    through(scope, on, 1, "output", (child, given, output) => child.add(`assign ${output(3)} = {s, ${given}};`)),
  extendedInput(scope, on) {
    const result = scope.wire(1);
    // The sign of the connection decides, and that of the port does not.
    const narrow = scope.wire(2, `{!${on}, e}`, scope.slips("inputSign", 3) ? "wire" : "wire signed");
    scope.instance((child) => {
      const wide = child.port(scope.random.pick(["input", "input signed"]), 4, narrow);
      child.add(`assign ${child.port("output", 1, result)} = !${wide}[3];`);
    });
    return result;
  },
  pulledOpenInput(scope, on) {
    const pull = scope.slips("wrongPull", 3) ? "tri1" : "tri0";
    return through(scope, on, 1, "output", (child, given, output) =>
      child.add(`assign ${output(1)} = ${given} || ${child.port(`input ${pull}`, 1, "")};`),
    );
  },
  initialisedOutput(scope, on) {
    const level = scope.wire(1);
    scope.instance((child) => child.port("output reg", 1, level, scope.slips("tiedOn", 3) ? "1'b1" : "1'b0"));
    return `(${on} || ${level} && e)`;
  },
  pulledNet(scope, on) {
    const low = scope.wire(1, undefined, "tri1");
    scope.add(`assign ${low} = ${on} ? 1'b0 : 1'bz;`);
    if (scope.slips("secondPuller", 3)) scope.add(`assign ${low} = s == 2'd3 ? 1'b0 : 1'bz;`);
    return `(!${low})`;
  },
  wiredLogic(scope, on) {
    const net = scope.wire(1, undefined, scope.slips("worForWand", 3) ? "wor" : "wand");
    scope.add(`assign ${net} = ${on} || e;`);
    scope.instance((child) =>
      child.add(`assign ${child.port("output", 1, net)} = ${child.port("input", 1, on)} || !e;`),
    );
    return net;
  },
  streamed(scope, on) {
    if (scope.design.icarusOnly) return UNFIT;
    const word = scope.wire(3, `{${on}, s}`);
    const turned = scope.wire(3, spelt(`{<<{${word}}}`, `{${word}[0], ${word}[1], ${word}[2]}`));
    return `${turned}[${scope.slips("streamOrder", 3) ? 2 : 0}]`;
  },
  supplyNet: (scope, on) =>
    `(${on} || ${scope.wire(1, undefined, scope.slips("wrongSupply", 4) ? "supply1" : "supply0")} && e)`,
  overdrivenNet(scope, on) {
    const net = scope.wire(1);
    const [high, low] = scope.slips("strengthsSwapped", 3) ? ["pull", "weak"] : ["weak", "pull"];
    scope.add(
      `assign (${high}0, ${high}1) ${net} = ${on} || e;`,
      `assign (${low}0, ${low}1) ${net} = ${on} ? 1'bz : 1'b0;`,
    );
    return net;
  },
  arrayOfNets(scope, on) {
    const array = scope.fresh("words");
    scope.add(`wire [0:1] ${array} [1:2];`, `assign ${array}[1] = {${on}, e};`, `assign ${array}[2] = {${on}, 1'b1};`);
    return scope.wire(1, `${array}[1 + s[0]][${scope.slips("ascendingBit", 4) ? 1 : 0}]`);
  },
};

/** `on`, computed in up to `depth` roundabout steps. Only if it need not be exact may the result be off when `on` is not. */
export function disguise(scope, on, depth, mustBeExact = true) {
  if (depth <= 0) return on;
  const below = scope.random.below(depth);
  const parts = scope.isInterface ? PROCEDURAL : { ...STRUCTURAL, ...PROCEDURAL, ...REACHING, ...INTERFACE_ENABLES };
  return scope.use(parts, disguise(scope, on, depth - 1 - below, mustBeExact), below, mustBeExact);
}
