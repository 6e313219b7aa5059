import { rules } from "../../rules/index";
import { RULE_NAMES } from "../settings/settings";
import { oneOf } from "../settings/spelling";
import { printableJson } from "../report/printable";
import { formatExplanation, formatRuleList } from "../report/rule-pages";
import { UserError } from "../source/user-error";
import type { Arguments } from "./arguments";
import { RULES_FORMATS } from "./command-table";
import { Destination } from "./destination";

export function rulesCommand(args: Arguments): number {
  const format = oneOf("format", args.last("format") ?? "table", RULES_FORMATS);
  const destination = new Destination(args);
  destination.write(format === "json" ? printableJson(rules) : formatRuleList(rules, destination.color));
  return 0;
}

export function explainCommand(args: Arguments): number {
  const { operands } = args;
  if (operands.length !== 1) throw new UserError("explain takes the name of one rule; xzlint rules lists them");
  const rule = rules[RULE_NAMES.indexOf(oneOf("rule", operands[0], RULE_NAMES))];
  const destination = new Destination(args);
  destination.write(formatExplanation(rule, destination.color));
  return 0;
}
