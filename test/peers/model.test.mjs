// The hardware model itself, simulated step by step beside Icarus: wherever both know a bit, they agree.
// XZLINT_ROUNDS asks for more seeds. docs/architecture.md says how to run the same on a design of your own.
import { execFileSync } from "node:child_process";
import { dirname, resolve } from "node:path";
import { expect, test } from "vitest";
import { project } from "../support/run-xzlint.mjs";
import { Comparison } from "./model/compare.mjs";
import { loadModel } from "./model/load.mjs";
import { randomDesign } from "./random-design/index.mjs";
import { randomSource } from "./random-verilog.mjs";
import { linesOf, runIcarus } from "./simulators.mjs";

const ROUNDS = Number(process.env.XZLINT_ROUNDS ?? 4);
const DESIGNS_PER_ROUND = 50;
const { XZLINT_DESIGN, XZLINT_TOP, XZLINT_CLOCK, XZLINT_RESET, XZLINT_STEPS = "2000", INIT_CWD = "" } = process.env;

const benchFlags = (tops) => tops.flatMap((top) => ["-s", `bench_${top}`]);

test.each(Array.from({ length: ROUNDS }, (_, seed) => seed))("the model runs as Icarus does, seed %i", async (seed) => {
  const random = randomSource(1000 + seed);
  const designs = Array.from({ length: DESIGNS_PER_ROUND }, (_, at) =>
    randomDesign(random, `m${at}`, { depth: 2 + (at % 3) }),
  );
  const tops = designs.map(({ top }) => top);
  const cwd = project(Object.fromEntries(designs.map(({ top, source }) => [`${top}.sv`, source]))).folder;
  const model = await loadModel(".", { cwd, top: tops });
  const comparisons = designs.map(({ clocks, resets }, at) => {
    const setting = { clocks, resets: Object.fromEntries(resets.map((name) => [name, "1"])), count: 150 };
    return new Comparison(model, model.wiring.tops[at], random, setting);
  });
  const source = designs.map(({ flattened }, at) => flattened + comparisons[at].bench()).join("");
  const lines = linesOf(runIcarus(source, benchFlags(tops)));
  const results = comparisons.map((each, at) => each.run(lines.filter((line) => line.startsWith(`${tops[at]} `))));
  results.forEach(({ disagreements }, at) => expect.soft(disagreements, designs[at].source).toEqual([]));
  const total = (field) => results.reduce((sum, result) => sum + result[field], 0);
  expect(total("comparisons")).toBeGreaterThan(DESIGNS_PER_ROUND * 2000);
  expect(total("registerBitsCompared")).toBeGreaterThan(total("registerBits") * 0.9);
});

test.runIf(XZLINT_DESIGN)("the model of the given design runs as Icarus does", async () => {
  const paths = XZLINT_DESIGN.trim()
    .split(/\s+/)
    .map((path) => resolve(INIT_CWD, path));
  const model = await loadModel(paths, { top: XZLINT_TOP });
  const setting = {
    clocks: [XZLINT_CLOCK],
    resets: Object.fromEntries([XZLINT_RESET.split("=")]),
    count: Number(XZLINT_STEPS),
    drivesAll: true,
  };
  const comparison = new Comparison(model, model.wiring.tops[0], randomSource(1), setting);
  const { folder } = project({ "bench.sv": comparison.bench() });
  const includes = [...new Set(paths.map((path) => `-I${dirname(path)}`))];
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: folder, encoding: "utf8", maxBuffer: 2 ** 29 - 100 });
  run(
    "iverilog",
    "-g2012",
    "-DSYNTHESIS",
    ...includes,
    ...benchFlags([XZLINT_TOP]),
    "-o",
    "bench.vvp",
    "bench.sv",
    ...paths,
  );
  const { disagreements, ...counts } = comparison.run(
    linesOf(run("vvp", "-n", "bench.vvp")).filter((line) => line.startsWith(`${XZLINT_TOP} `)),
  );
  console.log(counts);
  expect(disagreements).toEqual([]);
});
