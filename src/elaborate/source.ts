import type { Expression, Extent, Instance, Name, Process } from "../syntax/tree";
import type { Scope } from "../semantics/scope";
import type { Signal } from "../semantics/signal";
import type { Child } from "./child";

/** Which of the instances of an array this is, counted from the one that takes the least significant bits. */
export interface Element {
  readonly position: number;
  readonly count: number;
}

/** Something that writes signals of a module: one driver of each bit that it writes. */
export type Source = { readonly scope: Scope; readonly at: Extent } & (
  | {
      readonly kind: "assign";
      readonly target: Expression;
      readonly value: Expression;
      readonly strengths: readonly string[];
    }
  | {
      readonly kind: "process";
      readonly node: Process;
      readonly clocked: boolean;
      /** Each signal's assignments, those in the tasks that it calls included. */
      readonly writes: Map<Signal, ProceduralWrite[]>;
    }
  | { readonly kind: "gate"; readonly target: Expression; readonly node: Instance; readonly element: Element }
  | { readonly kind: "port"; readonly target: Expression; readonly child: Child; readonly port: Signal }
  /** The outside world, through an input port. */
  | { readonly kind: "outside" }
  /** The net's own type: tri0, tri1, supply0 or supply1. */
  | { readonly kind: "net" }
  /** With no target, it may write any bit. */
  | { readonly kind: "unknown"; readonly target: Expression | undefined; readonly reason: string }
);

export interface ProceduralWrite {
  readonly target: Expression;
  /** Undefined for what a task hands back, or an operator computes. */
  readonly value: Expression | undefined;
  readonly scope: Scope;
}

/** A target that the source implies without writing it out, as `.*` and a net's initialiser do. */
export const nameExpression = (name: string, { start, end }: Extent): Name => ({
  kind: "name",
  start,
  end,
  name,
  package: undefined,
});
