import type { Case } from "../../syntax/tree";
import type { Type } from "../../semantics/type";

export type Role =
  "condition" | "case selector" | "index" | "bound" | "count" | "event" | "gate input" | "call argument";

/** The first thing that consumes a value, going outwards through what only passes it on. */
export type Place =
  | { readonly kind: "operand" | "comparison" | "wildcard"; readonly operator: string }
  | { readonly kind: "context"; readonly role: Role }
  | { readonly kind: "port"; readonly port: string | undefined }
  | {
      readonly kind: "case-item";
      readonly case: Pick<Case<unknown>, "keyword" | "start" | "end">;
      readonly generate: boolean;
    }
  | {
      readonly kind: "assigned";
      /** What receives it; worked out only if an x or z does arrive. */
      readonly target: () => Type;
      /** The value of a parameter or enum member, which is judged again wherever that is used. */
      readonly constant: boolean;
      readonly memory: () => boolean;
    };
