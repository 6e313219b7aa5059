// A quick, generous answer to whether a wire can be z, so that logic for z is followed only where it can.

import { type Source, sourcesOf } from "../elaborate/source";
import type { Signal } from "../semantics/signal";
import { without } from "./bits";
import { bitsOf } from "./stretches";
import { type Expansion, FlagFlow } from "./flag-flow";
import type { Instance, Wire } from "./instance";
import type { Model } from "./model";
import { openValue } from "./open-inputs";
import { OPEN_Z, Passed, SEEN_Z, UNSEEN_Z } from "./passes";
import { isPlainInput } from "./wiring";

const ALL = SEEN_Z | UNSEEN_Z | OPEN_Z;
const UNITS_PER_WIRE = 150;
const NEVER: Expansion<Wire> = { flags: 0, sources: [] };

const merged = (parts: readonly Expansion<Wire>[], flags = 0): Expansion<Wire> => ({
  flags: parts.reduce((all, part) => all | part.flags, flags),
  sources: parts.flatMap(({ sources }) => sources),
});

export class ZReach {
  private readonly flow = new FlagFlow<Wire>((wire) => this.expand(wire));

  constructor(private readonly model: Model) {}

  ofWire(wire: Wire): number {
    return this.flow.of(wire);
  }

  ofSource(instance: Instance, source: Source, signal: Signal): number {
    const { flags, sources } = this.expandSource(instance, source, signal);
    return sources.reduce((all, [wire, mask]) => all | (this.ofWire(wire) & mask), flags);
  }

  private expand(wire: Wire): Expansion<Wire> {
    const { wiring, nets, budget } = this.model;
    const { instance, signal } = wire;
    budget.spend(UNITS_PER_WIRE);
    if (signal.type.twoState || signal.storage === "trireg") return NEVER;
    if (isPlainInput(signal)) return this.ofInput(wire);
    if (
      signal.storage === "variable" &&
      sourcesOf(signal).every(({ kind }) => kind !== "join") &&
      signal.direction !== "ref"
    ) {
      const sources = wiring
        .writersOf(wire)
        .flatMap((writer) =>
          sourcesOf(writer.signal).map((source) => this.expandSource(writer.instance, source, writer.signal)),
        );
      return merged(sources, this.startFlags(wire) | (instance.of.hidden ? UNSEEN_Z : 0));
    }
    const links = wiring.upLinks(wire)?.filter(({ joins }) => joins) ?? [];
    const linked = links.map(({ from, width }) => ({ lsb: from, width }));
    if (without(bitsOf(signal), linked).length === 0)
      return { flags: 0, sources: links.map(({ outer }) => [outer, ALL]) };
    const net = nets.of(wire);
    if (without(bitsOf(signal), net.exposed).length === 0) return NEVER;
    const claims = net.claims.filter(({ member, role }) => !member.isFed && role !== "joined-input");
    const parts = claims.map((claim) =>
      claim.doubt ? { flags: UNSEEN_Z, sources: [] } : this.expandSource(claim.instance, claim.source, claim.signal),
    );
    return merged(parts, without(bitsOf(signal), claims).length > 0 ? OPEN_Z : 0);
  }

  private startFlags({ instance, signal }: Wire): number {
    const isSet = signal.declaration.value !== undefined || signal.alsoSet === "initial";
    return isSet && this.model.initials.of(instance.of, signal)?.includes("z") ? SEEN_Z : 0;
  }

  private ofInput(wire: Wire): Expansion<Wire> {
    const { above, isTop } = wire.instance;
    if (!above || isTop) return NEVER;
    const connection = above.child.connections.get(wire.signal);
    if (connection) return this.ofPassed(above.parent, new Passed().value(connection, above.child.scope), ALL);
    const given = openValue(above.child, wire.signal);
    return { flags: !given ? UNSEEN_Z : given.includes("z") ? OPEN_Z : 0, sources: [] };
  }

  private expandSource(instance: Instance, source: Source, signal: Signal): Expansion<Wire> {
    switch (source.kind) {
      case "port":
        return { flags: 0, sources: [[instance.below(source.child).wire(source.port), ALL]] };
      case "outside":
        return this.ofInput(instance.wire(signal));
      case "unknown":
        return { flags: UNSEEN_Z, sources: [] };
      case "unwritten":
        return { flags: this.startFlags(instance.wire(signal)), sources: [] };
      case "process": {
        // A register is taken for three-state only on the strength of a z that somebody wrote.
        const own = this.ofPassed(instance, this.model.passes.of(source, signal), source.clocked ? SEEN_Z : ALL);
        const wire = this.model.wiring.wireOf(instance, signal);
        return { ...own, flags: own.flags | (wire ? this.startFlags(wire) : 0) };
      }
      default:
        return this.ofPassed(instance, this.model.passes.of(source, signal), ALL);
    }
  }

  private ofPassed(instance: Instance, { flags, copies }: Passed, mask: number): Expansion<Wire> {
    const wires = Array.from(copies, (copy) => this.model.wiring.wireOf(instance, copy));
    return {
      flags: (flags | (wires.includes(undefined) ? UNSEEN_Z : 0)) & mask,
      sources: wires.filter((wire) => wire !== undefined).map((wire) => [wire, mask]),
    };
  }
}
