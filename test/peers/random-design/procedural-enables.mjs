// Ways to compute a one-bit condition in processes, functions and tasks. Each gives it back unchanged, unless it slips.
import { UNFIT } from "./scope.mjs";

export const PROCEDURAL = {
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
    scope.excuseProof();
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
  alwaysComb(scope, on) {
    const [given, result, name] = [scope.wire(1, on), scope.reg(1), scope.fresh("f")];
    scope.excuseProof();
    // Unlike `@*`, `always_comb` also wakes for what the function reads.
    scope.add(
      `function ${name}(input v); return ${given}; endfunction`,
      `${scope.slips("starMissesFunction") ? "always @*" : "always_comb"} ${result} = ${name}(e);`,
    );
    return result;
  },
  nonBlocking(scope, on) {
    const [kept, result] = [scope.reg(1), scope.reg(1)];
    const last = scope.slips("lastWriteWins", 3) ? ` if (e) ${result} <= 1;` : "";
    scope.add(`always @* begin ${result} <= 1; ${kept} = ${on}; if (!${kept}) ${result} <= 0;${last} end`);
    return result;
  },
  loop(scope, on) {
    const [word, result, at] = [scope.wire(3, `{e, 1'b0, ${on}}`), scope.reg(1), scope.fresh("i")];
    const turns = `int ${at} = 0; ${at} < ${scope.slips("oneTurnMore", 3) ? 3 : 2}; ${at}++`;
    scope.add(`always @* begin ${result} = 0; for (${turns}) ${result} = ${result} | ${word}[${at}]; end`);
    return result;
  },
  initialBlock(scope, on) {
    const level = scope.reg(1);
    scope.excuseProof();
    scope.add(`initial ${level} = ${Number(scope.slips("tiedOn", 3))};`);
    return `(${on} || ${level} && e)`;
  },
  taskVariable(scope, on) {
    const [given, result, name, seen] = [scope.wire(1, on), scope.reg(1), scope.fresh("t"), scope.fresh("r")];
    const lifetime = scope.slips("staticTask") ? "" : "automatic ";
    scope.add(
      `task ${lifetime}${name}(input v, output o); reg ${seen} = 0; if (v) ${seen} = 1; o = ${seen}; endtask`,
      `always @(${given}) ${name}(${given}, ${result});`,
    );
    return result;
  },
};
