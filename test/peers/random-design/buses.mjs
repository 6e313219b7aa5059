// The kinds of bus: who drives it, and why they do not fight. Each gives its drivers, and maybe a net type and more
// to put on the net.
import { drive } from "./drive.mjs";
import { disguise } from "./enables.mjs";
import { variableMember } from "./interfaces.mjs";
import { UNFIT } from "./scope.mjs";
import { exclusiveConditions, randomEdge } from "./selectors.mjs";
import { indexes, range, renamed, slice } from "./spelling.mjs";

const anyCondition = ({ pick }) => pick(["e", "s[0]", "s[1]", "a[2]", "(a < 3)", "(a[1:0] == s)"]);
const dataOf = (at, width) => slice(`d${at}`, 4, 0, width);
const withData = (conditions, width) => conditions.map((on, at) => ({ on, data: dataOf(at, width) }));
const twoOrThree = ({ random }) => random.pick([2, 2, 3]);

function plainBeside(scope, width, common) {
  if (scope.slips("plainBeside", common))
    return (net) => scope.add(`assign ${net} = ~${dataOf(2, width)} ^ {${width}{e}};`);
}

function takingTurns(scope, width) {
  return { drivers: withData(exclusiveConditions(scope, twoOrThree(scope)), width) };
}

/** Their drivers are kept apart by their enables, so any slip in an enable or a wrapper may show. */
export const SHARED_BUSES = {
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
      if (type === "wire" && scope.random.below(2) === 0) pull(net, level);
      else if (type === "wire")
        scope.instance((child) => [child.port(`inout tri${level}`, width, net), child.wire(1, "e")]);
      if (isOpposed) pull(net, 1 - level);
    };
    return { ...takingTurns(scope, width), type, more };
  },
  withStub(scope, width) {
    const initial = `${width}'b${scope.slips("drivingStub", 5) ? 0 : "z"}`;
    const more = (net) => scope.instance((child) => child.port("output reg", width, net, initial));
    return { ...takingTurns(scope, width), more };
  },
  pipelined(scope, width) {
    const { random } = scope;
    const [first, other] = indexes(2).map(() => ({ edge: randomEdge(random), hasReset: random.below(2) === 0 }));
    const stages = random.pick([[first], [first], [first, first], [first, other]]);
    scope.design.isPipelined = true;
    // Only the states that can be reached keep registered enables apart.
    scope.excuseProof();
    const drivers = takingTurns(scope, width).drivers.map((driver) => ({ ...driver, stages }));
    if (scope.slips("stageShort", 5)) drivers[0].stages = stages.slice(1);
    if (scope.slips("otherEdge", 5)) drivers[0].stages = stages.map((stage) => ({ ...stage, edge: "negedge clk2" }));
    if (scope.slips("onInReset", 5))
      drivers[0] = {
        ...drivers[0],
        depth: 0,
        stages: stages.map((stage) => ({ ...stage, hasReset: true, isOnInReset: true })),
      };
    return { drivers, more: plainBeside(scope, width, 8) };
  },
  /** One module, instantiated for each driver. */
  replicated(scope, width) {
    const count = twoOrThree(scope);
    const isSameId = scope.slips("sameId", 4);
    const more = (net, depth) => {
      const id = scope.fresh("ID");
      const { text, instance } = scope.define((child) => {
        child.parameters.push(`parameter ${id} = 0`);
        child.overrides.push(`.${id}(OWN_ID)`);
        const data = child.wire(width, `${id} == 0 ? d0 : ${id} == 1 ? d1 : d2`);
        const on = child.wire(1, `a[1:0] == ${id} % ${isSameId ? count - 1 : count}`);
        drive(child, { net: child.port("inout", width, net), width, on, data, depth, stages: [] });
      });
      const at = scope.fresh("i");
      if (scope.random.below(2) === 0)
        scope.add(...indexes(count).map((id) => renamed(text, { OWN_ID: id, [instance]: scope.fresh("u") })));
      else
        scope.add(
          `for (genvar ${at} = 0; ${at} < ${count}; ${at}++) begin : ${scope.fresh("g")} ${renamed(text, { OWN_ID: at })} end`,
        );
    };
    return { drivers: [], more, dataMayAgree: true };
  },
};

export const OTHER_BUSES = {
  lone(scope, width) {
    return { drivers: withData([anyCondition(scope.random)], width), more: plainBeside(scope, width, 3) };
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
    const [wired, isInChild] = [scope.random.pick(["wand", "wor"]), scope.random.below(3) === 0];
    const type = scope.slips("plainWire", 4) ? "wire" : wired;
    if (!isInChild) return { drivers, type };
    // The type of the port prevails over that of a `wire` outside.
    const more = (net) =>
      scope.instance((child) => child.add(`assign ${child.port(`inout ${type}`, width, net)} = ${dataOf(2, width)};`));
    return { drivers: drivers.slice(0, 2), more };
  },
  openDrain(scope, width) {
    const drivers = indexes(twoOrThree(scope)).map(() => ({
      on: anyCondition(scope.random),
      data: `${width}'d0`,
      isOpenDrain: true,
    }));
    if (scope.slips("drivesHigh", 4)) drivers[0].data = dataOf(0, width);
    return { drivers, type: "tri1", dataMayAgree: true };
  },
  ranked(scope, width) {
    const ranks = ["weak", "pull", "strong", "supply"];
    const lower = scope.random.below(3);
    const upper = scope.slips("equalStrength", 3) ? lower : lower + 1 + scope.random.below(3 - lower);
    const drivers = withData([anyCondition(scope.random), anyCondition(scope.random)], width);
    const strengths = [lower, upper].map((rank) => `(${ranks[rank]}0, ${ranks[rank]}1)`);
    return { drivers: drivers.map((driver, at) => ({ ...driver, strength: strengths[at] })) };
  },
  /** A constant uses only one of its two strengths. */
  weakConstant(scope, width) {
    const level = scope.random.below(2);
    const strength = level ? "(strong0, weak1)" : "(weak0, strong1)";
    const value = scope.slips("strongSide") ? 1 - level : level;
    const more = (net) => scope.add(`assign ${strength} ${net} = {${width}{1'b${value}}};`);
    const plain = (net) => [scope.add(`assign ${net} = ${dataOf(0, width)};`), more(net)];
    return scope.random.below(2) === 0 ? { drivers: [], more: plain } : { ...takingTurns(scope, width), more };
  },
  interfaceMember(scope, width) {
    if (scope.design.icarusOnly) return UNFIT;
    const { net, write } = variableMember(scope, width);
    const writers = indexes(scope.slips("secondWriter") ? 2 : 1);
    for (const at of writers)
      if (scope.random.below(3) > 0) write(() => dataOf(at, width));
      else scope.add(`assign ${net} = ${dataOf(at, width)};`);
    return { drivers: [], net, mayBeUnlisted: true };
  },
};
