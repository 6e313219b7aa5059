// Wrappers that drive a net of their own, and copy it, z and all. That net is right by construction, so that an x
// can only start on the bus.
import { drive, driveInside, filler, halves, widened } from "./drive.mjs";
import { interfaceNet } from "./interfaces.mjs";
import { UNFIT } from "./scope.mjs";
import { floating, range, reversed, slice, spelt } from "./spelling.mjs";

export function driven(scope, driver, type) {
  const net = scope.wire(driver.width, undefined, type);
  drive(scope, { ...driver, net });
  return net;
}

/** A mistake below here would make two drivers fight before they reach the bus. */
function carefully({ design }, build) {
  const { maySlip } = design;
  design.maySlip = false;
  build();
  design.maySlip = maySlip;
}

export const COPIES = {
  copy(scope, driver) {
    const source = driven(scope, driver, scope.slips("pulledCopy", 6) ? "tri0" : "tri");
    scope.add(`assign ${driver.net} = ${source};`);
  },
  innerBus(scope, driver) {
    const net = scope.wire(driver.width);
    carefully(scope, () => halves(scope, driver).forEach((half) => drive(scope, { ...half, net })));
    scope.add(`assign ${driver.net} = ${net};`);
  },
  multiplexed(scope, driver) {
    if (driver.stages.length > 0) return UNFIT;
    const other = scope.slips("plainArm", 4) ? driver.data : driven(scope, { ...driver, depth: 0 });
    scope.add(`assign ${driver.net} = e ? ${driven(scope, driver)} : ${other};`);
  },
  selected(scope, driver) {
    const source = driven(scope, widened(driver, 2));
    scope.add(`assign ${driver.net} = ${scope.random.pick([source, `${source}[0 +: ${driver.width}]`])};`);
  },
  shifted(scope, driver) {
    const source = driven(scope, {
      ...driver,
      width: driver.width + 2,
      data: `{${driver.data}, ${filler(driver, 2)}}`,
    });
    scope.add(`assign ${driver.net} = ${source} >> ${scope.slips("shiftedTooFar") ? 3 : 2};`);
  },
  concatenated(scope, driver) {
    const { net, width } = driver;
    const source = driven(scope, { ...driver, data: reversed(scope.named(width, driver.data), width) });
    const turned = reversed(source, width);
    const streams = !scope.design.icarusOnly && scope.random.below(2) === 0;
    scope.add(`assign ${net} = ${streams ? spelt(`{<<{${source}}}`, turned) : turned};`);
  },
  signExtended(scope, driver) {
    if (driver.width < 2) return UNFIT;
    const data = slice(scope.named(driver.width, driver.data), driver.width, 0, driver.width - 1);
    const type = scope.slips("zeroExtended") ? "wire" : "wire signed";
    scope.add(`assign ${driver.net} = ${driven(scope, { ...driver, width: driver.width - 1, data }, type)};`);
  },
  outputVariable(scope, driver) {
    const { net, width } = driver;
    const source = driven(scope, driver);
    scope.instance((child) => {
      const given = child.port("input", width, source);
      // Icarus makes a `uwire` of the outer net when an output variable has a continuous assignment.
      const isAssigned = !scope.design.icarusOnly && scope.random.below(2) === 0;
      if (isAssigned) child.add(`assign ${child.port(spelt("output logic", "output"), width, net)} = ${given};`);
      else child.add(`always @* ${child.port("output reg", width, net, floating(width))} = ${given};`);
    });
  },
  openInput(scope, driver) {
    const { net, width } = driver;
    drive(scope, driver);
    scope.instance((child) => {
      const open = child.port(
        net === scope.design.bus && scope.slips("pulledOpenInput") ? "input tri1" : "input",
        width,
        "",
      );
      child.add(`assign ${child.port("output", width, net)} = ${open};`);
    });
  },
  readBack(scope, driver) {
    const shared = scope.wire(driver.width);
    const [near, far] = halves(scope, driver);
    // The two have the same data, so they do not fight each other.
    if (scope.slips("heardFromAfar", 1)) far.on = `(${far.on} || s == 2'd3)`;
    carefully(scope, () => {
      drive(scope, { ...far, net: shared });
      // Connected to a select, an output does not hear the net in Icarus.
      scope.instance((child) => {
        const line = child.port("output", driver.width, shared);
        driveInside(child, near, line);
        child.add(`assign ${child.port("output", driver.width, driver.net)} = ${line};`);
      });
    });
  },
  interfaceCopy(scope, driver) {
    if (scope.design.icarusOnly) return UNFIT;
    scope.add(`assign ${driver.net} = ${interfaceNet(scope, driver.width, [driver])};`);
  },
  shiftedLeft(scope, driver) {
    const { net, width } = driver;
    const moved = scope.wire(width + 2, `${driven(scope, widened(driver, 2))} << 2`);
    scope.add(`assign ${net} = ${moved}[${scope.slips("shiftedTooFar") ? 1 : 2} +: ${width}];`);
  },
  ascending(scope, driver) {
    const source = driven(scope, widened(driver, 1));
    const turned = scope.fresh("w");
    scope.add(`wire [3:${driver.width + 4}] ${turned} = {e, ${source}};`);
    const first = scope.slips("ascendingBit", 3) ? 3 : 5;
    scope.add(`assign ${driver.net} = ${turned}[${first} +: ${driver.width}];`);
  },
  wordOfArray(scope, driver) {
    const array = scope.fresh("words");
    const other = scope.slips("plainArm", 4) ? driver.data : floating(driver.width);
    scope.add(`wire ${range(driver.width)}${array} [0:1];`, `assign ${array}[0] = ${other};`);
    scope.add(`assign ${array}[1] = ${driven(scope, driver)};`, `assign ${driver.net} = ${array}[e];`);
  },
  throughFunction(scope, driver) {
    const [name, bounds] = [scope.fresh("f"), range(driver.width)];
    const type = scope.slips("twoStateCopy", 3) ? "bit" : "logic";
    scope.add(`function ${bounds}${name}(input ${bounds}v); ${type} ${bounds}o; o = v; return o; endfunction`);
    scope.add(`assign ${driver.net} = ${name}(${driven(scope, driver)});`);
  },
  wideInput(scope, driver) {
    const { net, width } = driver;
    if (width < 2) return UNFIT;
    const data = slice(scope.named(width, driver.data), width, 0, width - 1);
    const source = driven(
      scope,
      { ...driver, width: width - 1, data },
      scope.slips("zeroExtended") ? "wire" : "wire signed",
    );
    scope.instance((child) =>
      child.add(`assign ${child.port("output", width, net)} = ${child.port("input", width, source)};`),
    );
  },
  throughSwitch(scope, driver) {
    scope.add(`nmos ${scope.fresh("n")} ${range(driver.width)}(${driver.net}, ${driven(scope, driver)}, e);`);
  },
  forcedCopy(scope, driver) {
    const source = scope.wire(driver.width, driven(scope, driver));
    const value = scope.slips("forcedOn") ? `${driver.width}'d0` : floating(driver.width);
    scope.excuseProof();
    scope.add(
      `always @(e) if (e) force ${source} = ${value}; else release ${source};`,
      `assign ${driver.net} = ${source};`,
    );
  },
};
