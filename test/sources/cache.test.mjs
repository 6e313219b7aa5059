// Whether a bit is read rests on modules far from it. Over random edits, a warm run must say what a cold one does.
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { lintFiles } from "../../src/index";
import { project } from "../support/run-xzlint.mjs";

const MODULES = 5;
const SEEDS = Array.from({ length: Number(process.env.XZLINT_ROUNDS ?? 6) }, (_, index) => index + 1);

afterEach(() => vi.unstubAllEnvs());

const PORTS = ["input en", "input en", "input en", "input en = 1'b1", "input tri1 en"];
const BODIES = [
  "assign y = en ? a : t;",
  "assign y = en ? a : t;",
  "assign y = t;",
  "assign y = a;",
  "assign y = 0;",
  "",
  "wire [1:0] w;\n  assign y = en ? w : t;",
  "wire w;\n  assign y = {w & t[0], t[1]};",
  "wire [1:0] w;\n  assign y = t;",
  "assign y = {a[W] & en, t[0]};",
  "assign y = t | pin;",
  "assign y = t;\n  assign pin = en ? a : 'z;",
  "assign y = t;\n  IOBUF pad (.IO(pin[0]), .I(a[0]), .T(en));",
];
const LINKS = [
  ...Array(3).fill((child) => `${child} u (.en(en), .a(a), .y(t), .pin(pin));`),
  (child) => `${child} u (.a(a), .y(t), .pin(pin));`,
  (child) => `${child} u (.en(1'b0), .y(t), .pin(pin));`,
  (child) => `${child} u (.en(a), .a(a), .y(t), .pin(pin));`,
  (child) => `${child} #(2) u (.en(en), .a(a), .y(t), .pin(pin));`,
  (child) => `${child} u (.en(en), .a(a), .y(), .pin(pin));\n  assign t = a;`,
  (child) => `wire [1:0] loose;\n  ${child} u (.en(en), .a(loose), .y(t), .pin(pin));`,
  (child) => `wire [1:0] inner;\n  ${child} u (.en(en), .a(a), .y(t), .pin(inner));\n  assign pin = inner;`,
  (child) => `${child} u (.en(en), .a(a), .pin(pin));\n  assign t = u.w;`,
  (child) => `${child} u (.en(en), .a(a), .y(t), .pin(pin));\n  assign u.w = a;`,
];

const version = fc.record({
  port: fc.constantFrom(...PORTS),
  body: fc.constantFrom(...BODIES),
  link: fc.constantFrom(...LINKS),
});

const moduleText = (index, { port, body, link }) =>
  `module m${index} #(parameter W = 1) (input [1:0] a, output [1:0] y, inout [1:0] pin, ${port});
  wire [1:0] t;
  ${body}
  ${index + 1 < MODULES ? link(`m${index + 1}`) : "assign t = ~a;"}
endmodule
`;

test.each(SEEDS)("sequence %i of edits", async (seed) => {
  const work = project({ "xzlint.toml": 'paths = ["rtl"]\n' });
  vi.stubEnv("XDG_CACHE_HOME", work.env.XDG_CACHE_HOME);
  const plain = { port: PORTS[0], body: BODIES[0], link: LINKS[0] };
  const versions = Array.from({ length: MODULES }, () => plain);
  const save = (index) => work.write(`rtl/m${index}.sv`, moduleText(index, versions[index]));
  versions.forEach((_, index) => save(index));

  const field = fc.constantFrom("port", "body", "link", "all", "all");
  const edits = fc.sample(fc.tuple(fc.nat(MODULES - 1), field, version, fc.nat(9)), {
    seed,
    numRuns: 150,
    unbiased: true,
  });
  const rules = new Set();
  for (const [index, changed, next, chance] of edits) {
    versions[index] = changed === "all" ? plain : { ...versions[index], [changed]: next[changed] };
    save(index);
    const paths = chance === 0 ? [`rtl/m${index}.sv`] : [];
    const cold = await lintFiles(paths, { cwd: work.folder, cache: false });
    expect(await lintFiles(paths, { cwd: work.folder, cache: true })).toEqual(cold);
    for (const { rule } of cold.diagnostics) rules.add(rule);
  }
  expect([...rules]).toEqual(expect.arrayContaining(["undriven-signal", "open-input"]));
});
