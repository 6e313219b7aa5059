// A pin belongs to its vendor's pad cell alone: no other wire reaches it inside the chip.

import type { Child } from "../../elaborate/child";
import { sourcesOf } from "../../elaborate/source";
import type { Specialization } from "../../elaborate/specialization";
import type { Instance, Wire } from "../../model/instance";
import { readBy } from "../../model/reading/readership";
import type { Use, WireBit } from "../../model/reading/uses";
import { isPlainInput } from "../../model/wiring";
import type { Signal } from "../../semantics/signal";
import type { Site } from "../../semantics/unit";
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

const cellOf = ({ instance }: Wire): Child | undefined =>
  instance.of.unit.builtIn ? instance.above?.child : undefined;

/** All that is wired to one pin, through ports and plain copies. */
class PinNet {
  private readonly reached = new Map<object, WireBit>();
  readonly cells: Wire[] = [];
  readonly logic: { readonly use: Extract<Use, { kind: "logic" }>; readonly bit: number }[] = [];
  /** It is on a top's inout, where synthesis adds the receiver or the driver that a cell lacks. */
  isBidirectional = false;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly pin: Wire,
  ) {
    this.reach({ wire: pin, bit: 0 });
    for (const at of this.reached.values()) this.visit(at);
  }

  private reach(at: WireBit): void {
    this.reached.set(this.inquiry.readership.pointOf(at), at);
  }

  private visit(at: WireBit): void {
    const { readership, model } = this.inquiry;
    const { wire, bit } = at;
    const { instance, signal } = wire;
    const isCell = cellOf(wire) !== undefined;
    if (isCell && !pinsOf(instance.of).includes(signal)) return;
    if (isCell && wire.instance !== this.pin.instance) this.cells.push(wire);
    this.isBidirectional ||= instance.isTop && signal.direction === "inout";
    const source = this.copiedTo(at);
    if (source) this.reach(source);
    for (const use of readership.uses.of(at)) {
      if ("wire" in use) this.reach(use);
      if (use.kind !== "logic" || isCell) continue;
      const copies = readership.flowOf(use.instance, use.reader).copiesOf(use.signal, bit);
      const isWiring = (copy: WireBit): boolean => {
        const isCellsInput = cellOf(copy.wire) && !pinsOf(copy.wire.instance.of).includes(copy.wire.signal);
        // A copy to a second pin is another use.
        const leaves =
          this.pin.signal.direction !== "output" && copy.wire.instance.isTop && copy.wire.signal.direction === "output";
        return !isCellsInput && !leaves;
      };
      if (copies.length > 0 && copies.every(isWiring)) copies.forEach((copy) => this.reach(copy));
      else this.logic.push({ use, bit });
    }
    for (const write of isCell ? [] : model.nets.writesOf(signal).at(bit)) {
      const { source: writer } = write;
      if (writer.kind === "port" && writer.child.of.unit.builtIn)
        this.reach({ wire: instance.below(writer.child).wire(writer.port), bit: 0 });
    }
  }

  /** What a bit is a plain copy of. */
  private copiedTo({ wire, bit }: WireBit): WireBit | undefined {
    const { local, leaves, wiring, nets } = this.inquiry.model;
    const { instance, signal } = wire;
    const above = signal.direction === "input" ? instance.above : undefined;
    const [write] =
      isPlainInput(signal) || sourcesOf(signal).some(({ kind }) => kind !== "assign")
        ? []
        : nets.writesOf(signal).at(bit);
    const value = above
      ? local.inputOf(above.child, signal)?.bits[bit]
      : write && local.outputOf(write.source, signal)?.bits[write.from + bit - write.lsb];
    const isCopy =
      above !== undefined ||
      (this.pin.signal.direction === "input" && write && local.outputOf(write.source, signal)?.hollow === false);
    const leaf = isCopy && value !== undefined ? leaves.byInput.get(value) : undefined;
    const from = leaf?.kind === "signal" ? wiring.wireOf(above?.parent ?? instance, leaf.signal) : undefined;
    return from && leaf?.kind === "signal" ? { wire: from, bit: leaf.bit } : undefined;
  }
}

function sharedPad(inquiry: Inquiry, cell: Child, pin: Wire): SharedPad | undefined {
  const net = new PinNet(inquiry, pin);
  const { direction } = pin.signal;
  // A receiver beside a driver is how some vendors build a bidirectional pad.
  const isRival = ({ signal }: Wire): boolean =>
    signal.direction === direction || signal.direction === "inout" || direction === "inout";
  const isLater = (other: Child): boolean =>
    other.scope.unit === cell.scope.unit
      ? other.node.start > cell.node.start || (other.node === cell.node && other.name > cell.name)
      : other.scope.unit.source.file.path > cell.scope.unit.source.file.path;
  const rivals = net.cells.filter(isRival).flatMap((wire) => cellOf(wire) ?? []);
  const other = rivals.find((each) => isLater(each) || each === cell);
  if (other) return { pin, cell, other, site: other.scope.site(other.node) };
  if (direction === "output" && net.isBidirectional) return undefined;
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
