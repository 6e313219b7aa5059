// Bits that are read and that nothing drives.

import type { Specialization } from "../../elaborate/specialization";
import { ANY_BIT, type Bits, joined, without } from "../../model/bits";
import type { Wire } from "../../model/instance";

import type { Read } from "../../model/reading/readership";
import { bitsOf } from "../../model/stretches";

import type { Signal } from "../../semantics/signal";

import { isWrittenIn } from "../../semantics/statements";
import { anyOf, type Inquiry } from "./inquiry";
import { type Typo, typoBehind } from "./typos";
import { Excuses } from "./undriven-excuses";
import { Unwritten } from "./unwritten";

export interface Undriven {
  readonly wire: Wire;
  /** All of it if nothing drives any, and otherwise those that are read. */
  readonly bits: readonly Bits[];
  readonly read: Read;
  /** An output that its own module reads and never writes. */
  readonly isInputInFact: boolean;
  readonly typo: Typo | undefined;
}

/** A signal that is undriven throughout is asked about once. */
function* questionsAbout(signal: Signal, ranges: readonly Bits[]): Generator<number> {
  if (ranges[0]?.width === signal.type.width) yield ANY_BIT;
  else for (const { lsb, width } of ranges) for (let bit = lsb; bit < lsb + width; bit++) yield bit;
}

/** What is left of the bits once the rest of their net is counted. */
function openIn(inquiry: Inquiry, wire: Wire, unwritten: readonly Bits[], isInputInFact: boolean): Bits[] {
  const net = inquiry.model.nets.of(wire);
  // A parent that drives an output makes it an input in a simulator only.
  const claims = net.claims.filter(
    ({ source, role, doubt, instance }) =>
      source.kind !== "unwritten" &&
      role !== "feed" &&
      (doubt !== undefined || !isInputInFact || instance.depth > wire.instance.depth),
  );
  // Of the wires that an alias makes one net, the first speaks for all.
  const earlier = net.members.filter(
    ({ wire: { instance, signal } }) =>
      instance === wire.instance &&
      signal.declaration.start < wire.signal.declaration.start &&
      new Unwritten(inquiry).bitsOf(signal, instance.of).length > 0,
  );
  return unwritten.flatMap((bits) => without(bits, [...claims, ...net.exposed, ...earlier]));
}

function undrivenIn(inquiry: Inquiry, wire: Wire, unwritten: readonly Bits[]): Undriven | "no" | "unknown" {
  const { readership } = inquiry;
  const { instance, signal } = wire;
  // The modules that it was written for are not there.
  if (instance.isOutside || instance.ancestorAt(0).of.module.kind === "interface") return "no";
  const isBareOutput = signal.direction === "output" && !signal.isDriven;
  const isInputInFact =
    isBareOutput && readership.nearestRead({ wire, bit: ANY_BIT }, ["down", "across"]) !== undefined;
  const asked = [...questionsAbout(signal, openIn(inquiry, wire, unwritten, isInputInFact))];
  const live = asked.filter((bit) => readership.isRead({ wire, bit }) === "yes");
  const read = live.length > 0 ? readership.nearestRead({ wire, bit: live[0] }) : undefined;
  if (!read) return anyOf(asked, (bit) => readership.isRead({ wire, bit })) === "no" ? "no" : "unknown";
  const typo = typoBehind(signal, instance.of);
  // Whether anything reads a spare output is for a parent to say, and a file alone has none.
  const isSpare = isBareOutput && instance.isTop && inquiry.bounds.isLoose && !typo;
  if (read.kind === "outside" && (isSpare || isMeantToFloat(signal, instance.of))) return "no";
  const bits = live[0] === ANY_BIT ? [bitsOf(signal)] : joined(live.map((lsb) => ({ lsb, width: 1 })));
  return { wire, bits, read, isInputInFact, typo };
}

/** Only a test bench calls such a task. */
const isWrittenByTask = ({ module }: Specialization, { declaration, isDriven }: Signal): boolean =>
  !isDriven &&
  module.items.some((item) => item.kind === "subroutine" && !item.returns && isWrittenIn(item.body, declaration.name));

/** Its name says that it is not connected, or it is the negative pin of a pair, which FPGA tools drive from the positive one. */
function isMeantToFloat({ declaration: { name } }: Signal, { ports }: Specialization): boolean {
  const words = name.toLowerCase().split("_");
  const positive = words.at(-1) === "n" ? [...words.slice(0, -1), "p"].join("_") : undefined;
  return (
    words.includes("nc") ||
    words.includes("unused") ||
    ports.some((port) => port?.isDriven && port.name.toLowerCase() === positive)
  );
}

export function findUndriven(inquiry: Inquiry): Undriven[] {
  const { readership, model } = inquiry;
  const { uses } = readership;
  const found = new Map<object, Undriven>();
  for (const owner of inquiry.modules) {
    const own = new Unwritten(inquiry);
    for (const signal of owner.hidden || owner.writesHole ? [] : owner.signals) {
      const unwritten = own.bitsOf(signal, owner);
      if (unwritten.length === 0 || found.has(signal.declaration)) continue;
      // The words of a memory are not told apart.
      if (signal.isDriven && model.leaves.isMemory(signal)) continue;
      const isLocal = signal.direction === undefined && !signal.isDriven && !uses.isNamedFromAfar(signal);
      const readers = isLocal ? uses.readersIn(owner) : undefined;
      if (readers?.isUnknown === false && readers.of(signal).length === 0) continue;
      if (isWrittenByTask(owner, signal)) continue;
      const excuses = new Excuses(inquiry, owner, signal);
      const undriven = inquiry.find(owner, {
        site: signal.site,
        mayHold: (alone) =>
          anyOf(questionsAbout(signal, unwritten), (bit) => readership.isRead({ wire: alone.wire(signal), bit })),
        ask: (instance) => undrivenIn(inquiry, instance.wire(signal), unwritten),
        isMoot: (instance) => excuses.mayBeDriven(instance),
        restsOnUnread: ({ read, typo }, instance) => read.kind === "outside" && !typo && excuses.mayBeUnused(instance),
      });
      if (undriven) found.set(signal.declaration, undriven);
    }
  }
  return [...found.values()];
}
