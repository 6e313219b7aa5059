// The statements that release a net, and the registers that delay them.
import { UNFIT } from "./scope.mjs";
import { floating, range } from "./spelling.mjs";

export function clocked(target, value, idle, { edge, hasReset }) {
  if (!hasReset) return `always @(${edge}) ${target} <= ${value};`;
  return `always @(${edge} or posedge rst) if (rst) ${target} <= ${idle}; else ${target} <= ${value};`;
}

export function registerEnable(scope, on, stage) {
  const held = scope.reg(1, "1'b0");
  scope.add(clocked(held, on, stage.hasReset && scope.slips("onInReset", 4) ? "1'b1" : "1'b0", stage));
  return held;
}

const assign = (scope, { net, strength }, value) =>
  scope.add(`assign ${strength ? `${strength} ` : ""}${net} = ${value};`);

/** An array of primitives, one a bit. */
function primitives(scope, kind, { net, width, strength }, data, control) {
  const terminals = `${net}, ${scope.named(width, data)}, ${scope.named(1, control)}`;
  scope.add(`${kind} ${strength ? `${strength} ` : ""}${scope.fresh("n")} ${range(width)}(${terminals});`);
}

export const LEAVES = {
  conditional(scope, driver) {
    const { on, data, width } = driver;
    const off = scope.random.pick([floating(width), "'z", `{${width}{1'bz}}`]);
    assign(scope, driver, scope.random.pick([`${on} ? ${data} : ${off}`, `!${on} ? ${off} : ${data}`]));
  },
  nestedConditional(scope, driver) {
    const { on, data, width } = driver;
    const off = floating(width > 1 && scope.slips("narrowZ", 8) ? width - 1 : width);
    assign(scope, driver, `e ? (${on} ? ${data} : ${floating(width)}) : !${on} ? ${off} : ${data}`);
  },
  combinational(scope, driver) {
    const { on, data, width } = driver;
    const value = scope.reg(width);
    const body = scope.random.pick([
      `begin ${value} = 'z; if (${on}) ${value} = ${data}; end`,
      `if (${on}) ${value} = ${data}; else ${value} = 'z;`,
      `case (${on}) 1'b1: ${value} = ${data}; default: ${value} = 'z; endcase`,
    ]);
    scope.add(`always @* ${body}`);
    assign(scope, driver, value);
  },
  returned(scope, driver) {
    // Icarus ignores the strength of an assignment whose value is a call.
    if (driver.strength) return UNFIT;
    const [name, bounds] = [scope.fresh("f"), range(driver.width)];
    scope.add(`function ${bounds}${name}(input on, input ${bounds}v); if (on) return v; return 'z; endfunction`);
    assign(scope, driver, `${name}(${driver.on}, ${driver.data})`);
  },
  buffer(scope, driver) {
    if (scope.isInterface) return UNFIT;
    const [kind, level] = [scope.random.pick(["bufif", "notif"]), scope.random.below(2)];
    const data = kind === "notif" ? `~${driver.data}` : driver.data;
    primitives(scope, `${kind}${level}`, driver, data, level ? driver.on : `!${driver.on}`);
  },
  mosSwitch(scope, driver) {
    if (scope.isInterface || driver.strength) return UNFIT;
    const kind = scope.random.pick(["nmos", "pmos"]);
    primitives(scope, kind, driver, driver.data, kind === "nmos" ? driver.on : `!${driver.on}`);
  },
};
