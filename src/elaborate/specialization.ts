import type { Item } from "../syntax/tree";
import type { Definition } from "../semantics/library";
import type { Scope } from "../semantics/scope";
import type { Signal } from "../semantics/signal";
import type { Child } from "./child";
import type { Summary } from "./summary";

/** A module with one set of parameter values. All its instances share it. */
export interface Specialization extends Definition {
  readonly scope: Scope;
  /** The module's own items, then each generate block that exists under these parameters. */
  readonly blocks: { readonly items: readonly Item[]; readonly scope: Scope }[];
  readonly signals: Signal[];
  readonly children: Child[];
  /** Why it may have drivers that are not among its signals' sources. */
  hidden: string | undefined;
  /** No parameter is overridden. */
  readonly isPlain: boolean;
  /** It has a bus, is looked into from above, or has parts that cannot be elaborated; so it gets no summary. */
  isNotable: boolean;
  /** Set if it was made from this summary. It then has only its ports, and in place of children, the modules beneath. */
  readonly summary?: Summary;
  readonly beneath?: readonly Specialization[];
}

export function emptySpecialization({ module, unit }: Definition, scope: Scope, isPlain: boolean): Specialization {
  const hidden = module.incomplete ? `part of module ${module.name} could not be read` : undefined;
  return { module, unit, scope, blocks: [], signals: [], children: [], hidden, isPlain, isNotable: false };
}
