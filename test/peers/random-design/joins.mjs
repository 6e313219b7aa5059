// Wrappers that reach a net by another name.
import { drive, driveInside } from "./drive.mjs";
import { UNFIT } from "./scope.mjs";
import { range, spelt } from "./spelling.mjs";

const switches = (scope, width, one, other) => `tran ${scope.fresh("n")} ${range(width)}(${one}, ${other});`;

/** Drives a new net, which `join` ties to the driver's own. */
function fromAfar(scope, driver, join) {
  const far = scope.wire(driver.width);
  join(far);
  drive(scope, { ...driver, net: far });
}

/** Ports that are expressions need the older form of header. */
function jumper(scope, header, declaration, connections) {
  const instance = scope.fresh("u");
  const name = `${scope.design.name}_${instance}`;
  scope.design.definitions.push(`module ${name} (${header});\n  ${declaration}\nendmodule\n`);
  scope.add(`${name} ${instance} (${connections});`);
}

export const JOINS = {
  tran: (scope, driver) => fromAfar(scope, driver, (far) => scope.add(switches(scope, driver.width, driver.net, far))),
  alias(scope, driver) {
    if (scope.design.icarusOnly || scope.design.homes.get(driver.net) !== scope) return UNFIT;
    fromAfar(scope, driver, (far) =>
      scope.add(spelt(`alias ${driver.net} = ${far};`, switches(scope, driver.width, driver.net, far))),
    );
  },
  twoPortsOneNet: (scope, driver) =>
    fromAfar(scope, driver, (far) =>
      jumper(scope, ".left(link), .right(link)", `inout ${range(driver.width)}link;`, `${driver.net}, ${far}`),
    ),
  portExpression(scope, driver) {
    if (driver.width < 2) return UNFIT;
    const declaration = `inout high; inout ${range(driver.width - 1)}low;`;
    fromAfar(scope, driver, (far) =>
      jumper(scope, ".left({high, low}), .right({high, low})", declaration, `.left(${driver.net}), .right(${far})`),
    );
  },
  driveDown(scope, driver) {
    const kind = scope.random.pick(["output", "inout"]);
    const net = scope.instance((child, name) => {
      // With nothing but ports it would be a black box.
      child.wire(1, "e");
      return `${name}.${child.port(kind, driver.width, driver.net)}`;
    });
    drive(scope, { ...driver, net });
  },
  driveUp(scope, driver) {
    const home = scope.design.homes.get(driver.net)?.path;
    if (!home) return UNFIT;
    scope.instance((child) => driveInside(child, driver, `${home}.${driver.net}`));
  },
  bind(scope, driver) {
    const { design } = scope;
    if (design.icarusOnly || scope.path !== design.name) return UNFIT;
    scope.excuseProof();
    const { text } = scope.define((child) =>
      driveInside(child, driver, child.port("output", driver.width, driver.net)),
    );
    scope.add(spelt("", text));
    design.definitions.push(spelt(`bind ${design.name} ${text}\n`, ""));
  },
  tranif(scope, driver) {
    const { net, width } = driver;
    scope.excuseProof();
    fromAfar(scope, driver, (far) => scope.add(`tranif1 ${scope.fresh("n")} ${range(width)}(${net}, ${far}, e);`));
  },
  repeatedPort(scope, driver) {
    const [given, bounds] = [scope.wire(driver.width), range(driver.width)];
    drive(scope, { ...driver, net: given });
    const body = `input ${bounds}v; output ${bounds}link; assign link = v;`;
    jumper(scope, "v, link, link", body, `${given}, ${driver.net}, ${driver.net}`);
  },
};
