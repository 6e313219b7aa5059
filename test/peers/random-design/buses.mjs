// The kinds of bus: who drives it, and why they do not fight. Each gives its drivers, and maybe a net type and more
// to put on the net.
import { disguise } from "./enables.mjs";
import { exclusiveConditions, randomEdge } from "./selectors.mjs";
import { indexes, range, slice } from "./spelling.mjs";

const anyCondition = ({ pick }) => pick(["e", "s[0]", "s[1]", "a[2]", "(a < 3)", "(a[1:0] == s)"]);
const dataOf = (at, width) => slice(`d${at}`, 4, 0, width);
const withData = (conditions, width) => conditions.map((on, at) => ({ on, data: dataOf(at, width) }));
const twoOrThree = ({ random }) => random.pick([2, 2, 3]);

function takingTurns(scope, width) {
  return { drivers: withData(exclusiveConditions(scope, twoOrThree(scope)), width) };
}

export const BUSES = {
  decoded: takingTurns,
  complementary(scope, width) {
    const on = anyCondition(scope.random);
    const other = scope.slips("unrelatedEnables", 8) ? "d2[3]" : `(!${on})`;
    return { drivers: withData([on, other], width) };
  },
  pulled(scope, width) {
    const level = scope.random.below(2);
    const pull = (net, to) => scope.add(`${to ? "pullup" : "pulldown"} ${scope.fresh("n")} ${range(width)}(${net});`);
    const type = scope.random.pick(["wire", `tri${level}`]);
    const isOpposed = scope.slips("oppositePulls", 6);
    const more = (net) => {
      if (type === "wire") pull(net, level);
      if (isOpposed) pull(net, 1 - level);
    };
    return { ...takingTurns(scope, width), type, more };
  },
  withStub(scope, width) {
    const initial = `${width}'b${scope.slips("drivingStub") ? 0 : "z"}`;
    const more = (net) => scope.instance((child) => child.port("output reg", width, net, initial));
    return { ...takingTurns(scope, width), more };
  },
  pipelined(scope, width) {
    const { random } = scope;
    const stages = indexes(random.pick([1, 1, 2])).map(() => ({
      edge: randomEdge(random),
      hasReset: random.below(2) === 0,
    }));
    // Only the states that can be reached keep registered enables apart.
    scope.excuseProof();
    const drivers = takingTurns(scope, width).drivers.map((driver) => ({ ...driver, stages }));
    if (scope.slips("stageShort", 5)) drivers[0].stages = stages.slice(1);
    if (scope.slips("otherEdge", 5)) drivers[0].stages = stages.map((stage) => ({ ...stage, edge: "negedge clk2" }));
    return { drivers };
  },
  lone(scope, width) {
    const isShared = scope.slips("plainBeside", 3);
    const more = (net) => isShared && scope.add(`assign ${net} = ${dataOf(1, width)};`);
    return { drivers: withData([anyCondition(scope.random)], width), more };
  },
  plainAndIdle(scope, width) {
    const on = anyCondition(scope.random);
    const never = scope.wire(1, `${disguise(scope, on, 1 + scope.random.below(2))} != ${on}`);
    const more = (net) => scope.add(`assign ${net} = ${dataOf(1, width)};`);
    return { drivers: [{ on: never, data: dataOf(0, width), depth: 0 }], more, mayBeUnlisted: true };
  },
  wiredLogic(scope, width) {
    const conditions = indexes(twoOrThree(scope)).map(() => anyCondition(scope.random));
    const drivers = withData(conditions, width).map((driver) => ({ ...driver, staysWhole: true }));
    return { drivers, type: scope.slips("plainWire", 4) ? "wire" : scope.random.pick(["wand", "wor"]) };
  },
  openDrain(scope, width) {
    const drivers = indexes(twoOrThree(scope)).map(() => ({ on: anyCondition(scope.random), data: `${width}'d0` }));
    if (scope.slips("drivesHigh", 4)) drivers[0].data = dataOf(0, width);
    return { drivers, type: "tri1" };
  },
  ranked(scope, width) {
    const ranks = ["weak", "pull", "strong", "supply"];
    const lower = scope.random.below(3);
    const upper = scope.slips("equalStrength", 3) ? lower : lower + 1 + scope.random.below(3 - lower);
    const drivers = withData([anyCondition(scope.random), anyCondition(scope.random)], width);
    const strengths = [lower, upper].map((rank) => `(${ranks[rank]}0, ${ranks[rank]}1)`);
    return { drivers: drivers.map((driver, at) => ({ ...driver, strength: strengths[at] })) };
  },
};
