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

/** A new interface with a variable. `write` and `read` each add a child that does so through an interface port. */
export function variableMember(scope, width) {
  const build = (link, holder) => {
    const name = link.fresh("w");
    link.add(`${spelt("logic", "wire")} ${range(width)}${name};`);
    link.add(spelt(`modport source(output ${name}); modport sink(input ${name});`, ""));
    return { type: link.path, holder, name, width, net: `${holder}.${name}` };
  };
  const member = scope.instance(build, { isInterface: true });
  const assignInChild = (sides) => scope.instance((child) => child.add(`assign ${sides(child).join(" = ")};`));
  return {
    net: member.net,
    write: (valueIn) =>
      assignInChild((child) => [interfacePort(child, member, "source", "output").net, valueIn(child)]),
    read: (target) =>
      assignInChild((child) => [
        child.port("output", width, target),
        interfacePort(child, member, "sink", "input").net,
      ]),
  };
}

export const INTERFACE_ENABLES = {
  interfaceVariable(scope, on, depth) {
    if (scope.design.icarusOnly) return UNFIT;
    const [result, { write, read }] = [scope.wire(1), variableMember(scope, 1)];
    write((child) => disguise(child, child.port("input", 1, on), depth));
    read(result);
    return result;
  },
  interfaceProcess(scope, on, depth) {
    if (scope.design.icarusOnly) return UNFIT;
    const build = (link, name) => `${name}.${link.wire(1, disguise(link, link.port("input", 1, on), depth + 1))}`;
    return scope.instance(build, { isInterface: true });
  },
};
