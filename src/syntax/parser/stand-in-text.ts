// Turns a shape into text for the grammar, one string a token.

import { type Context, contextOf, spellingsOf } from "../shape";
import { bridgeGaps } from "./grammar-gaps";
import { showReferencesPlainly } from "./plain-references";

/** The ports tell the grammar at once that port declarations may follow. */
export const OPENING = "module a(a[1+:1]);";
export const CLOSING = "endmodule";

const SURROUNDINGS: Record<Context, readonly [string, string]> = {
  item: [";", "generate endgenerate"],
  statement: ["task a;", "endtask"],
  "case-item": ["initial case(1)", "endcase"],
  "inside-item": ["initial case(1) inside", "endcase"],
  "generate-item": ["case(1)", "endcase"],
  connection: ["a a(", ");"],
  override: ["a #(", ") a();"],
  port: ["module a(", "); endmodule"],
  parameter: ["module a #(", "); endmodule"],
};

const RESPELT = new Map(
  Object.entries({
    "<name>": "a",
    "<hole>": "a",
    "<number>": "1",
    "<four-state>": "1",
    "<real>": "1",
    "<string>": "1",
    "<system>": "$a",
    "<invalid>": "endspecify",
    "<body>": "",
    "<case-body>": "default;",
    "<list>": "()",
    "<unnamed-list>": "a()",
    "<skipped>": "(a)",
    "<elaboration-task>": "$error",
    // Everything is parsed inside one module, where a package may not stand.
    package: "module",
    endpackage: "endmodule",
    // Tools accept `randcase` wherever `case` may stand, and its items have the same form.
    randcase: "case(1)",
  }),
);

export interface StandIn {
  readonly before: string;
  readonly tokens: readonly string[];
  readonly after: string;
}

/** The grammar knows a modport only directly in an interface, so any generate construct is ended before it. */
function modportStandIn(tokens: string[], keyword: number, context: Context): StandIn {
  const inCase = context === "generate-item";
  if (keyword > 0) tokens[keyword] = inCase ? "begin end endcase modport" : "begin end modport";
  return { before: inCase ? "interface a; case(1)" : "interface a;", tokens, after: "endinterface" };
}

export function standInFor(key: string, plainly: boolean): StandIn {
  const context = contextOf(key);
  const words = spellingsOf(key);
  const tokens = words.map((word) => RESPELT.get(word) ?? word);
  bridgeGaps(words, tokens, context);
  if (plainly) showReferencesPlainly(words, tokens, context);
  // A port that is an expression has the form of a connection.
  const isExpressionPort = context === "port" && (words[0] === "." || words[0] === "{" || words[0] === ".*");
  const modport = context === "item" || context === "generate-item" ? words.indexOf("modport") : -1;
  if (modport >= 0) return modportStandIn(tokens, modport, context);
  const [before, after] = SURROUNDINGS[isExpressionPort ? "connection" : context];
  return { before, tokens, after };
}
