// The registers that delay a driver: on its enable, or on its value, z and all.
import { driven } from "./copies.mjs";
import { UNFIT } from "./scope.mjs";
import { floating } from "./spelling.mjs";

function clocked(target, value, idle, { edge, hasReset }) {
  if (!hasReset) return `always @(${edge}) ${target} <= ${value};`;
  return `always @(${edge} or posedge rst) if (rst) ${target} <= ${idle}; else ${target} <= ${value};`;
}

export function registerEnable(scope, on, stage) {
  const held = scope.reg(1, "1'b0");
  scope.add(clocked(held, on, stage.isOnInReset ? "1'b1" : "1'b0", stage));
  return held;
}

/** Wrappers for a driver that has a register to pass. */
export const REGISTERS = {
  copyRegistered(scope, driver) {
    if (driver.stages.length === 0) return UNFIT;
    const source = driven(scope, { ...driver, stages: driver.stages.slice(0, -1) });
    const held = scope.reg(driver.width, floating(driver.width));
    scope.add(clocked(held, source, "'z", driver.stages.at(-1)), `assign ${driver.net} = ${held};`);
  },
  registeredZ(scope, { net, width, on, data, stages }) {
    const pass = (target, value, stage) => (scope.add(clocked(target, value, "'z", stage)), target);
    const last = stages.reduce(
      (value, stage) => pass(scope.reg(width, floating(width)), value, stage),
      `${on} ? ${data} : ${floating(width)}`,
    );
    scope.add(`assign ${net} = ${last};`);
  },
  registeredOutput(scope, { net, width, on, data, stages }) {
    if (stages.length !== 1) return UNFIT;
    scope.instance((child) => {
      const value = `${child.port("input", 1, on)} ? ${child.port("input", width, data)} : ${floating(width)}`;
      child.add(clocked(child.port("output reg", width, net, floating(width)), value, "'z", stages[0]));
    });
  },
  /** The state is a variable of the block, and the z is a default. */
  blockStep(scope, { net, width, on, data, stages }) {
    if (stages.length !== 2 || stages[0].edge !== stages[1].edge || stages.some(({ hasReset }) => hasReset))
      return UNFIT;
    const [value, step] = [scope.reg(width, floating(width)), scope.fresh("r")];
    const body = `reg ${step} = 0; ${value} <= 'z; if (${step}) ${value} <= ${data}; ${step} <= ${on};`;
    scope.add(`always @(${stages[0].edge}) begin : ${scope.fresh("b")} ${body} end`, `assign ${net} = ${value};`);
  },
  heldZ(scope, { net, width, on, data, stages }) {
    if (stages.length !== 1 || stages[0].hasReset) return UNFIT;
    const value = scope.reg(width, floating(width));
    const release = `${scope.slips("heldOn") ? "if (e) " : ""}${value} <= 'z;`;
    scope.add(
      `always @(${stages[0].edge}) if (${on}) ${value} <= ${data}; else ${release}`,
      `assign ${net} = ${value};`,
    );
  },
};
