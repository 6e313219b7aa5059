// A fixture marks each finding on its line with `// expect: rule[, rule]`, once for each finding there.
// A line `// args: ...` may give --profile, --rule and --top, and `// verdict: NET VERDICT` what the report says of a net.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { WITHOUT_SOURCES } from "./rule-sets.mjs";
import { ROOT } from "./run-xzlint.mjs";

const OPTIONS = { profile: { type: "string" }, rule: { type: "string", multiple: true }, top: { type: "string" } };

function fixtureOf(name) {
  const text = readFileSync(join(ROOT, name), "utf8");
  const args = /^\/\/ args: (.+)$/m.exec(text)?.[1].split(" ") ?? [];
  const { profile, rule = [], top } = parseArgs({ args, options: OPTIONS }).values;
  const marks = (line) => /\/\/ expect: (.+)$/.exec(line)?.[1].split(",") ?? [];
  const verdicts = Object.fromEntries(
    Array.from(text.matchAll(/^\/\/ verdict: (\S+) (\S+)$/gm), ([, net, verdict]) => [net, verdict]),
  );
  return {
    name,
    args,
    verdicts,
    options: {
      cwd: ROOT,
      config: false,
      cache: false,
      profile,
      top,
      rules: {
        ...(!name.includes("/sources/") && WITHOUT_SOURCES),
        ...Object.fromEntries(rule.map((each) => each.split("="))),
      },
    },
    expected: text.split("\n").flatMap((line, index) => marks(line).map((each) => `${index + 1} ${each.trim()}`)),
  };
}

export const markedFixtures = ["placement", "drivers", "model", "sources", "syntax"].flatMap((folder) =>
  readdirSync(join(ROOT, "fixtures", folder))
    .filter((name) => /\.s?v$/.test(name))
    .map((name) => fixtureOf(`fixtures/${folder}/${name}`)),
);
