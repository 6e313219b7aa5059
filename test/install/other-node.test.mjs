import { cpSync, existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "../support/run-xzlint.mjs";
import { expectLints } from "./expect-lints.mjs";
import { sandbox } from "./sandbox.mjs";

const folder = sandbox();

/** Gives the environment in which `node` is that release. */
async function installNode(version) {
  const name = `node-linux-${process.arch}`;
  const tools = folder("node", { "package.json": "{}" });
  await tools.must(["npm", "install", "--ignore-scripts", `${name}@${version}`]);
  const env = { PATH: tools.path(`node_modules/${name}/bin`) };
  expect(await tools.must(["node", "--version"], env)).toBe(`v${version}\n`);
  return env;
}

// V8 takes the code that either of these two saved for its own, and crashes on it.
test.runIf(process.platform === "linux")("a build lints under another patch release of Node", async () => {
  const [builder, other] = [await installNode("20.20.2"), await installNode("20.19.0")];
  const checkout = folder("checkout");
  for (const name of ["bin", "src", "rules", "fixtures", "package.json", "tsconfig.json"]) {
    cpSync(join(ROOT, name), checkout.path(name), { recursive: true });
  }
  symlinkSync(join(ROOT, "node_modules"), checkout.path("node_modules"));
  await checkout.must(["node", "bin/build.js"], builder);
  expect(existsSync(checkout.path("dist/cli.code"))).toBe(true);
  for (const env of [builder, other]) await expectLints(checkout, checkout.path("bin/xzlint.js"), env);
});
