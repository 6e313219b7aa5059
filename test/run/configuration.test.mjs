import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CONFIGURATION_KEYS, readConfiguration } from "../../src/settings/read-configuration";
import { ERROR, moduleOf, project, ROOT, WARNING } from "../support/run-xzlint.mjs";

const WAIVER = '[[waivers]]\nrules = ["xz-operand"]\nfiles = ["a.v"]\nreason = "checked"\n';

test.each([
  ['# one\nprofle = "strict"', '2: unknown key "profle"; did you mean "profile"?'],
  ['include_dirs = ["a"]', '1: unknown key "include_dirs"; did you mean "include-dirs"?'],
  ['\n\nprofile = "strct"\n\n', '3: unknown profile "strct"; did you mean "strict"?'],
  ['[rules]\nz-width = "off"\nxz-mixd = "off"', '3: unknown rule "xz-mixd"; did you mean "xz-mixed"?'],
  ['rules = { z-width = "warn" }', '1: unknown level "warn"; did you mean "warning"?'],
  ["[rules]\nz-width = false", '2: "z-width" must be one of "off", "warning", "error"'],
  ['paths = [\n  "a",\n  "b",\n]\njobs = 0\ncache = true', '5: "jobs" must be a whole number, 1 or more'],
  ["paths = [1]", '1: "paths" must be text'],
  ['cache = "no"', '1: "cache" must be true or false'],
  ["rules = 1", '1: "rules" must be a table'],
  ['output = "../elsewhere.txt"', `1: "output" must be inside the configuration's folder`],
  ['jobs = 1\nprofile = "strict\n', "2: not valid TOML"],
  [`${WAIVER}\n[[waivers]]\nrules = "z-width"\nfiles = "a.v"\n`, '6: a waiver needs "reason"'],
  [`${WAIVER}line = 7`, '5: unknown key "line"'],
  ['[[waivers]]\nrules = [\n  "z-width",\n  "zstored",\n]', '4: unknown rule "zstored"'],
  ['[[overrides]]\nfiles = ["a"]', '1: an override needs "rules"'],
])("refuses %j", (text, message) => {
  const { folder, path } = project({ "xzlint.toml": text });
  expect(() => readConfiguration(folder, path("xzlint.toml"))).toThrow(`xzlint.toml:${message}`);
});

test("reads UTF-16 with CRLF", () => {
  const { folder, path } = project({ "xzlint.toml": Buffer.from('\ufeff# é\r\nprofile = "strict"\r\n', "utf16le") });
  expect(readConfiguration(folder, path("xzlint.toml")).profile).toBe("strict");
});

test("the manual names every key, and its example is valid", () => {
  const manual = readFileSync(join(ROOT, "docs/configuration.md"), "utf8");
  for (const key of CONFIGURATION_KEYS) expect(manual).toContain(`\`${key}\``);
  const { folder, path } = project({ "xzlint.toml": /```toml\n([^]*?)```/.exec(manual)[1] });
  expect(readConfiguration(folder, path("xzlint.toml")).waivers).toHaveLength(1);
});

test.each([
  [".", "rtl/core.v"],
  ["rtl/legacy", "../core.v"],
])("the first stored formats still mean the same, from %s", (cwd, core) => {
  expect(project("workflow/stored-v1").report([], { cwd })).toMatchObject({
    status: 0,
    found: [`${core}:18 casex-statement`],
    summary: { files: 2, errors: 0, warnings: 1 },
    suppressed: { waived: 8, baselined: 3 },
    staleBaseline: [],
  });
});

test("the command line wins over overrides, which win over rules and the profile", () => {
  const { report } = project({
    "xzlint.toml": `paths = "."\n[rules]\nxz-mixed = "off"\n[[overrides]]\nfiles = "new"\nrules.xz-mixed = "error"\n`,
    "new/a.v": moduleOf("a", WARNING),
    "old/b.v": moduleOf("b", WARNING),
  });
  expect(report(["--profile", "strict"])).toMatchObject({ status: 1, found: ["new/a.v:2 xz-mixed"] });
  expect(report(["--rule", "xz-mixed=warning"]).summary).toMatchObject({ errors: 0, warnings: 2 });
  expect(report(["--no-config", "."]).summary).toMatchObject({ errors: 0, warnings: 2 });
});

test("lists and exclusions start from the configuration's folder", () => {
  const { report } = project({
    "xzlint.toml": 'file-lists = ["sim/all.f"]\nexclude = ["vendor", "rtl/gen_*.v"]\n',
    "sim/all.f": "rtl/a.v rtl/gen_b.v vendor/c.v\n",
    "rtl/a.v": moduleOf("a", ERROR),
    "rtl/gen_b.v": moduleOf("b", ERROR),
    "vendor/c.v": moduleOf("c", ERROR),
  });
  expect(report([], { cwd: "vendor" }).found).toEqual(["../rtl/a.v:2 xz-operand"]);
  expect(report(["c.v"], { cwd: "vendor" })).toMatchObject({ status: 0, summary: { files: 0 } });
});

test("a file given alone is checked within the design, and only it is reported", () => {
  const { report, write } = project("workflow/bus-design");
  write("other.v", moduleOf("other", ERROR));
  expect(report(["top.v"])).toMatchObject({ found: ["top.v:3 bus-contention"], summary: { files: 1 } });
  expect(report(["top.v", "--no-config"]).found).toEqual([]);
});

test("a top with no design does not fail a file given alone", () => {
  const { report } = project({ "xzlint.toml": 'top = "chip"\n', "a.v": moduleOf("a", WARNING) });
  expect(report(["a.v"]).found).toEqual(["a.v:2 xz-mixed"]);
});

test("a waiver in the configuration is called unused only by a run over the whole design", () => {
  const { report } = project({ "xzlint.toml": `paths = "."\n\n${WAIVER}`, "a.v": moduleOf("a"), "b.v": moduleOf("b") });
  expect(report().found).toEqual(["xzlint.toml:3 unused-waiver"]);
  expect(report(["b.v"]).found).toEqual([]);
});

test("format and output apply until the command line picks a format", () => {
  const { run, read, report } = project({
    "xzlint.toml": 'format = "gcc"\noutput = "out.txt"\nexit-zero = true\n',
    "a.v": moduleOf("a", ERROR),
  });
  expect(run(["a.v"])).toMatchObject({ status: 0, stdout: "" });
  expect(report(["a.v"]).found).toHaveLength(1);
  expect(read("out.txt")).toMatch(/^a\.v:2:18: error: .* \[xz-operand\]\n$/);
});

test.each([
  ['paths = [\n  "a.v",\n  "none",\n]', "3: cannot read none: no such file"],
  ['\nfile-lists = "none.f"', "2: cannot read none.f: no such file"],
  ['paths = "a.v"\ndefines = ["1x"]', "2: cannot define 1x: that is not a macro name"],
])("an input that cannot be used is refused at its line: %j", (text, message) => {
  const { run } = project({ "xzlint.toml": text, "a.v": moduleOf("a") });
  expect(run([])).toMatchObject({ status: 2, stderr: `xzlint: xzlint.toml:${message}\n` });
});

test.each([".", "./"])("the glob %s covers the configuration's whole folder", (glob) => {
  const { report } = project({ "xzlint.toml": WAIVER.replace("a.v", glob), "rtl/a.v": moduleOf("a", ERROR) });
  expect(report(["rtl"])).toMatchObject({ found: [], suppressed: { waived: 1 } });
});

test.each([".", "ip[1]", "ip[1]/rtl"])("exclude means the same when run from %s", (cwd) => {
  const { report, path } = project({
    "ip[1]/xzlint.toml": 'paths = ["rtl", "../common"]\nexclude = ["*_tb.v", "rtl/gen*"]',
    "ip[1]/rtl/a.v": moduleOf("a"),
    "ip[1]/rtl/gen/b.v": moduleOf("b", ERROR),
    "common/c_tb.v": moduleOf("c", ERROR),
  });
  expect(report(["--config", path("ip[1]/xzlint.toml")], { cwd })).toMatchObject({ found: [], summary: { files: 1 } });
});
