import { Signal } from "../semantics/signal";
import type { Type } from "../semantics/type";
import type { Direction } from "../syntax/tree";
import type { Child } from "./child";
import type { Specialization } from "./specialization";

/** One move from an instance towards another. */
export type Step =
  | { readonly kind: "child"; readonly child: Child }
  /** To what an interface port is connected to; `position` counts the elements of an array from the left. */
  | { readonly kind: "port"; readonly name: string; readonly position: number; readonly count: number }
  /** To the nearest instance above that is of this module, or else to the top that is. */
  | { readonly kind: "up"; readonly anchor: Specialization };

export type Route = readonly Step[];

/** Stands in one module for a signal of another instance, such as `link.data` or `u_pad.q`. */
export class RemoteSignal extends Signal {
  constructor(
    readonly target: Signal,
    readonly route: Route,
    private readonly path: string,
  ) {
    super(target.declaration, target.scope);
  }

  override get name(): string {
    return this.path;
  }

  override get direction(): Direction | undefined {
    return undefined;
  }

  override get type(): Type {
    return this.target.type;
  }

  override get storage(): string {
    return this.target.storage;
  }

  override get isDriven(): boolean {
    return true;
  }
}
