// What decides whose turn it is: a three-bit selector, and conditions on it that never hold together.
import { COMPARISONS, randomExpression } from "../random-verilog.mjs";
import { CLOCKS } from "./scope.mjs";
import { indexes, renamed } from "./spelling.mjs";

export const randomEdge = ({ pick }) => `${pick(["posedge", "posedge", "negedge"])} ${pick(["clk", ...CLOCKS])}`;
const randomWord = ({ pick }) => pick(["a", "{s, e}", "a ^ {e, s}", "a + s"]);

/** Each gives a function that reads the selector once more. State is loaded from inputs alone, so it is never x. */
const SELECTORS = {
  input: () => () => "a",
  logic(scope) {
    const word = scope.wire(3, randomWord(scope.random));
    return () => word;
  },
  register(scope) {
    const { random } = scope;
    const state = scope.reg(3, `3'd${random.below(8)}`);
    scope.add(`always @(${randomEdge(random)}) ${random.pick(["", "if (e) "])}${state} <= ${randomWord(random)};`);
    return () => state;
  },
  counter(scope) {
    const { pick, below } = scope.random;
    const state = scope.reg(3);
    const events = `${randomEdge(scope.random)}${pick(["", " or posedge rst"])}`;
    scope.add(`always @(${events}) if (rst) ${state} <= ${below(8)}; else ${state} <= ${state} + {s, 1'b1};`);
    return () => state;
  },
  blockState(scope) {
    const [state, local] = [scope.reg(3, "3'd0"), scope.fresh("r")];
    const step = `${local} = rst ? 3'd0 : ${local} + a; ${state} <= ${local};`;
    scope.add(`always @(posedge clk) begin : ${scope.fresh("b")} reg [2:0] ${local}; ${step} end`);
    return () => state;
  },
  latch(scope) {
    const state = scope.reg(3, "3'd0");
    // A latch that a clock opens would race the registers after it.
    const gates = ["e", "!e", "s[0]", ...(scope.design.isPipelined ? [] : ["clk"])];
    scope.add(`always @* if (${scope.random.pick(gates)}) ${state} = a;`);
    return () => state;
  },
  memory(scope) {
    const [memory, at] = [scope.fresh("mem"), scope.fresh("i")];
    scope.excuseProof();
    scope.add(
      `reg [2:0] ${memory} [0:511];`,
      `initial for (int ${at} = 0; ${at} < 512; ${at}++) ${memory}[${at}] = ${at} % 7;`,
      `always @(posedge clk) if (e) ${memory}[{d0, s, a}] <= d1[2:0];`,
    );
    return () => scope.wire(3, `${memory}[{d0, s, ${scope.slips("otherAddress", 3) ? "~a" : "a"}}]`);
  },
  lowReset(scope) {
    const [low, state] = [scope.wire(1, "!rst"), scope.reg(3)];
    const load = `if (!${low}) ${state} <= 0; else ${state} <= ${randomWord(scope.random)};`;
    scope.add(`always_ff @(${randomEdge(scope.random)} or negedge ${low}) ${load}`);
    return () => state;
  },
  dividedClock(scope) {
    const [half, state] = [scope.reg(1, "1'b0"), scope.reg(3, "3'd0")];
    scope.add(`always @(posedge clk) ${half} <= !${half};`, `always @(posedge ${half}) ${state} <= a;`);
    return () => state;
  },
  registerInChild(scope) {
    const word = scope.wire(3);
    scope.instance((child) =>
      child.add(`always @(${randomEdge(scope.random)}) ${child.port("output reg", 3, word, "3'd0")} <= a;`),
    );
    return () => word;
  },
  /** Two instances of one module hold two states, however alike they look. */
  twinRegisters(scope) {
    const [one, other] = [scope.wire(3), scope.wire(3)];
    const { text, instance } = scope.define((child) => {
      const given = child.port("input", 3, "a");
      child.add(`always @(posedge clk) ${child.port("output reg", 3, one, "3'd0")} <= ${given};`);
    });
    scope.add(text, renamed(text, { [instance]: scope.fresh("u"), a: "{s, e}", [one]: other }));
    return () => (scope.slips("otherInstance", 3) ? other : one);
  },
  wideMemory(scope) {
    const [memory, at] = [scope.fresh("mem"), scope.fresh("i")];
    scope.excuseProof();
    scope.add(
      `reg [299:0] ${memory} [0:3];`,
      `initial for (int ${at} = 0; ${at} < 4; ${at}++) ${memory}[${at}] = 0;`,
      `always @(posedge clk) ${memory}[s] <= {50{a, d0[2:0]}};`,
    );
    return () =>
      scope.wire(
        3,
        `${memory}${scope.slips("otherWord", 3) ? scope.random.pick(["[2][2:0]", "[1][5:3]"]) : "[1][2:0]"}`,
      );
  },
};

/** Each gives `count` conditions. Its slip makes two of them overlap, if only for one value. */
const PARTITIONS = {
  codes(scope, read, count) {
    const first = scope.random.below(8);
    const isLoose = scope.slips("partialDecode", 5);
    return indexes(count).map((at) =>
      isLoose && at === 0 ? `(${read()}[1:0] == 2'd${(first + 1) % 4})` : `(${read()} == 3'd${(first + at) % 8})`,
    );
  },
  ranges(scope, read, count) {
    const step = count === 2 ? 3 + scope.random.below(2) : 2 + scope.random.below(2);
    const under = scope.slips("offByOne", 5) ? "<=" : "<";
    return indexes(count).map((at) => {
      const word = read();
      return `(${word} >= ${at * step} && ${word} ${under} ${(at + 1) * step})`;
    });
  },
  tables(scope, read, count) {
    const turn = scope.random.below(8);
    const owners = indexes(8).map((at) => ((at + turn) % 8 < count ? (at + turn) % 8 : scope.random.below(count + 1)));
    const shared = scope.slips("sharedEntry", 5) ? owners.indexOf(1) : -1;
    return indexes(count).map((driver) => {
      const table = scope.fresh("T");
      const digits = owners.map((owner, at) => Number(owner === driver || (driver === 0 && at === shared)));
      scope.add(`localparam [7:0] ${table} = 8'b${digits.join("")};`);
      return `${table}[${read()}]`;
    });
  },
  oneHot(scope, read, count) {
    const hot = scope.wire(4, `4'd${scope.slips("twoHot", 5) ? 3 : 1} << ${read()}[1:0]`);
    return indexes(count).map((at) => `${hot}[${at}]`);
  },
  priority(scope, read, count) {
    const { random } = scope;
    const word = read();
    const leaf = () => random.pick([word, `${word}[1:0]`, `$signed(${word})`, "s", `3'b${random.digits(3)}`]);
    const term = () => randomExpression(random, random.below(2), { leaf, operators: ["+", "-", "&", "|", "^"] });
    // The last term keeps a request from being constant.
    const request = (at) => scope.wire(1, `(${term()} ${random.pick(COMPARISONS)} ${term()}) ^ d2[${at}]`);
    const requests = indexes(count).map(request);
    const skipped = scope.slips("skippedRequest", 5) ? 1 : 0;
    return requests.map(
      (own, at) => `(${[own, ...requests.slice(skipped, at).map((each) => `!${each}`)].join(" && ")})`,
    );
  },
};

export function exclusiveConditions(scope, count) {
  return scope.use(PARTITIONS, scope.use(SELECTORS), count);
}
