import { defineConfig } from "vitest/config";

const project = (name, include, testTimeout) => ({ test: { name, include, testTimeout, hookTimeout: testTimeout } });

export default defineConfig({
  test: {
    projects: [
      project(
        "unit",
        ["test/{source,preprocess,syntax,logic,prove,design,rules,run,report,cli,lsp,fuzz}/**/*.test.mjs"],
        120_000,
      ),
      project("peers", ["test/peers/**/*.test.mjs"], 600_000),
      project("install", ["test/install/**/*.test.mjs"], 900_000),
    ],
  },
});
