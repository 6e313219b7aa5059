// Roundabout ways to compute a one-bit condition. Each gives the condition back unchanged, unless it slips.
import { INTERFACE_ENABLES } from "./interfaces.mjs";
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
      child.add(`assign ${output(2)} = {${given}, e};`),
    );
    return isSigned ? `(!${wide}[3] ^ 1'b1 ^ (${wide}[2] != ${wide}[1]))` : `(${wide}[1] ^ (${wide}[3] & e))`;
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
  readDown: (scope, on, depth) =>
    scope.instance((child, name) => `${name}.${child.wire(1, disguise(child, child.port("input", 1, on), depth))}`),
  readUp(scope, on) {
    if (!scope.path) return UNFIT;
    const [above, result] = [scope.wire(1, on), scope.wire(1)];
    scope.instance((child) => child.add(`assign ${child.port("output", 1, result)} = ${scope.path}.${above};`));
    return result;
  },
  writeDown(scope, on) {
    const result = scope.wire(1);
    const below = scope.instance((child, name) => {
      const inner = child.wire(1);
      child.add(`assign ${child.port("output", 1, result)} = ${inner};`);
      return `${name}.${inner}`;
    });
    scope.add(`assign ${below} = ${on};`);
    return result;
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
};

const PROCEDURAL = {
  process(scope, on) {
    const result = scope.reg(1);
    const body = scope.random.pick([
      `${result} = ${on};`,
      `begin ${result} = 0; if (${on}) ${result} = 1; end`,
      `case (${on}) 1'b1: ${result} = 1; default: ${result} = 0; endcase`,
    ]);
    scope.add(`always @* ${body}`);
    return result;
  },
  missingElse(scope, on) {
    const result = scope.reg(1, "1'b0");
    scope.add(`always @* if (${on}) ${result} = 1; else ${scope.slips("latched") ? "if (e) " : ""}${result} = 0;`);
    return result;
  },
  sensitivityList(scope, on) {
    const [given, result] = [scope.wire(1, on), scope.reg(1)];
    scope.add(`always @(${scope.slips("staleList") ? "" : `${given} or `}e) ${result} = ${given};`);
    return result;
  },
  temporary(scope, on) {
    const [given, kept, result] = [scope.wire(1, on), scope.reg(1, "1'b0"), scope.reg(1, "1'b0")];
    const steps = [`${kept} = ${given};`, `${result} = ${kept};`];
    if (scope.slips("readBeforeWrite")) steps.reverse();
    scope.add(`always @* begin ${steps.join(" ")} end`);
    return result;
  },
  blockVariable(scope, on) {
    const [result, seen] = [scope.reg(1), scope.fresh("r")];
    const clear = scope.slips("staticInitialiser") ? "" : `${seen} = 0; `;
    const body = `reg ${seen} = 0; ${clear}if (${on}) ${seen} = 1; ${result} = ${seen};`;
    scope.add(`always @* begin : ${scope.fresh("b")} ${body} end`);
    return result;
  },
  initialisedVariable: (scope, on) => `(${on} || ${scope.reg(1, scope.slips("tiedOn", 3) ? "1'b1" : "1'b0")} && e)`,
  functionVariable(scope, on) {
    const [name, seen] = [scope.fresh("f"), scope.fresh("r")];
    const lifetime = scope.slips("staticFunction") ? "" : "automatic ";
    scope.add(`function ${lifetime}${name}(input v); reg ${seen} = 0; if (v) ${seen} = 1; return ${seen}; endfunction`);
    return scope.wire(1, `${name}(${on})`);
  },
  functionReadsModule(scope, on) {
    const [given, name] = [scope.wire(1, on), scope.fresh("f")];
    const isPassed = !scope.slips("notPassed");
    scope.add(`function ${name}(input v); return ${isPassed ? "v" : given}; endfunction`);
    return scope.wire(1, `${name}(${isPassed ? given : "e"})`);
  },
  sideEffect(scope, on) {
    const [result, ignored, name] = [scope.reg(1), scope.reg(1), scope.fresh("f")];
    const effect = `${result} = v${scope.slips("sideEffect") ? " || u" : ""};`;
    scope.add(
      `function ${name}(input v, input u); ${effect} return u; endfunction`,
      `always @* begin ${result} = 0; ${ignored} = ${name}(${on}, e); end`,
    );
    return result;
  },
  taskOutput(scope, on) {
    const [given, wide, name] = [scope.wire(1, on), scope.reg(4), scope.fresh("t")];
    scope.add(
      `task ${name}(input v, output ${scope.slips("taskSign", 3) ? "" : "signed "}[1:0] o); o = {!v, 1'b1}; endtask`,
      `always @(${given}) ${name}(${given}, ${wide});`,
    );
    return `(!${wide}[3])`;
  },
  forced(scope, on, depth, mustBeExact) {
    if (mustBeExact) return UNFIT;
    const net = scope.wire(1, on);
    scope.excuseProof();
    scope.add(`always @(e) if (e) force ${net} = 1'b${Number(scope.slips("forcedOn"))}; else release ${net};`);
    return net;
  },
};

/** `on`, computed in up to `depth` roundabout steps. Only if it need not be exact may the result be off when `on` is not. */
export function disguise(scope, on, depth, mustBeExact = true) {
  if (depth <= 0) return on;
  const below = scope.random.below(depth);
  const parts = scope.isInterface ? PROCEDURAL : { ...STRUCTURAL, ...PROCEDURAL, ...INTERFACE_ENABLES };
  return scope.use(parts, disguise(scope, on, depth - 1 - below, mustBeExact), below, mustBeExact);
}
