// Finds the nets that need looking at, and visits only the instances that have any.

import { BudgetExceeded } from "../../logic/circuit";
import { targetNames } from "../../syntax/walk";
import type { Specialization } from "../../elaborate/specialization";
import { InsideNeeded } from "../../elaborate/summary";
import type { Notes } from "../../elaborate/notes";
import type { Signal } from "../../semantics/signal";
import { Drivers } from "../../model/drivers";
import { Instance, PerInstance } from "../../model/instance";
import { areWritePorts, MAX_DESIGN_PAIRS, Net } from "./net";
import { Releases, SEEN_Z } from "../../model/release";
import { coverageOf } from "../../model/stretches";

/** Instances with a bus that are visited in one run, beside the first of each module and set of parameters. */
const MAX_VISITED_INSTANCES = 20_000;

function hasOverlap(signal: Signal, onDoubt: () => void): boolean {
  const sources = signal.sources.filter(({ kind }) => kind !== "unknown");
  if (sources.length < 2 || sources.every((source) => areWritePorts(signal, source, source))) return false;
  const coverages = sources.map((source) => coverageOf(source, signal));
  if (signal.declaration.type.kind !== "interface" && coverages.some(({ doubt }) => doubt !== undefined)) onDoubt();
  const stretches = coverages.flatMap((coverage) => coverage.stretches).sort((a, b) => a.lsb - b.lsb);
  return stretches.some(({ lsb }, at) => at > 0 && lsb < stretches[at - 1].lsb + stretches[at - 1].width);
}

export class Survey {
  /** In the order of the hierarchy. */
  readonly nets: Net[] = [];
  private readonly releases = new Releases();
  private readonly drivers = new Drivers(this.releases);
  private readonly byInstance = new PerInstance<Signal, Net>();
  private readonly wanted = new Map<Specialization, Set<Signal>>();
  private readonly leadsToNets = new Set<Specialization>();
  private readonly allowance = { pairs: MAX_DESIGN_PAIRS };
  private readonly visited = new Set<Specialization>();
  private repeats = 0;

  /** A thorough survey also takes the three-state nets that have one driver, and works out verdicts. */
  constructor(
    specializations: readonly Specialization[],
    tops: readonly Specialization[],
    private readonly thorough: boolean,
    private readonly notes: Notes,
  ) {
    for (const specialization of specializations) {
      const signals = new Set(specialization.signals.filter((signal) => this.isWanted(signal, specialization)));
      this.wanted.set(specialization, signals);
      if (specialization.beneath?.some((each) => this.leadsToNets.has(each))) throw new InsideNeeded();
      if (signals.size > 0 || specialization.children.some(({ of }) => this.leadsToNets.has(of)))
        this.leadsToNets.add(specialization);
      // What a thorough survey finds in a module rests on all that drives its signals from below.
      specialization.isNotable ||= thorough || this.leadsToNets.has(specialization);
    }
    for (const top of tops) this.visit(new Instance(top, top.module.name, undefined));
  }

  netOf(instance: Instance, signal: Signal): Net | undefined {
    return this.byInstance.of(instance).get(signal);
  }

  /** The nets of the parent that this one drives through its port. */
  above({ instance, signal }: Net): Net[] {
    const connection = signal.direction === "input" ? undefined : instance.above?.child.connections.get(signal);
    if (!connection || !instance.above) return [];
    const { parent, child } = instance.above;
    return targetNames(connection).flatMap((name) => {
      const outer = child.scope.lookup(name);
      return (outer?.kind === "signal" && this.netOf(parent, outer)) || [];
    });
  }

  /** The nets of the children that drive this one. */
  below({ instance, signal }: Net): Net[] {
    return signal.sources.flatMap(
      (source) => (source.kind === "port" && this.netOf(instance.below(source.child), source.port)) || [],
    );
  }

  private isWanted(signal: Signal, owner: Specialization): boolean {
    const onDoubt = (): void => {
      owner.isNotable = true;
      this.notes.at("signals whose driven bits could not be worked out", signal.site);
    };
    if (signal.sources.length > 1 && hasOverlap(signal, onDoubt)) return true;
    if (!this.thorough) return false;
    const isWantedBelow = signal.sources.some(
      (source) => source.kind === "port" && this.wanted.get(source.child.of)?.has(source.port),
    );
    return isWantedBelow || (this.releases.ofSignal(signal) & SEEN_Z) !== 0;
  }

  private visit(instance: Instance): void {
    const { of } = instance;
    if (!this.leadsToNets.has(of)) return;
    if (this.visited.has(of) && ++this.repeats > MAX_VISITED_INSTANCES) {
      return this.notes.add(`buses past the limit of ${MAX_VISITED_INSTANCES} instances`, of.module.name);
    }
    this.visited.add(of);
    for (const signal of this.wanted.get(of) ?? []) {
      try {
        const net = new Net(instance, signal, this.drivers, this.thorough, this.allowance);
        if (net.isCutShort) this.notes.at("nets with too many drivers", signal.site);
        if (net.drivers.some(({ unknown }) => unknown?.exists))
          this.notes.at("nets with a driver that could not be evaluated", signal.site);
        this.nets.push(net);
        this.byInstance.of(instance).set(signal, net);
      } catch (error) {
        if (!(error instanceof BudgetExceeded)) throw error;
        this.notes.at("buses whose logic is too large", signal.site);
      }
    }
    for (const child of of.children) if (this.leadsToNets.has(child.of)) this.visit(instance.below(child));
  }
}
