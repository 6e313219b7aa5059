import type { Location } from "../results/analysis";
import { RULE_NAMES } from "../settings/settings";
import { unknownName } from "../settings/spelling";

const ACTIONS = ["disable-line", "disable-next-line", "disable", "enable"] as const;

const RULES_BY_VERILATOR_CODE = new Map([
  ["CASEWITHX", ["case-xz-item", "casez-x-item"]],
  ["CASEX", ["casex-statement"]],
  ["CASEOVERLAP", ["case-shadowed-item"]],
  ["MULTIDRIVEN", ["multiple-drivers"]],
  ["UNDRIVEN", ["undriven-signal"]],
  ["PINMISSING", ["open-input"]],
  ["SELRANGE", ["select-out-of-range"]],
]);

/** What a comment asks for. */
export interface Directive {
  readonly at: Location;
  readonly tool: "xzlint" | "verilator";
  /** None when the comment is misspelt. */
  readonly action?: (typeof ACTIONS)[number] | "save" | "restore";
  /** "all" when it names none. */
  readonly rules: readonly string[] | "all";
  /** Why some or all of it has no effect. */
  readonly faults: readonly string[];
}

export function readDirective(comment: Location & { readonly text: string }): Directive | undefined {
  // The tool's name may be joined to what follows, as in `xzlint: disable` or ESLint's `xzlint-disable`.
  const body = comment.text.split("--", 1)[0].replace(/^xzlint[-:]/i, "xzlint ");
  const [tool = "", word = "", ...names] = body.split(/[\s,]+/).filter((part) => !/^\**$/.test(part));
  if (tool.toLowerCase() === "xzlint") return ownDirective(comment, word, names);
  return tool.toLowerCase() === "verilator" ? verilatorDirective(comment, word, names) : undefined;
}

function ownDirective(at: Location, word: string, names: readonly string[]): Directive | undefined {
  const action = ACTIONS.find((candidate) => candidate === word);
  if (!action) {
    // Anything else that starts with our name is prose.
    const isAttempt = /^(dis[abl]{2,3}e?|enable)([-_]|$)|-line$/i.test(word);
    return isAttempt ? { at, tool: "xzlint", rules: [], faults: [unknownName("waiver", word, ACTIONS)] } : undefined;
  }
  const unknown = names.filter((name) => !RULE_NAMES.includes(name));
  return {
    at,
    tool: "xzlint",
    action,
    rules: names.length === 0 ? "all" : [...new Set(names)].filter((name) => RULE_NAMES.includes(name)),
    faults: unknown.slice(0, 1).map((name) => unknownName("rule", name, RULE_NAMES)),
  };
}

function verilatorDirective(at: Location, word: string, codes: readonly string[]): Directive | undefined {
  const actions = { lint_off: "disable", lint_on: "enable", lint_save: "save", lint_restore: "restore" } as const;
  if (!Object.hasOwn(actions, word)) return undefined;
  const rules = codes.flatMap((code) => RULES_BY_VERILATOR_CODE.get(code.toUpperCase()) ?? []);
  return { at, tool: "verilator", action: actions[word as keyof typeof actions], rules, faults: [] };
}
