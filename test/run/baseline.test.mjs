import { spawnSync } from "node:child_process";
import { chmodSync, lstatSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { CLEAN, ERROR, moduleOf, project, XZLINT } from "../support/run-xzlint.mjs";

const OTHER_ERROR = "assign w = a | 1'bz;";
const USE = ["rtl", "--baseline", "ci/base.json"];
const WRITE = ["--write-baseline", "ci/base.json"];

function adopted() {
  const made = project({ "rtl/a.v": moduleOf("a", ERROR), "rtl/b.v": moduleOf("b", ERROR) });
  expect(made.run(["rtl", ...WRITE])).toMatchObject({
    status: 0,
    stderr: expect.stringContaining("accepted 2 findings"),
  });
  return made;
}

test("accepts old findings after lines move and layout changes, and reports new ones", () => {
  const { write, report } = adopted();
  write("rtl/a.v", "\n\n" + moduleOf("a", OTHER_ERROR, "\tassign y=a&1'bx;  // known"));
  expect(report(USE)).toMatchObject({
    status: 1,
    found: ["rtl/a.v:4 xz-operand"],
    suppressed: { baselined: 2 },
    staleBaseline: [],
  });
});

test("counts copies of a line", () => {
  const { write, report } = adopted();
  write("rtl/a.v", moduleOf("a", ERROR) + moduleOf("copy", ERROR));
  expect(report(USE).found).toEqual(["rtl/a.v:5 xz-operand"]);
});

test("works from another folder, and calls no entry stale whose file was not checked", () => {
  expect(adopted().report(["a.v", "--baseline", "../ci/base.json"], { cwd: "rtl" })).toMatchObject({
    found: [],
    staleBaseline: [],
  });
});

test("names the entries whose finding or file is gone, without failing", () => {
  const { write, path, report, run } = adopted();
  write("rtl/a.v", moduleOf("a", CLEAN));
  rmSync(path("rtl/b.v"));
  expect(report(USE)).toMatchObject({
    status: 0,
    staleBaseline: [{ file: "rtl/a.v", code: ERROR }, { file: "rtl/b.v" }],
  });
  expect(run(USE).stdout).toContain("2 stale baseline entries");
  expect(run([...USE, "--format", "gcc"])).toMatchObject({
    stdout: "",
    stderr: expect.stringContaining(`rtl/a.v: ${ERROR}`),
  });
});

test("writing it from one file keeps the entries of the others", () => {
  const { write, run, read } = adopted();
  write("rtl/a.v", moduleOf("a", CLEAN));
  run(["rtl/a.v", ...WRITE]);
  expect(JSON.parse(read("ci/base.json")).findings).toEqual([
    { file: "../rtl/b.v", rule: "xz-operand", code: ERROR, count: 1 },
  ]);
});

test("version 1 is still written byte for byte", () => {
  const { run, read } = project("workflow/stored-v1");
  run(["--write-baseline", "again.json", "--rule", "casex-statement=off"]);
  expect(read("again.json")).toBe(read("xzlint-baseline.json"));
});

test("a failed write leaves the old baseline whole", () => {
  const { folder, env, write, read, path } = adopted();
  const before = read("ci/base.json");
  write("rtl/a.v", moduleOf("a", ...Array.from({ length: 100 }, (_, i) => `wire n${i} = a & 1'bx;`)));
  const limited = ["-c", 'ulimit -f 1; exec "$@"', "sh", process.execPath, XZLINT, "rtl", "--no-cache", ...WRITE];
  const { status, stderr } = spawnSync("sh", limited, { cwd: folder, env, encoding: "utf8" });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringContaining("cannot write ci/base.json") });
  expect(read("ci/base.json")).toBe(before);
  expect(readdirSync(path("ci"))).toEqual(["base.json"]);
});

test("writing keeps a link and the file's permissions", () => {
  const { run, path } = adopted();
  chmodSync(path("ci/base.json"), 0o640);
  symlinkSync("base.json", path("ci/link.json"));
  expect(run(["rtl", "--write-baseline", "ci/link.json"]).status).toBe(0);
  expect(lstatSync(path("ci/link.json")).isSymbolicLink()).toBe(true);
  expect(statSync(path("ci/base.json")).mode & 0o777).toBe(0o640);
});

test("will not write over a file that is no baseline", () => {
  const { run, read } = adopted();
  expect(run(["--write-baseline", "rtl/a.v", "rtl/b.v"]).status).toBe(2);
  expect(read("rtl/a.v")).toBe(moduleOf("a", ERROR));
});

test.each([
  ['{\n"version": 1,\n<<<<<<< HEAD\n}', "base.json:3: the baseline is not valid JSON"],
  ["", "base.json:1: the baseline is not valid JSON"],
  ["[]", "base.json:1: not a baseline"],
  ['{\n"version": 2}', "base.json:2: the baseline has version 2"],
  ['{"version": 1, "findings": [\n\n{"file": 3}]}', 'base.json:3: an entry needs "file"'],
  [
    '{"version": 1, "findings": [\n{"file": "a", "rule": "r", "code": "", "count": 0}]}',
    'base.json:2: an entry needs a "count"',
  ],
])("refuses %j", (text, message) => {
  const { run } = project({ "rtl/a.v": moduleOf("a"), "ci/base.json": text });
  expect(run(USE)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
});
