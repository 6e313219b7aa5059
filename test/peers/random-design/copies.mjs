// Wrappers that drive a net of their own, and copy it, z and all. That net is right by construction, so that an x
// can only start on the bus.
import { drive, driveInside, halves, widened } from "./drive.mjs";
import { interfaceNet } from "./interfaces.mjs";
import { clocked } from "./leaves.mjs";
import { UNFIT } from "./scope.mjs";
import { floating, reversed, slice, spelt } from "./spelling.mjs";

function driven(scope, driver, type) {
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

function copyRegistered(scope, driver) {
  if (driver.stages.length === 0) return UNFIT;
  const source = driven(scope, { ...driver, stages: driver.stages.slice(0, -1) });
  const held = scope.reg(driver.width, floating(driver.width));
  scope.add(clocked(held, source, "'z", driver.stages.at(-1)), `assign ${driver.net} = ${held};`);
}

/** Wrappers for a driver that has a register to pass. */
export const REGISTERS = {
  copyRegistered,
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
};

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
    const source = driven(scope, { ...driver, width: driver.width + 2, data: `{${driver.data}, s}` });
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
};
