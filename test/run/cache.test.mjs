import { once } from "node:events";
import { mkdirSync, readdirSync, readFileSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CacheFolder, hashOf, MAX_CACHE_ENTRIES } from "../../src/cache/cache-folder";
import { writeDesign } from "../bench/generated-design.mjs";
import { ERROR, moduleOf, project } from "../support/run-xzlint.mjs";

const folderOf = ({ env }) => join(env.XDG_CACHE_HOME, "xzlint");
const entriesOf = (work) => readdirSync(folderOf(work)).map((name) => join(folderOf(work), name));

/** The stages that a run went through. */
function stagesOf(work, args) {
  const { stderr } = work.run(args, { env: { ...work.env, XZLINT_TIMING: "1" } });
  return Object.keys(JSON.parse(stderr).milliseconds);
}

/** Each file with the texts that it takes in turn; undefined removes it. */
const VERSIONS = {
  "rtl/defs.vh": [
    "`define MASK 4'b1100\n",
    "`define MASK 4'b11xx\n",
    "`define MASK 4'b1100\n`define LATE\n",
    undefined,
  ],
  "include/defs.vh": ["`define MASK 4'bzz00\n", undefined],
  "rtl/sizes.sv": [1, 4].map((width) => `package sizes;\n  localparam W = ${width};\nendpackage\n`),
  "rtl/pad.sv": ["en", "!en", "en &"].map(
    (enable) =>
      `module pad import sizes::*; (input en, input [W-1:0] d, inout [W-1:0] p);\n  assign p = ${enable} ? d : 1'bz;\nendmodule\n`,
  ),
  "rtl/top.sv": ["a[0]", "!a[0]"].map(
    (enable) => `\`include "defs.vh"
module top (input [3:0] a, b, output [3:0] y, inout [3:0] p);
  assign y = a & \`MASK;
\`ifndef LATE
  assign p = ${enable} ? b : 4'bz;
\`endif
  pad u (a[0], a, p);
endmodule\n`,
  ),
  "rtl/extra.v": [undefined, moduleOf("extra", ERROR)],
};
const OPTIONS = [[], ["-D", "LATE"], ["--profile", "strict"], ["--rule", "z-width=off"], ["--top", "pad"]];

describe("findings are the same cold or warm", () => {
  const edit = fc.tuple(fc.constantFrom(...Object.keys(VERSIONS)), fc.nat(11), fc.constantFrom([], [], ...OPTIONS));

  test.each([1, 2, 3])("over sequence %i of edits", (seed) => {
    const work = project();
    const put = (name, version) => {
      const text = VERSIONS[name][version % VERSIONS[name].length];
      if (text === undefined) rmSync(work.path(name), { force: true });
      else work.write(name, text);
    };
    for (const name of Object.keys(VERSIONS)) put(name, 0);
    const outputs = new Set();
    for (const [name, version, options] of fc.sample(edit, { seed, numRuns: 14 })) {
      put(name, version);
      const run = (...more) => work.run(["--format", "json", "-I", "include", ...options, ...more, "rtl"]).stdout;
      const cold = run("--no-cache");
      expect([run(), run()]).toEqual([cold, cold]);
      outputs.add(cold);
    }
    expect(outputs.size).toBeGreaterThan(3);
  });

  test("and with any number of jobs, on a design large enough for threads", () => {
    const work = project();
    const design = writeDesign(work.folder, 150, false);
    writeFileSync(join(design, "faulty.v"), moduleOf("faulty", "assign w = a & ;", ERROR));
    const [one, ...others] = [
      ["--jobs", "1", "--no-cache"],
      ["--jobs", "4", "--no-cache"],
      ["--jobs", "2"],
      ["--jobs", "3", "--rule", "xz-port=off"],
    ].map((options) => work.run(["--format", "gcc", ...options, design]).stdout);
    expect(one.trim().split("\n")).toHaveLength(2);
    expect(others).toEqual([one, one, one]);
  });
});

describe("the cache", () => {
  const found = ["m.v:2 xz-operand"];
  const faulty = () => project({ "m.v": moduleOf("m", ERROR) });

  test("answers an unchanged run, and is left alone by --no-cache", () => {
    const work = faulty();
    work.run(["--no-cache", "m.v"]);
    expect(() => entriesOf(work)).toThrow("ENOENT");
    expect(stagesOf(work, ["m.v"])).toContain("lower");
    expect(stagesOf(work, ["m.v"])).not.toContain("lower");
    expect(stagesOf(work, ["--no-cache", "m.v"])).toContain("lower");
  });

  test("goes by content, not by size and date", () => {
    const work = faulty();
    const stamp = () => utimesSync(work.path("m.v"), 1e9, 1e9);
    stamp();
    expect(work.report(["m.v"]).found).toEqual(found);
    work.write("m.v", work.read("m.v").replace("1'bx", "1'b1"));
    stamp();
    expect(work.report(["m.v"]).found).toEqual([]);
  });

  test.each([
    ["empty", () => ""],
    ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ["changed", (bytes) => Buffer.from(bytes.toString("latin1").replaceAll("xz-operand", "xz-compare"), "latin1")],
  ])("ignores and replaces entries that are %s", (_, damage) => {
    const work = faulty();
    work.run(["m.v"]);
    for (const path of entriesOf(work)) writeFileSync(path, damage(readFileSync(path)));
    expect(work.report(["m.v"]).found).toEqual(found);
    expect(stagesOf(work, ["m.v"])).not.toContain("lower");
  });

  test("does without a folder that cannot be written", () => {
    const work = faulty();
    writeFileSync(work.env.XDG_CACHE_HOME, "a file where the folder should be");
    expect(work.run(["--format", "gcc", "m.v"])).toMatchObject({
      status: 1,
      stderr: "",
      stdout: expect.stringContaining("xz-operand"),
    });
  });

  test("serves runs that share it, some of them killed", async () => {
    const work = faulty();
    const runs = Array.from({ length: 8 }, () => work.start(["--format", "gcc", "m.v"]));
    const ends = runs.map((run) => once(run, "exit"));
    await Promise.race(ends);
    for (const run of runs.slice(4)) run.kill("SIGKILL");
    expect((await Promise.all(ends)).slice(0, 4).map(([status]) => status)).toEqual([1, 1, 1, 1]);
    expect(work.report(["m.v"]).found).toEqual(found);
  });

  test("drops the entries used longest ago, and nothing that is not its own", () => {
    const path = project().path("cache");
    const folder = new CacheFolder(path);
    const names = Array.from({ length: MAX_CACHE_ENTRIES + 2 }, (_, index) => hashOf(String(index)));
    mkdirSync(path);
    writeFileSync(join(path, "notes.txt"), "the user's");
    names.forEach((name, index) => {
      folder.write(name, Buffer.from("entry"));
      utimesSync(join(path, name), index, index);
    });
    expect(String(folder.read(names[0]))).toBe("entry");
    folder.trim();
    expect(readdirSync(path).sort()).toEqual([names[0], ...names.slice(3), "notes.txt"].sort());
  });
});
