// The bits of a signal that nothing in its own module is sure to drive. Nearly every signal is settled at a glance.

import { type Source, sourcesOf } from "../../elaborate/source";
import type { Specialization } from "../../elaborate/specialization";
import { remembered } from "../../logic/memo";
import { type Bits, without } from "../../model/bits";
import { coverageOf } from "../../model/coverage";
import { bitsOf, isAtom } from "../../model/stretches";
import type { Signal } from "../../semantics/signal";
import type { Inquiry } from "./inquiry";
import { isAllOf, PlainWrites } from "./plain-writes";

const NONE: readonly Bits[] = [];

/** Whether these drive anything depends on the instance. An output that does not is the child's own fault. */
const isMereWire = (source: Source): boolean =>
  source.kind === "join" || source.kind === "afar" || (source.kind === "port" && source.port.direction !== "output");

function drivesAll(source: Source, signal: Signal): boolean {
  const isSingle =
    source.kind === "assign" || (source.kind === "port" && source.child.element.count === 1 && !isMereWire(source));
  return source.kind === "outside" || (isSingle && isAllOf(signal, source.target, source.scope));
}

export class Unwritten {
  private readonly processes = new Map<Source, PlainWrites>();
  private readonly drivingPorts = new Map<Signal, boolean>();

  constructor(private readonly inquiry: Inquiry) {}

  bitsOf(signal: Signal, owner: Specialization): readonly Bits[] {
    for (const source of sourcesOf(signal)) if (drivesAll(source, signal)) return NONE;
    return signal.direction === undefined || signal.direction === "output" ? this.within(signal, owner) : NONE;
  }

  private within(signal: Signal, owner: Specialization): readonly Bits[] {
    if (signal.declaration.value || signal.alsoSet || signal.storage === "trireg" || isAtom(signal)) return NONE;
    const written: Bits[] = [];
    const toRun: Source[] = [];
    const add = (ranges: readonly Bits[]): void => ranges.forEach((bits) => written.push(bits));
    for (const source of sourcesOf(signal)) {
      if (source.kind === "process") {
        const { bits, isExact } = remembered(this.processes, source, () => new PlainWrites(source)).of(signal);
        add(bits);
        if (!isExact) toRun.push(source);
      } else if (!isMereWire(source) || this.isDrivenBelow(source, owner)) add(this.coveredBy(source, signal));
    }
    const left = without(bitsOf(signal), written);
    if (left.length === 0 || toRun.length === 0) return left;
    for (const source of toRun) add(this.coveredBy(source, signal));
    return without(bitsOf(signal), written);
  }

  private coveredBy(source: Source, signal: Signal): readonly Bits[] {
    const { stretches, doubt } = coverageOf(source, signal, this.inquiry.model.allowance);
    return doubt ? [bitsOf(signal)] : stretches;
  }

  /** An inout that its module drives in full does so in every instance. */
  private isDrivenBelow(source: Source, owner: Specialization): boolean {
    if (source.kind !== "port") return false;
    const { port, child } = source;
    this.inquiry.examined.add(owner).add(child.of);
    return remembered(this.drivingPorts, port, () => this.within(port, child.of).length === 0);
  }
}
