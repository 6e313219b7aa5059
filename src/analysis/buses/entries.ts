// Where two drivers meet in the source: in which instance, and by which statement or connection each enters it.

import type { Child } from "../../elaborate/child";
import type { Driver } from "../../model/drivers";
import { commonAncestor, type Instance } from "../../model/instance";
import { remembered } from "../../logic/memo";
import { type Member, pathOf } from "../../model/net";
import type { Wiring } from "../../model/wiring";
import type { Signal } from "../../semantics/signal";
import type { Site } from "../../semantics/unit";

export interface Entry {
  readonly driver: Driver;
  /** The instance through which it comes, unless its source stands in the module itself. */
  readonly child: Child | undefined;
  readonly site: Site;
  /** The same for all drivers that enter by one statement or connection. */
  readonly key: object;
  /** How the module names the bits, if it does. `shift` takes a bit of the net to one of this signal. */
  readonly named: { readonly signal: Signal; readonly shift: number } | undefined;
}

/** Where a source writes its signal: for a process, its first assignment to it. */
function siteInModule({ source, signal }: Driver): Site {
  const write = source.kind === "process" ? source.writes.get(signal)?.[0] : undefined;
  const isInTask = write && (write.scope.kind.subroutine !== undefined || write.scope.unit !== source.scope.unit);
  return write && !isInTask ? write.scope.site(write.target) : source.scope.site(source.at);
}

export function siteOfWrite(driver: Driver): Site {
  const { cell } = driver.instance;
  return cell ? cell.scope.site(cell.node) : siteInModule(driver);
}

/** The lowest instance that holds both sources, and every connection on the way from one to the other. */
export function meetingPlace(a: Driver, b: Driver, meeting: Member): Instance | undefined {
  let place = commonAncestor(a.instance, b.instance);
  for (const start of [a.member, b.member]) {
    for (let at = start; at !== meeting && at.from && place; at = at.from.member) {
      const { instance } = at.from.link;
      if (instance.ancestorAt(place.depth) !== place) place = commonAncestor(place, instance);
    }
  }
  return place?.of.unit.builtIn ? place.above?.parent : place;
}

export function entryOf(driver: Driver, place: Instance, wiring: Wiring): Entry {
  const { instance, source, signal, member } = driver;
  const child =
    instance === place
      ? source.kind === "port"
        ? source.child
        : undefined
      : instance.ancestorAt(place.depth + 1).above?.child;
  if (instance === place || !child)
    return { driver, child, site: siteInModule(driver), key: source, named: { signal, shift: member.shift } };
  for (const { from } of pathOf(member)) {
    const port = from?.link.instance === place ? from.link.port : undefined;
    if (!from || port?.child !== child) continue;
    const key = child.connections.size > 1 && child.element.count === 1 ? keyOf(child, port.connection) : child;
    return {
      driver,
      child,
      site: child.scope.site(port.connection),
      key,
      named: { signal: port.signal, shift: from.member.shift },
    };
  }
  const holders = pathOf(member).map(({ wire }) => wire.instance);
  const leadsThere = (route: Parameters<Wiring["along"]>[1]): boolean => {
    const bound = wiring.along(place, route);
    return holders.some((holder) => holder.ancestorAt(bound?.depth ?? 0) === bound);
  };
  const binding = [...child.bindings.values()].find(({ spots }) => spots.some(({ route }) => leadsThere(route)));
  return {
    driver,
    child,
    site: child.scope.site(binding?.connection ?? child.node),
    key: binding ?? child,
    named: undefined,
  };
}

const keys = new WeakMap<Child, Map<number, object>>();

/** The turns of a generate loop share a connection's node, but each is a driver of its own. */
function keyOf(child: Child, { start }: { readonly start: number }): object {
  const own = remembered(keys, child, () => new Map<number, object>());
  return remembered(own, start, () => ({}));
}

/** What a declaration makes a driver comes before all else, and the rest as it is written. */
export function isEarlier(a: Entry, b: Entry): boolean {
  const rank = ({ child, driver: { source }, site }: Entry): number =>
    !child && (source.kind === "outside" || source.kind === "net") ? -1 : site.start;
  return rank(a) <= rank(b);
}
