// Wrappers that put a driver in a child module or a generate block.
import { driven } from "./copies.mjs";
import { drive, driveInside, halves, widened } from "./drive.mjs";
import { UNFIT } from "./scope.mjs";
import { range, reversed, slice } from "./spelling.mjs";

const direction = ({ random }) => random.pick(["output", "inout"]);

function behindPort(scope, driver, kind, connection = driver.net, options = {}) {
  scope.instance((child) => driveInside(child, driver, child.port(kind, driver.width, connection)), options);
}

/** The driver of `count` of the bits, from `low` upwards. */
function partOf(scope, driver, low, count) {
  const data = slice(scope.named(driver.width, driver.data), driver.width, low, count);
  return { ...driver, width: count, data, net: slice(driver.net, driver.width, low, count) };
}

/** These leave the net in one piece. */
export const WHOLE_NETS = {
  port: (scope, driver) => behindPort(scope, driver, direction(scope)),
  widthParameter(scope, driver) {
    const [width, byDefparam] = [scope.fresh("W"), scope.random.below(2) === 0];
    if (driver.width < 2) return UNFIT;
    const instance = scope.instance((child, name) => {
      child.parameters.push(`parameter ${width} = ${driver.width - 1}`);
      if (!byDefparam) child.overrides.push(`.${width}(${driver.width})`);
      const net = child.port(direction(scope), width, driver.net);
      drive(child, {
        ...driver,
        net,
        on: child.port("input", 1, driver.on),
        data: child.port("input", width, driver.data),
      });
      return name;
    });
    if (byDefparam) scope.add(`defparam ${instance}.${width} = ${driver.width};`);
  },
  generateBranch(scope, driver) {
    const mode = scope.fresh("M");
    const taken = scope.block((block) => drive(block, driver));
    const untaken = scope.block((block) => block.add(`assign ${driver.net} = ${driver.data};`));
    scope.add(
      `localparam ${mode} = 2;`,
      scope.random.pick([
        `if (${mode} > 1) ${taken} else ${untaken}`,
        `case (${mode}) 1: ${untaken} default: ${taken} endcase`,
      ]),
    );
  },
  takingTurns(scope, driver) {
    // A copy of the net would show the fight of these two as well.
    if (driver.net !== scope.design.bus) return UNFIT;
    halves(scope, driver).forEach((half) => drive(scope, half));
  },
  /** A switch passes a strength on, and an assignment does not. */
  passedStrength(scope, driver) {
    if (!/weak|pull/.test(driver.strength)) return UNFIT;
    scope.excuseProof();
    const source = driven(scope, driver);
    if (scope.slips("strengthLost")) scope.add(`assign ${driver.net} = ${source};`);
    else scope.add(`nmos ${scope.fresh("n")} ${range(driver.width)}(${driver.net}, ${source}, 1'b1);`);
  },
};

export const PARTS_OF_NETS = {
  sliced(scope, driver) {
    if (driver.width < 2) return UNFIT;
    const low = 1 + scope.random.below(driver.width - 1);
    behindPort(scope, partOf(scope, { ...driver, depth: 0 }, 0, low), direction(scope));
    behindPort(scope, partOf(scope, driver, low, driver.width - low), direction(scope));
  },
  crossed(scope, driver) {
    if (driver.width < 2) return UNFIT;
    behindPort(scope, driver, "output", reversed(driver.net, driver.width));
  },
  narrowOutput(scope, driver) {
    if (driver.width < 2) return UNFIT;
    // A signed output repeats its top bit, z included. An unsigned one drives the rest low.
    const kind = scope.slips("narrowOutput", 1) ? "output" : "output signed";
    behindPort(scope, partOf(scope, driver, 0, driver.width - 1), kind, driver.net);
  },
  narrowInout(scope, driver) {
    if (driver.width < 2) return UNFIT;
    behindPort(scope, partOf(scope, driver, 0, driver.width - 1), "inout", driver.net);
  },
  widePort: (scope, driver) =>
    behindPort(scope, widened(driver, 2), scope.random.pick(["output", "output signed", "inout"])),
  instanceArray(scope, driver) {
    if (driver.width < 2) return UNFIT;
    const data = scope.named(driver.width, driver.data);
    behindPort(scope, { ...driver, width: 1, data }, direction(scope), driver.net, { count: driver.width });
  },
  generateLoop(scope, driver) {
    if (driver.width < 2) return UNFIT;
    const [at, data] = [scope.fresh("i"), scope.named(driver.width, driver.data)];
    const bit = { ...driver, width: 1, net: `${driver.net}[${at}]`, data: `${data}[${at}]` };
    const body = scope.block((block) => drive(block, bit), { isLoop: true });
    scope.add(`for (genvar ${at} = 0; ${at} < ${driver.width}; ${at}++) ${body}`);
  },
};
