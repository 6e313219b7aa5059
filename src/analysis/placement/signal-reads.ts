import type { Expression } from "../../syntax/tree";
import { passedLeaves } from "../../syntax/walk";
import type { Child } from "../../elaborate/child";
import type { Specialization } from "../../elaborate/specialization";
import { type Signal, signalOf } from "../../semantics/signal";
import type { Site } from "../../semantics/unit";
import type { Place } from "./place";
import { PlaceWalk } from "./place-walk";

export interface Read {
  readonly signal: Signal;
  readonly site: Site;
  readonly place: Place;
}

const isReadInside = new WeakMap<Signal, boolean>();

/** Whether the module below takes the value of a port, rather than only driving it or passing it by. */
function isReadBelow(child: Child, port: Signal, visited: Set<Specialization>): boolean {
  if (!isReadInside.has(port))
    isReadInside.set(port, port.direction !== "output" && readsOf(child.of, new Set([port]), visited).length > 0);
  return isReadInside.get(port) === true;
}

/** Where the hardware of a module reads these signals. `visited` gathers the modules that the answer rests on. */
export function readsOf(
  specialization: Specialization,
  signals: ReadonlySet<Signal>,
  visited = new Set<Specialization>(),
): Read[] {
  visited.add(specialization);
  const portReads = new Set<Expression>();
  for (const child of specialization.children) {
    for (const [port, connection] of child.connections) {
      const isWatched = passedLeaves(connection).some((leaf) => signals.has(signalOf(leaf, child.scope) as Signal));
      if (isWatched && isReadBelow(child, port, visited)) portReads.add(connection);
    }
  }
  const reads: Read[] = [];
  const walk = new PlaceWalk({
    value(expression, place, scope) {
      if (place.kind === "port" && !portReads.has(expression)) return;
      for (const leaf of passedLeaves(expression)) {
        const signal = signalOf(leaf, scope);
        if (signal && signals.has(signal)) reads.push({ signal, site: scope.site(leaf), place });
      }
    },
  });
  for (const { items, scope } of specialization.blocks) walk.items(items, scope);
  return reads;
}
