// Interfaces. In the flattened twin each is a module, so its members keep their names, and an interface port is a
// port for the one member that is used.
import { drive, driveInside } from "./drive.mjs";
import { disguise } from "./enables.mjs";
import { UNFIT } from "./scope.mjs";
import { range, spelt } from "./spelling.mjs";

/** A port of `child` for the interface that holds a member. Gives the member as the child sees it. */
function interfacePort(child, member, modport, direction) {
  const { pick } = child.random;
  const port = child.fresh("p");
  // Verilator refuses to pass a modport on to a port that names none.
  const type = pick([member.type, "interface"]) + pick([`.${modport}`, member.isPort ? `.${modport}` : ""]);
  const chosen = member.isPort ? "" : pick(["", `.${modport}`]);
  child.ports.push({
    declaration: spelt(`${type} ${port}`, `${direction} ${range(member.width)}${port}`),
    name: port,
    outer: spelt(member.holder + chosen, member.net),
  });
  return { ...member, holder: port, net: spelt(`${port}.${member.name}`, port), isPort: true };
}

/** A new interface with a net of this width, and these drivers on it. One of them may be the interface's own. */
export function interfaceNet(scope, width, drivers) {
  const { random, design } = scope;
  const layout = random.pick(["plain", "plain", "ownDriver", "array", "nested"]);
  const build = (link, instance) => {
    const name = link.fresh("w");
    link.parameters.push("parameter W = 7");
    link.overrides.push(`.W(${width})`);
    link.add(`wire [W-1:0] ${name};`, spelt(`modport device(inout ${name});`, ""));
    if (layout === "ownDriver") driveInside(link, drivers[0], name);
    return { type: link.path, holder: layout === "array" ? `${instance}[1]` : instance, name, width };
  };
  const around = (outer, instance) => {
    const inner = outer.instance(build, { isInterface: true });
    return { ...inner, holder: `${instance}.${inner.holder}` };
  };
  const count = layout === "array" ? 2 : undefined;
  const member = scope.instance(layout === "nested" ? around : build, { isInterface: true, count });
  const net = `${member.holder}.${member.name}`;
  design.parts.add(`${layout}Interface`);
  design.members.set(net, { ...member, net });
  // Its neighbour in the array is another net, and is always driven.
  if (layout === "array") scope.add(`assign ${net.replace("[1]", "[0]")} = ${drivers[0].data};`);
  for (const driver of drivers.slice(layout === "ownDriver" ? 1 : 0)) drive(scope, { ...driver, net });
  return net;
}

function behindInterfacePort(scope, driver, build) {
  scope.instance((child) => {
    const member = interfacePort(child, scope.design.members.get(driver.net), "device", "inout");
    scope.design.members.set(member.net, member);
    build(child, member);
  });
}

export const INTERFACE_PORTS = {
  interfacePort: (scope, driver) =>
    behindInterfacePort(scope, driver, (child, { net }) => driveInside(child, driver, net)),
  interfaceParameter: (scope, driver) =>
    behindInterfacePort(scope, driver, (child, { net, holder, width }) => {
      const [on, data] = [child.port("input", 1, driver.on), child.port("input", width, driver.data)];
      const taken = child.block((block) => drive(block, { ...driver, net, on, data }));
      child.add(`if (${spelt(`${holder}.W`, `${width}`)} == ${width}) ${taken} else assign ${net} = ${data};`);
    }),
};

export const INTERFACE_ENABLES = {
  interfaceVariable(scope, on, depth) {
    if (scope.design.icarusOnly) return UNFIT;
    const result = scope.wire(1);
    const member = scope.instance(
      (link, holder) => {
        const name = link.fresh("w");
        link.add(spelt(`logic ${name}; modport source(output ${name}); modport sink(input ${name});`, `wire ${name};`));
        return { type: link.path, holder, name, width: 1, net: `${holder}.${name}` };
      },
      { isInterface: true },
    );
    scope.instance((child) => {
      const value = disguise(child, child.port("input", 1, on), depth);
      child.add(`assign ${interfacePort(child, member, "source", "output").net} = ${value};`);
    });
    scope.instance((child) =>
      child.add(`assign ${child.port("output", 1, result)} = ${interfacePort(child, member, "sink", "input").net};`),
    );
    return result;
  },
  interfaceProcess(scope, on, depth) {
    if (scope.design.icarusOnly) return UNFIT;
    const build = (link, name) => `${name}.${link.wire(1, disguise(link, link.port("input", 1, on), depth + 1))}`;
    return scope.instance(build, { isInterface: true });
  },
};
