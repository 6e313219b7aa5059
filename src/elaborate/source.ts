import type { Cause, Doubt } from "../semantics/doubt";
import type { Scope } from "../semantics/scope";
import type { Signal, Writer } from "../semantics/signal";
import type { Expression, Extent, Instance, Name, Process } from "../syntax/tree";
import type { Child } from "./child";

/** Which of the instances of an array this is, counted from the one that takes the least significant bits. */
export interface Element {
  readonly position: number;
  readonly count: number;
}

export const SINGLE: Element = { position: 0, count: 1 };

/** Something that writes signals of a module, or leads to what does. */
export type Source = Writer &
  (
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
    /** Makes one net of two, as `alias` and `tran` do. */
    | {
        readonly kind: "join";
        readonly target: Expression;
        readonly other: Expression;
        /** Set for a switch. */
        readonly element: Element | undefined;
      }
    /** The outside world, through an input port. */
    | { readonly kind: "outside" }
    /** The net's own type: tri0, tri1, supply0 or supply1. */
    | { readonly kind: "net" }
    /** An output variable's bits that nothing writes. */
    | { readonly kind: "unwritten" }
    /** Says only that another module writes it by a path, in some of its instances. */
    | { readonly kind: "afar" }
    /** With no target, it may write any bit. */
    | { readonly kind: "unknown"; readonly target: Expression | undefined; readonly doubt: Doubt }
  );

export type SourceOf<Kind extends Source["kind"]> = Extract<Source, { kind: Kind }>;

export interface ProceduralWrite {
  readonly target: Expression;
  /** Undefined for what a task hands back, or an operator computes. */
  readonly value: Expression | undefined;
  readonly scope: Scope;
  readonly blocking: boolean;
}

export const sourcesOf = (signal: Signal): readonly Source[] => signal.writers as readonly Source[];

export const addSource = (signal: Signal, source: Source): void => signal.addWriter(source);

const SEEN_TO_WRITE: ReadonlySet<Cause> = new Set<Cause>([
  "switch",
  "force",
  "bind",
  "side-effect",
  "unknown-task",
  "timed-initial",
  "skimmed-code",
  "shared-variable",
]);

/** Nothing shows that it writes the signal. It only cannot be ruled out, as with a port of a missing module. */
export const isMereSuspicion = ({ cause }: Doubt): boolean => !SEEN_TO_WRITE.has(cause);

/** A target that the source implies without writing it out, as `.*` and a net's initialiser do. */
export const nameExpression = (name: string, { start, end }: Extent): Name => ({
  kind: "name",
  start,
  end,
  name,
  package: undefined,
});
