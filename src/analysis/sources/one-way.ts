// An `assign` from an inner net to an inout pin, where an instance on that net listens for the pin.

import { type SourceOf, sourcesOf } from "../../elaborate/source";
import type { Specialization } from "../../elaborate/specialization";
import type { Instance } from "../../model/instance";
import { Mentions } from "../../model/reading/mentions";
import type { Read } from "../../model/reading/readership";
import type { Use } from "../../model/reading/uses";
import { type Piece, piecesOf } from "../../model/stretches";
import { orUnknown } from "../../semantics/evaluation/values";
import type { Signal } from "../../semantics/signal";
import type { Inquiry } from "./inquiry";

export interface OneWay {
  readonly copy: SourceOf<"assign">;
  readonly pin: Signal;
  readonly inner: Signal;
  /** The instance's inout, and where it is connected. */
  readonly listener: Extract<Use, { site: unknown }>;
  readonly read: Read;
}

/** It is on an instance's inout, and nothing brings the pin back to it. */
function isCutOff(inner: Signal, pin: Signal): boolean {
  const sources = sourcesOf(inner);
  return (
    inner.direction !== "inout" &&
    sources.some((source) => source.kind === "port" && source.port.direction === "inout") &&
    sources.every(
      (source) =>
        source.kind === "port" ||
        (source.kind !== "unknown" && source.kind !== "join" && !new Mentions().source(source).bySignal.has(pin)),
    )
  );
}

function listenerOn(
  { readership }: Inquiry,
  instance: Instance,
  { signal, lsb, width }: Piece,
): Pick<OneWay, "listener" | "read"> | undefined {
  for (let bit = lsb; bit < lsb + width; bit++) {
    for (const listener of readership.uses.of({ wire: instance.wire(signal), bit })) {
      if (listener.kind !== "down") continue;
      const read = readership.nearestRead(listener, ["down", "across"]);
      if (read?.kind === "logic") return { listener, read };
    }
  }
  return undefined;
}

export function oneWayCopies(inquiry: Inquiry, owner: Specialization): OneWay[] {
  const pins = owner.hidden ? [] : owner.ports.filter((port): port is Signal => port?.direction === "inout");
  return pins.flatMap((pin) =>
    sourcesOf(pin).flatMap((copy) => {
      if (copy.kind !== "assign") return [];
      const pieces =
        orUnknown(() => piecesOf(copy.value, copy.scope))?.filter(({ signal }) => isCutOff(signal, pin)) ?? [];
      if (pieces.length === 0) return [];
      const ask = (instance: Instance): OneWay | "no" => {
        for (const piece of pieces) {
          const heard = listenerOn(inquiry, instance, piece);
          if (heard) return { copy, pin, inner: piece.signal, ...heard };
        }
        return "no";
      };
      return inquiry.find(owner, { site: copy.scope.site(copy.at), ask }) ?? [];
    }),
  );
}
