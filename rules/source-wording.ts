// How the rules about untyped x and z speak of instances and reads.

import type { Instance } from "../src/model/instance";
import type { Read } from "../src/model/reading/readership";
import { spanOf } from "../src/semantics/unit";
import type { Related } from "./define-rule";

const MOST_LISTED = 4;

/** `a`, `a and b`, `a, b, c, d and 3 more`. */
export function listed(words: readonly string[]): string {
  const shown =
    words.length > MOST_LISTED + 1 ? [...words.slice(0, MOST_LISTED), `${words.length - MOST_LISTED} more`] : words;
  return shown.length > 1 ? `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}` : shown.join("");
}

/** Empty for a top. */
export const inInstance = ({ above, path }: Instance): string => (above ? ` in ${path}` : "");

export function placeOfRead(name: string, { kind, instance, site }: Read): Related {
  const { cell } = instance;
  if (cell) return { span: spanOf(cell.scope.site(cell.node)), message: `${name} is read by this ${cell.node.of}` };
  const how = {
    logic: "is read here",
    outside: "leaves the design through this port",
    unseen: "goes into a module whose inside is not known",
  };
  return {
    span: spanOf(site),
    message: `${name} ${how[kind]}${kind === "logic" && instance.above ? `,${inInstance(instance)}` : ""}`,
  };
}
