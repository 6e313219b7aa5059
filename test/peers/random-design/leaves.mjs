// The statements that release a net.
import { UNFIT } from "./scope.mjs";
import { floating, range } from "./spelling.mjs";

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
  complementarySwitch(scope, driver) {
    if (scope.isInterface || driver.strength) return UNFIT;
    const [high, low] = [`${driver.on} && e`, `!(${driver.on} && !e)`].map((control) => scope.wire(1, control));
    const terminals = [driver.net, scope.named(driver.width, driver.data), high, low];
    scope.add(`cmos ${scope.fresh("n")} ${range(driver.width)}(${terminals.join(", ")});`);
  },
  resistiveSwitch(scope, driver) {
    if (scope.isInterface || !driver.strength?.includes("pull")) return UNFIT;
    primitives(scope, "rnmos", { ...driver, strength: undefined }, driver.data, driver.on);
  },
  highzStrengths(scope, { net, on, data, strength }) {
    if (strength) return UNFIT;
    scope.add(
      `assign (strong0, highz1) ${net} = ${on} ? ${data} : '1;`,
      `assign (highz0, strong1) ${net} = ${on} ? ${data} : '0;`,
    );
  },
  oneBitAtATime(scope, driver) {
    if (driver.width < 2) return UNFIT;
    const [value, data] = [scope.reg(driver.width), scope.named(driver.width, driver.data)];
    scope.add(`always @* begin ${value} = 'z; if (${driver.on}) ${value}[e] = ${data}[e]; end`);
    assign(scope, driver, value);
  },
};
