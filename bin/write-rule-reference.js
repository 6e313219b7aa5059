// Makes docs/rules.md from the rules' own metadata. A test fails when the page is out of date.
const { writeFileSync } = require("node:fs");
const { join } = require("node:path");
const prettier = require("prettier");

const PAGE = join(__dirname, "../docs/rules.md");
const GROUPS = {
  placement: "Where x and z may stand",
  drivers: "Drivers and buses",
  sources: "x and z that nobody typed",
  input: "The input itself",
};

const sentence = (text) => (/^(x|z|casex|translate_off)\b/.test(text) ? text : text[0].toUpperCase() + text.slice(1));
const code = (text) => `\`\`\`systemverilog\n${text}\`\`\``;

function table(rules) {
  const row = ({ name, severity, summary }) =>
    `| [${name}](#${name}) | ${severity.default} | ${severity.strict} | ${summary} |`;
  return ["| Rule | Default | Strict | Finding |", "|---|---|---|---|", ...rules.map(row)].join("\n");
}

function section({ name, summary, reason, clause, example }) {
  return [
    `### ${name}`,
    `${sentence(summary)}. ${reason}`,
    `Basis: ${clause}`,
    code(example.bad),
    "Instead:",
    code(example.good),
  ];
}

async function ruleReference(rules) {
  const parts = [
    "# Rules",
    "<!-- Made by `npm run docs` from the files under rules/. Change those, not this page. -->",
    "`xzlint explain RULE` prints the same for one rule. [Placement](placement.md) says how the place of a value is read, [Drivers](drivers.md) how buses are judged, and [Sources](sources.md) when a bit counts as read.",
    ...Object.entries(GROUPS).flatMap(([group, title]) => {
      const own = rules.filter((rule) => rule.group === group);
      return [`## ${title}`, table(own), ...own.flatMap(section)];
    }),
  ];
  return prettier.format(parts.join("\n\n"), { ...(await prettier.resolveConfig(PAGE)), filepath: PAGE });
}

module.exports = { PAGE, ruleReference };

if (require.main === module) ruleReference(require("../dist/index.js").rules).then((text) => writeFileSync(PAGE, text));
