// Loads the command with the byte code that the build saved, which spares each run compiling it again.
// Run by itself, it runs the command once and saves that code.
const { readFileSync } = require("node:fs");
const { createRequire } = require("node:module");
const { dirname, join } = require("node:path");
const { Script } = require("node:vm");
const { readCode, writeCode } = require("./saved-code.js");

const BUNDLE = join(__dirname, "../dist/cli.js");
const SAVED = join(__dirname, "../dist/cli.code");
const STAMP_LENGTH = 41;

const source = readFileSync(BUNDLE, "utf8");
const stamp = source.slice(-STAMP_LENGTH);

const wrapped = `(function (module, require, __filename, __dirname) {${source}})`;
const script = new Script(wrapped, { filename: BUNDLE, cachedData: readCode(SAVED, stamp) });
script.runInThisContext()(module, createRequire(BUNDLE), BUNDLE, dirname(BUNDLE));

if (require.main === module) {
  process.on("exit", () => writeCode(SAVED, stamp, script.createCachedData()));
  module.exports.main(process.argv.slice(2));
}
