// Runs the built command in throw-away folders, never touching the user's cache.
import { spawn, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const XZLINT = join(ROOT, "bin/xzlint.js");

/** A folder that lasts for the current test. `files` is text by relative path, or a folder under fixtures/ to copy. */
export function project(files = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "xzlint-")));
  onTestFinished(() => rmSync(home, { recursive: true, force: true }));
  const folder = join(home, "project");
  const env = { ...process.env, XDG_CACHE_HOME: join(home, "cache"), NO_COLOR: "", XZLINT_DEBUG: "" };
  const path = (name) => join(folder, name);
  const write = (name, text) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), text);
  };
  mkdirSync(folder);
  if (typeof files === "string") cpSync(join(ROOT, "fixtures", files), folder, { recursive: true });
  else for (const [name, text] of Object.entries(files)) write(name, text);

  /** Gives `status`, `stdout` and `stderr`. `cwd` is relative to the folder. */
  const run = (args, { cwd = ".", ...options } = {}) =>
    spawnSync(process.execPath, [XZLINT, ...args], {
      cwd: path(cwd),
      env,
      encoding: "utf8",
      maxBuffer: 2 ** 30,
      ...options,
    });
  /** The JSON report, with `status` and each finding as `file:line rule` in `found`. */
  const report = (args = [], options = {}) => {
    const { status, stdout, stderr } = run(["--format", "json", ...args], options);
    if (status !== 0 && status !== 1) throw new Error(`xzlint ended with ${status}: ${stderr}`);
    const parsed = JSON.parse(stdout);
    return { ...parsed, status, found: parsed.diagnostics.map(({ file, line, rule }) => `${file}:${line} ${rule}`) };
  };
  const start = (args) => spawn(process.execPath, [XZLINT, ...args], { cwd: folder, env });
  return { folder, env, path, write, read: (name) => readFileSync(path(name), "utf8"), run, report, start };
}

const OUTPUTS = { y: "output y", w: "output w", p: "output [2:0] p", r: "output reg r" };

/** A module with inputs `a` and `s`, and those of the outputs that its items name. They start on line 2. */
export function moduleOf(name, ...items) {
  const words = new Set(items.join(" ").match(/\w+/g));
  const outputs = Object.keys(OUTPUTS).flatMap((port) => (words.has(port) ? OUTPUTS[port] : []));
  const ports = ["input a", "input [1:0] s", ...outputs].join(", ");
  return `module ${name} (${ports});\n${items.map((item) => `  ${item}\n`).join("")}endmodule\n`;
}

export const ERROR = "assign y = a & 1'bx;";
export const WARNING = "assign p = {1'bz, s};";
export const CLEAN = "assign y = a;";
