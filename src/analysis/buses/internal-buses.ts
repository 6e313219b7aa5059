// Facts for the two house rules about buses inside the chip.

import type { Driver } from "../../model/drivers";
import type { Instance } from "../../model/instance";
import { remembered } from "../../logic/memo";
import { type Signal, signalOf } from "../../semantics/signal";
import { spanOf } from "../../semantics/unit";
import type { Span } from "../../source/source-file";
import { passedLeaves } from "../../syntax/walk";
import { readsOf } from "../placement/signal-reads";
import type { Bus } from "./bus";
import { isThreeState } from "./driver-kinds";
import { siteOfWrite } from "./entries";
import { idleOf } from "./idle";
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

const isCopy = ({ source }: Driver): boolean =>
  source.kind === "assign" && source.strengths.length === 0 && signalOf(source.value, source.scope) !== undefined;

const sourceCount = ({ drivers }: Bus): number => new Set(drivers.map(({ source }) => source)).size;

const reachesOutside = ({ net }: Bus): boolean =>
  net.members.some(
    ({ wire: { instance, signal } }) => instance.isOutside || (instance.isTop && signal.direction !== undefined),
  );

function mayFloatInside(bus: Bus): boolean {
  const { drivers } = bus;
  // The bus that it copies has the finding.
  const isMereCopy = sourceCount(bus) === 1 && drivers.every((driver) => isCopy(driver) && driver.member.depth === 0);
  if (reachesOutside(bus) || isMereCopy || drivers.some(({ unknown }) => unknown)) return false;
  return drivers.some((driver) => isThreeState(bus, driver)) && idleOf(bus) === "z";
}

export class InternalBuses {
  /** The buses that take a plain copy of each bus, and so release when it does. */
  private readonly copies = new Map<Bus, { readonly bus: Bus; readonly at: number }[]>();

  constructor(private readonly survey: Survey) {
    for (const bus of survey.buses) {
      for (const { instance, source, signal } of bus.drivers) {
        const values =
          source.kind === "assign"
            ? [source]
            : source.kind === "process" && !source.clocked
              ? source.writes.get(signal)
              : [];
        for (const { value, scope } of values ?? []) {
          for (const leaf of value ? passedLeaves(value) : []) {
            const copied = signalOf(leaf, scope);
            const wire = copied && survey.model.wiring.wireOf(instance, copied);
            const from = wire && survey.busOf(wire);
            if (from) remembered(this.copies, from, () => []).push({ bus, at: leaf.start });
          }
        }
      }
    }
  }

  floating(): FloatingBus[] {
    const byInstance = new Map<Instance, Map<Signal, Bus>>();
    for (const bus of this.survey.buses.filter(mayFloatInside))
      remembered(byInstance, bus.net.wire.instance, () => new Map<Signal, Bus>()).set(bus.net.wire.signal, bus);
    return [...byInstance].flatMap(([instance, buses]) =>
      readsOf(instance.of, new Set(buses.keys())).flatMap(({ signal, site }) => {
        const bus = buses.get(signal);
        // Handing its z on to a bus that has other drivers is not reading it.
        if (!bus || this.copies.get(bus)?.some((copy) => copy.at === site.start && sourceCount(copy.bus) > 1))
          return [];
        buses.delete(signal);
        return { span: spanOf(signal.site), name: signal.name, read: spanOf(site) };
      }),
    );
  }

  drivers(): InternalDriver[] {
    return this.survey.buses.flatMap((bus) => {
      const own = bus.drivers.filter((driver) => isThreeState(bus, driver) && !isCopy(driver));
      if (own.length === 0 || this.mayReachPort(bus)) return [];
      return own.map((driver) => ({ span: spanOf(siteOfWrite(driver)), name: driver.signal.name }));
    });
  }

  private mayReachPort(start: Bus): boolean {
    const reached = new Set([start]);
    for (const bus of reached) {
      if (reachesOutside(bus) || bus.drivers.some(({ unknown }) => unknown)) return true;
      for (const copy of this.copies.get(bus) ?? []) reached.add(copy.bus);
    }
    return false;
  }
}
