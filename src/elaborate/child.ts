import type { Expression, Instance } from "../syntax/tree";
import type { Scope } from "../semantics/scope";
import type { Signal } from "../semantics/signal";
import { type Element, nameExpression } from "./source";
import type { Specialization } from "./specialization";
import { InsideNeeded } from "./summary";

type Ports = Map<string | undefined, Signal | undefined>;

const portsBySpecialization = new WeakMap<Specialization, Ports>();

function portSignal({ scope }: Specialization, inside: string | undefined): Signal | undefined {
  const port = inside === undefined ? undefined : scope.meanings.get(inside);
  const isPlain = port?.kind === "signal" && port.direction !== undefined && port.declaration.type.kind !== "interface";
  return isPlain ? port : undefined;
}

function portsByName(target: Specialization): Ports {
  let ports = portsBySpecialization.get(target);
  if (!ports) {
    portsBySpecialization.set(target, (ports = new Map() as Ports));
    for (const { name, signal } of target.module.ports) ports.set(name, portSignal(target, signal));
  }
  return ports;
}

/** An instance of a module within another. */
export class Child {
  private byPort: Map<Signal, Expression> | undefined;

  constructor(
    readonly node: Instance,
    /** Within the parent, as `lane[2].u_pad[0]`. */
    readonly name: string,
    /** The parent's scope, in which the connections stand. */
    readonly scope: Scope,
    readonly of: Specialization,
    readonly element: Element,
  ) {}

  /** The module, for whoever needs more of it than its ports. */
  inside(): Specialization {
    if (this.of.summary) throw new InsideNeeded();
    this.of.isNotable = true;
    return this.of;
  }

  /** Made when first needed, since a netlist has a million instances and no bus. */
  get connections(): ReadonlyMap<Signal, Expression> {
    if (!this.byPort) {
      const byPort = (this.byPort = new Map<Signal, Expression>());
      this.forEachConnection((port, value) => port && byPort.set(port, value));
    }
    return this.byPort;
  }

  /** Matches ordered, named and `.*` connections. There is no signal for an unknown, interface or expression port. */
  forEachConnection(visit: (port: Signal | undefined, value: Expression) => void): void {
    const { node, of: target } = this;
    const { connections } = node;
    const { ports, incomplete } = target.module;
    const byName = connections.some(({ name }) => name !== undefined) ? portsByName(target) : undefined;
    // A macro that could not be expanded may stand for any number of ports, and would shift the rest.
    const mayBeShifted =
      !byName &&
      connections.length !== ports.length &&
      (incomplete || connections.some(({ value }) => value?.kind === "opaque"));
    let hasWildcard = false;
    for (let at = 0; at < connections.length; at++) {
      const { name, value } = connections[at];
      hasWildcard ||= name === "*";
      if (!value) continue;
      if (name !== undefined) visit(byName?.get(name), value);
      else visit(byName || mayBeShifted ? undefined : portSignal(target, ports[at]?.signal), value);
    }
    if (!hasWildcard) return;
    const explicit = new Set(connections.map(({ name }) => name));
    for (const [name, port] of byName ?? []) {
      const value = name === undefined || explicit.has(name) ? undefined : nameExpression(name, node);
      if (value && this.scope.lookup(value)) visit(port, value);
    }
  }
}
