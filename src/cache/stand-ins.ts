// Supplies elaboration with stand-ins for the modules whose summaries still hold, and judges afterwards whether that
// was enough. If analysis came to need the inside of one, its result is void, and the run is repeated without them.

import type { Design } from "../analysis/design";
import type { Supplier } from "../elaborate/elaborate";
import { addSource } from "../elaborate/source";
import { emptySpecialization, type Specialization } from "../elaborate/specialization";
import { remembered } from "../logic/memo";
import type { Definition, Library } from "../semantics/library";
import { madeDeclaration } from "../semantics/scope";
import { Signal } from "../semantics/signal";
import type { Unit } from "../semantics/unit";
import type { DataType, Expression, Module } from "../syntax/tree";
import { measureOutside, type Outside, summarise, type Summary } from "./summary";

function vectorOf(width: number): DataType {
  const bound = (value: number): Expression => ({
    kind: "number",
    start: 0,
    end: 0,
    text: String(value),
    fourState: false,
    sizeLost: false,
  });
  return { kind: "implicit", signed: undefined, packed: [{ left: bound(width - 1), right: bound(0) }] };
}

function standIn(definition: Definition, { ports }: Outside, library: Library): Specialization {
  const scope = library.scopeOf(definition.unit).child({ shared: false });
  const made = emptySpecialization(definition, scope, true);
  made.ports = ports.map(({ name = "", direction, width, isVariable }) => {
    const declaration = madeDeclaration({ name, start: 0, end: 0 }, vectorOf(width));
    const port = new Signal({ ...declaration, direction, storage: isVariable ? "var" : "wire" }, scope);
    if (direction === "input") addSource(port, { kind: "outside", scope, at: declaration });
    return port;
  });
  return made;
}

export class StandIns implements Supplier {
  /** Each with the modules below it that have their default parameters. */
  private readonly made = new Map<
    Specialization,
    { readonly summary: Summary; readonly beneath: readonly Specialization[] }
  >();
  private readonly inlined = new Set<string>();
  private readonly outsides = new Map<Specialization, Outside>();

  constructor(
    private readonly library: Library,
    private readonly summaries: ReadonlyMap<Module, Summary>,
    private readonly digestOf: (unit: Unit) => string | undefined,
  ) {}

  knows(module: Module): boolean {
    return this.summaries.has(module);
  }

  covers(module: Module): boolean {
    return this.inlined.has(module.name);
  }

  supply(
    definition: Definition,
    elaborate: (plain: Definition) => Specialization | undefined,
  ): Specialization | undefined {
    const { library } = this;
    const summary = this.summaries.get(definition.module);
    const hasChanged = ({ name, digest }: Summary["inlined"][number]): boolean => {
      const found = library.only(name);
      return !found || this.digestOf(found.unit) !== digest;
    };
    if (!summary || summary.inlined.some(hasChanged)) return undefined;
    const beneath: Specialization[] = [];
    for (const { name, outside } of summary.plain) {
      const found = library.only(name);
      const child = found?.module.kind === "module" && !found.module.testBench ? elaborate(found) : undefined;
      if (!child?.isPlain || !isSame(this.outsideOf(child), outside)) return undefined;
      beneath.push(child);
    }
    const made = standIn(definition, summary.outside, library);
    this.made.set(made, { summary, beneath });
    this.outsides.set(made, summary.outside);
    for (const { name } of summary.inlined) this.inlined.add(name);
    return made;
  }

  /** Whether the design was analysed just as it would have been without stand-ins. */
  sufficed(design: Design): boolean {
    if (this.made.size > 0 && design.isEntangled) return false;
    const dependsOnPlace = (each: Specialization): boolean => design.dependsOnPlace(each);
    return [...this.made].every(
      ([made, { summary, beneath }]) =>
        !design.wasLookedInto(made) &&
        !beneath.some(dependsOnPlace) &&
        // Who writes a port is known only once all is elaborated.
        beneath.every((child, at) => this.made.has(child) || isSame(measureOutside(child), summary.plain[at].outside)),
    );
  }

  /** For the next run: a summary or none for each module that was elaborated with its defaults. */
  summarise(design: Design, isQuiet: (unit: Unit) => boolean): Map<Module, Summary | undefined> {
    const { library, digestOf } = this;
    const isDull = (each: Specialization): boolean =>
      !design.isEntangled && !design.wasLookedInto(each) && !design.dependsOnPlace(each) && isQuiet(each.unit);
    const measured = new Map<Specialization, Outside>();
    const outsideOf = (each: Specialization): Outside =>
      this.made.get(each)?.summary.outside ?? remembered(measured, each, () => measureOutside(each));
    const plain = design.hierarchy.specializations.filter(({ isPlain }) => isPlain);
    return new Map(
      plain.map((each) => [
        each.module,
        this.made.get(each)?.summary ?? summarise(each, { library, isDull, digestOf, outsideOf }),
      ]),
    );
  }

  /** While the hierarchy is being built, no port has its writers yet. */
  private outsideOf(specialization: Specialization): Outside {
    return remembered(this.outsides, specialization, () => measureOutside(specialization));
  }
}

const isSame = (a: Outside, b: Outside): boolean => a === b || JSON.stringify(a) === JSON.stringify(b);
