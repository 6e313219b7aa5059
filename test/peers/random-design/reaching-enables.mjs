// Ways to carry a one-bit condition by hierarchical names. Each gives it back unchanged, unless it slips.
import { disguise } from "./enables.mjs";
import { UNFIT } from "./scope.mjs";

export const REACHING = {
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

  readBlock(scope, on, depth) {
    let inner;
    const body = scope.block((block, label) => (inner = `${label}.${block.wire(1, disguise(block, on, depth))}`));
    scope.add(`if (1) ${body}`);
    return inner;
  },
  readLoop(scope, on) {
    const [at, label, inner] = [scope.fresh("i"), scope.fresh("g"), scope.fresh("w")];
    scope.add(
      `for (genvar ${at} = 0; ${at} < 2; ${at}++) begin : ${label} wire ${inner} = ${on} || ${at} == 0 && e; end`,
    );
    return `${label}[${scope.slips("otherTurn", 3) ? 0 : 1}].${inner}`;
  },
  readSibling(scope, on) {
    const result = scope.wire(1);
    const held = scope.instance((child, name) => `${name}.${child.wire(1, child.port("input", 1, on))}`);
    scope.instance((child) => child.add(`assign ${child.port("output", 1, result)} = ${held};`));
    return result;
  },
  deepDefparam(scope, on) {
    const result = scope.wire(1);
    const parameter = scope.instance((outer, outerName) =>
      outer.instance((inner, innerName) => {
        const name = inner.fresh("P");
        const given = inner.port("input", 1, outer.port("input", 1, on));
        inner.parameters.push(`parameter ${name} = 1`);
        inner.overrides.push(`.${name}(0)`);
        inner.add(
          `assign ${inner.port("output", 1, outer.port("output", 1, result))} = ${given} || ${name} == 1 && e;`,
        );
        return `${outerName}.${innerName}.${name}`;
      }),
    );
    // It wins over the instance's own override.
    scope.add(`defparam ${parameter} = ${scope.slips("defparamWins") ? 1 : 2};`);
    return result;
  },
  /** Inside its module, the variable seems to be a constant. */
  setFromAbove(scope, on) {
    const result = scope.wire(1);
    const variable = scope.instance((child, name) => {
      const own = child.reg(1, "1'b0");
      child.add(`assign ${child.port("output", 1, result)} = ${own};`);
      return `${name}.${own}`;
    });
    scope.add(`always @* ${variable} = ${on}${scope.slips("setFromAbove") ? " || e" : ""};`);
    return result;
  },
  setFromBelow(scope, on) {
    if (!scope.path) return UNFIT;
    const [variable, more] = [scope.reg(1, "1'b0"), scope.slips("setFromBelow") ? " || e" : ""];
    scope.instance((child) => child.add(`always @* ${scope.path}.${variable} = ${child.port("input", 1, on)}${more};`));
    return variable;
  },
  taskOfChild(scope, on) {
    const [given, result, task] = [scope.wire(1, on), scope.wire(1), scope.fresh("t")];
    scope.excuseProof();
    const instance = scope.instance((child, name) => {
      const own = child.reg(1, "1'b0");
      child.add(`task ${task}(input v); ${own} = v; endtask`, `assign ${child.port("output", 1, result)} = ${own};`);
      return name;
    });
    scope.add(`always @(${given} or e) ${instance}.${task}(${given}${scope.slips("taskOfChild") ? " || e" : ""});`);
    return result;
  },
  forcedFromAbove(scope, on, depth, mustBeExact) {
    if (mustBeExact) return UNFIT;
    const result = scope.wire(1);
    scope.excuseProof();
    const net = scope.instance((child, name) => {
      const own = child.wire(1, child.port("input", 1, on));
      child.add(`assign ${child.port("output", 1, result)} = ${own};`);
      return `${name}.${own}`;
    });
    scope.add(`always @(e) if (e) force ${net} = 1'b${Number(scope.slips("forcedOn"))}; else release ${net};`);
    return result;
  },
};
