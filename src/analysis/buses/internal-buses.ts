// Facts for the two house rules about buses inside the chip.

import type { Span } from "../../source/source-file";
import { passedLeaves } from "../../syntax/walk";
import { readsOf } from "../placement/signal-reads";
import { type Signal, signalOf } from "../../semantics/signal";
import { spanOf } from "../../semantics/unit";
import { siteOfWrite } from "../../wording/describe-driver";
import type { Driver } from "../../model/drivers";
import type { Instance } from "../../model/instance";
import type { Net } from "./net";
import type { Survey } from "./survey";

export interface FloatingBus {
  readonly span: Span;
  readonly name: string;
  readonly read: Span;
}

export interface InternalDriver {
  readonly span: Span;
  readonly name: string;
}

const isCopy = ({ via }: Driver): boolean =>
  via.kind === "assign" && via.strengths.length === 0 && signalOf(via.value, via.scope) !== undefined;

function mayFloatInside(net: Net): boolean {
  const { signal, instance, drivers } = net;
  const isInternal = signal.direction === undefined || instance.above?.child.connections.has(signal) === false;
  // The bus that it copies has the finding.
  const isMereCopy = signal.sources.length === 1 && drivers.every(isCopy);
  if (!isInternal || isMereCopy || drivers.some(({ unknown }) => unknown)) return false;
  return drivers.some((driver) => net.isThreeState(driver)) && net.idle() === "z";
}

export class InternalBuses {
  /** The nets that take a plain copy of each net, and so release when it does. */
  private readonly copies = new Map<Net, { readonly net: Net; readonly at: number }[]>();

  constructor(private readonly survey: Survey) {
    for (const net of survey.nets) {
      for (const source of net.signal.sources) {
        const values =
          source.kind === "assign"
            ? [source]
            : source.kind === "process" && !source.clocked
              ? source.writes.get(net.signal)
              : [];
        for (const { value, scope } of values ?? []) {
          for (const leaf of value ? passedLeaves(value) : []) {
            const copied = signalOf(leaf, scope);
            const from = copied && survey.netOf(net.instance, copied);
            if (!from) continue;
            if (!this.copies.has(from)) this.copies.set(from, []);
            this.copies.get(from)?.push({ net, at: leaf.start });
          }
        }
      }
    }
  }

  floating(): FloatingBus[] {
    const byInstance = new Map<Instance, Map<Signal, Net>>();
    for (const net of this.survey.nets.filter(mayFloatInside))
      byInstance.set(net.instance, (byInstance.get(net.instance) ?? new Map<Signal, Net>()).set(net.signal, net));
    return [...byInstance].flatMap(([instance, nets]) =>
      readsOf(instance.of, new Set(nets.keys())).flatMap(({ signal, site }) => {
        const net = nets.get(signal);
        // Handing its z on to a bus that has other drivers is not reading it.
        if (!net || this.copies.get(net)?.some((copy) => copy.at === site.start && copy.net.signal.sources.length > 1))
          return [];
        nets.delete(signal);
        return { span: spanOf(signal.site), name: signal.name, read: spanOf(site) };
      }),
    );
  }

  drivers(): InternalDriver[] {
    return this.survey.nets.flatMap((net) => {
      const own = net.drivers.filter(
        (driver) => driver.via === driver.source && net.isThreeState(driver) && !isCopy(driver),
      );
      if (own.length === 0 || this.mayReachPort(net)) return [];
      return own.map(({ source }) => ({ span: spanOf(siteOfWrite(source, net.signal)), name: net.signal.name }));
    });
  }

  private mayReachPort(start: Net): boolean {
    const reached = new Set([start]);
    for (const net of reached) {
      const isTopPort = !net.instance.above && net.signal.direction !== undefined;
      if (isTopPort || net.drivers.some(({ unknown }) => unknown)) return true;
      for (const next of [...this.survey.above(net), ...(this.copies.get(net) ?? []).map((copy) => copy.net)])
        reached.add(next);
    }
    return false;
  }
}
