// A pin belongs to its vendor's pad cell alone: no other wire reaches it inside the chip.

import type { Child } from "../../elaborate/child";

import type { Specialization } from "../../elaborate/specialization";
import type { Instance, Wire } from "../../model/instance";
import { readBy } from "../../model/reading/readership";
import type { Use, WireBit } from "../../model/reading/uses";
import type { Word } from "../../semantics/evaluation/values";
import type { Signal } from "../../semantics/signal";
import type { Site } from "../../semantics/unit";
import type { Direction } from "../../syntax/tree";
import type { Inquiry } from "./inquiry";

export interface SharedPad {
  /** The cell's own port. */
  readonly pin: Wire;
  readonly cell: Child;
  readonly site: Site;
  /** Set if the other use is a pad cell too. */
  readonly other: Child | undefined;
}

function pinsOf({ unit, module, ports }: Specialization): Signal[] {
  const listed = unit.builtIn
    ? module.items.find((item) => item.kind === "parameter" && item.name === "PINS")
    : undefined;
  const names =
    listed?.kind === "parameter" && listed.value?.kind === "string" ? listed.value.text.slice(1, -1).split(" ") : [];
  return ports.filter((port): port is Signal => names.includes(port?.name ?? ""));
}

const isPin = ({ instance, signal }: Wire): boolean => pinsOf(instance.of).includes(signal);

/** All that is wired to one pin, through ports and plain copies. */
class PinNet {
  private readonly reached = new Map<object, WireBit>();
  /** The pins of other cells. */
  readonly pins: Wire[] = [];
  readonly logic: { readonly use: Extract<Use, { kind: "logic" }>; readonly bit: number }[] = [];
  /** The directions of the top's ports that it is on. */
  readonly ports = new Set<Direction>();

  constructor(
    private readonly inquiry: Inquiry,
    private readonly pin: Wire,
  ) {
    this.reach({ wire: pin, bit: 0 });
    for (const at of this.reached.values()) this.visit(at);
  }

  private reach(at: WireBit): void {
    if (!at.wire.instance.cell || isPin(at.wire)) this.reached.set(this.inquiry.readership.pointOf(at), at);
  }

  private visit(at: WireBit): void {
    const { readership } = this.inquiry;
    const { wire, bit } = at;
    const { instance, signal } = wire;
    if (instance.cell && instance !== this.pin.instance) this.pins.push(wire);
    if (instance.isTop && signal.direction) this.ports.add(signal.direction);
    for (const feeder of this.feedersOf(at)) this.reach(feeder);
    for (const use of readership.uses.of(at)) {
      if ("wire" in use) this.reach(use);
      if (use.kind !== "logic" || instance.cell) continue;
      const copies = readership.flowOf(use.instance, use.reader).copiesOf(use.signal, bit);
      if (copies.length > 0 && copies.every((copy) => this.isWiring(copy))) copies.forEach((copy) => this.reach(copy));
      else this.logic.push({ use, bit });
    }
  }

  /** A copy to a cell's inner port is a use, and so is one from an incoming pin to a second pin. */
  private isWiring({ wire }: WireBit): boolean {
    if (wire.instance.cell) return isPin(wire);
    return this.pin.signal.direction === "output" || !wire.instance.isTop || wire.signal.direction !== "output";
  }

  /** The cells that drive a bit, and the bit that it is a plain copy of on its way to a receiver. */
  private feedersOf({ wire: { instance, signal }, bit }: WireBit): WireBit[] {
    const { local, nets } = this.inquiry.model;
    const { above } = instance;
    if (signal.direction === "input")
      return above ? this.copied(above.parent, local.inputOf(above.child, signal), bit) : [];
    const writes = instance.cell ? [] : nets.writesOf(signal).at(bit);
    return writes.flatMap(({ source, lsb, from }) => {
      if (source.kind === "port" && source.child.of.unit.builtIn)
        return { wire: instance.below(source.child).wire(source.port), bit: 0 };
      const mayBeCopy = source.kind === "assign" && writes.length === 1 && this.pin.signal.direction === "input";
      return mayBeCopy ? this.copied(instance, local.outputOf(source, signal), from + bit - lsb) : [];
    });
  }

  private copied(instance: Instance, word: Word | undefined, at: number): WireBit[] {
    const { leaves, wiring } = this.inquiry.model;
    const leaf = word?.hollow === false ? leaves.byInput.get(word.bits[at]) : undefined;
    if (leaf?.kind !== "signal") return [];
    const wire = wiring.wireOf(instance, leaf.signal);
    return wire ? [{ wire, bit: leaf.bit }] : [];
  }
}

function sharedPad(inquiry: Inquiry, cell: Child, pin: Wire): SharedPad | undefined {
  const net = new PinNet(inquiry, pin);
  // The spare half of a pair may be tied to any wire.
  if (net.ports.size === 0) return undefined;
  const { direction } = pin.signal;
  // A receiver beside a driver is how some vendors build a bidirectional pad.
  const isRival = ({ signal }: Wire): boolean =>
    signal.direction === direction || signal.direction === "inout" || direction === "inout";
  const isLater = (other: Child): boolean =>
    other.scope.unit === cell.scope.unit
      ? other.node.start > cell.node.start || (other.node === cell.node && other.name > cell.name)
      : other.scope.unit.source.file.path > cell.scope.unit.source.file.path;
  const rivals = net.pins.filter(isRival).flatMap(({ instance }) => instance.cell ?? []);
  const other = rivals.find((each) => isLater(each) || each === cell);
  if (other) return { pin, cell, other, site: other.scope.site(other.node) };
  // Synthesis adds the receiver that an inout lacks.
  if (direction === "output" && net.ports.has("inout")) return undefined;
  const read = net.logic.find(({ use, bit }) => inquiry.readership.leadsOn(use, bit) === "yes");
  return read && { pin, cell, other: undefined, site: readBy(read.use, read.bit).site };
}

export function findSharedPads(inquiry: Inquiry): SharedPad[] {
  return inquiry.model.hierarchy.specializations.flatMap((owner) =>
    owner.children
      .filter(({ of }) => of.unit.builtIn)
      .flatMap((cell) =>
        pinsOf(cell.of).flatMap((port) => {
          const ask = (instance: Instance): SharedPad | "no" =>
            sharedPad(inquiry, cell, instance.below(cell).wire(port)) ?? "no";
          return inquiry.find(owner, { site: cell.scope.site(cell.node), ask }) ?? [];
        }),
      ),
  );
}
