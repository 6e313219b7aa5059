// A warm run stands summaries in for unchanged modules. Over random edits to a hierarchy, it must say what a cold one does.
import fc from "fast-check";
import { afterEach, expect, test, vi } from "vitest";
import { lintFiles } from "../../src/index";
import { project } from "../support/run-xzlint.mjs";

const MODULES = 7;
const SEEDS = Array.from({ length: Number(process.env.XZLINT_ROUNDS ?? 10) }, (_, index) => index + 1);

afterEach(() => vi.unstubAllEnvs());

/** Most are harmless alone, and become findings only with what another file does. */
const OUTPUTS = [
  "assign y = a;",
  "assign y = a + W;",
  "",
  "assign y = en ? a : 'bz;",
  "assign y = en ? a : 1'bz;",
  "assign y = a & P;",
  "assign y = a & k::MASK;",
  "assign y = a;\n  assign y = ~a;",
  "if (W > 2) assign y = a;",
  "assign y = a &;",
  "assign y = a;\n  assign m0.t[2] = en;",
  "assign y = a;\n  assign t[2] = !en;",
  "link l ();\n  assign l.v = !en;\n  assign y = l.v;",
  "OBUFT pad (.O(y), .I(a), .T(en));",
  "assign y = a;\n  initial force m0.c = 0;",
];
const LINKS = [
  (child) => `${child} u (.en(en), .a(a), .y(t));`,
  (child) => `${child} #(.W(4)) u (.en(en), .a(a), .y(t));`,
  (child) => `${child} #(3) u (en, a, t);`,
  (child) => `${child} #(.P(1'bx)) u (.en(en), .a(a), .y(t));`,
  (child) => `${child} u (.en(en), .a(a), .y(t));\n  defparam u.W = 2;`,
  (child) => `${child} u (.en(en), .a(a), .y(t));\n  assign t = en ? ~a : 'bz;`,
  (child) => `${child} u (.en(en), .a(a), .y(t));\n  assign t[1] = en;`,
  (child) => `wire open = 1'bz;\n  ${child} u (.en(open), .a(a), .y(t));`,
  (child) =>
    `wire b, c;\n  ${child} u (.en(en), .a(en), .y(c));\n  assign b = c ? a : 'bz;\n  assign b = en ? ~a : 'bz;`,
  (child) => `if (W > 3) ${child} u (.en(en), .a(a), .y(t));`,
  (child) => `${child} u (.en(en), .a(a), .y(t));\n  assign u.t[2] = en;`,
  (child) => `${child} u (.en(en), .a(a), .y(t));\n  assign u.l.v = en;`,
  (child) => `wire b;\n  ${child} u (.en(en), .a(en));\n  assign b = u.y ? a : 'bz;\n  assign b = en ? ~a : 'bz;`,
  () => "",
];
const HEADERS = [...Array(2).fill("#(parameter W = 1, P = 1'b1)"), "#(parameter W = 2, P = 1'b1)", ""];

const version = fc.record({
  header: fc.constantFrom(...HEADERS),
  output: fc.constantFrom(...OUTPUTS),
  link: fc.constantFrom(...LINKS),
  distance: fc.constantFrom(1, 1, 1, 1, 2, 2, 3, -1),
  alias: fc.constantFrom(0, 0, 0, 0, 0, 0, 0, 0, 0, 1),
});

function moduleText(index, { header, output, link, distance, alias }) {
  const width = header === "" ? "" : "[W-1:0]";
  const child = index + distance < MODULES ? link(`m${index + distance}`) : "";
  return `module m${index + alias} ${header} (input en, input ${width} a, output ${width} y);\n  wire [3:0] t;\n  ${output}\n  ${child}\nendmodule\n`;
}

test.each(SEEDS)("sequence %i of edits", async (seed) => {
  const work = project({ "xzlint.toml": 'paths = ["rtl"]\n' });
  vi.stubEnv("XDG_CACHE_HOME", work.env.XDG_CACHE_HOME);
  const plain = { header: HEADERS[0], output: OUTPUTS[0], link: LINKS[0], distance: 1, alias: 0 };
  const versions = Array.from({ length: MODULES }, () => plain);
  const save = (index) => work.write(`rtl/m${index}.sv`, moduleText(index, versions[index]));
  const savePackage = (mask) => work.write("rtl/k.sv", `package k;\n  localparam MASK = ${mask};\nendpackage\n`);
  const saveInterface = (item) => work.write("rtl/link.sv", `interface link;\n  logic v;\n  ${item}\nendinterface\n`);
  versions.forEach((_, index) => save(index));
  saveInterface("");

  savePackage("1'b1");

  const field = fc.constantFrom("header", "output", "output", "link", "link", "link", "distance", "alias", "all");
  const edits = fc.sample(fc.tuple(fc.nat(MODULES - 1), field, version, fc.nat(19)), {
    seed,
    numRuns: 120,
    unbiased: true,
  });
  const reports = new Set();
  for (const [index, changed, next, chance] of edits) {
    versions[index] = changed === "all" ? plain : { ...versions[index], [changed]: next[changed] };
    save(index);
    if (chance < 2) savePackage(chance === 0 ? "1'bx" : "1'b1");
    if (chance > 17) saveInterface(chance === 19 ? "assign v = 0;" : "");

    // As a commit hook would, some runs lint only the file that changed.
    const paths = chance > 15 ? [`rtl/m${index}.sv`] : [];
    const cold = await lintFiles(paths, { cwd: work.folder, cache: false });
    expect(await lintFiles(paths, { cwd: work.folder, cache: true })).toEqual(cold);
    reports.add(JSON.stringify(cold));
  }
  expect(reports.size).toBeGreaterThan(5);
});
