import type { InputProblem } from "../preprocess/preprocessed";
import type { Module } from "../syntax/tree";
import { type Conflict, conflictOf } from "./buses/conflicts";
import { type FloatingBus, InternalBuses, type InternalDriver } from "./buses/internal-buses";
import { Survey } from "./buses/survey";
import { elaborate, type Hierarchy } from "../elaborate/hierarchy";
import type { Specialization } from "../elaborate/specialization";
import { summarise, type Summary } from "../elaborate/summary";
import type { Facts } from "./facts";
import { Library } from "../semantics/library";
import { Notes } from "../elaborate/notes";
import { findPlacement, type Placement } from "./placement/placement";
import { Reach } from "./placement/reach";
import { type StuckRead, stuckReads } from "./placement/stuck-signals";
import { type FlawedResolver, flawedResolvers } from "./resolution-functions";
import { siteOf, spanOf, type Unit } from "../semantics/unit";

function lazy<Value>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** The units of one run, elaborated. */
export class Design implements Facts {
  readonly notes = new Notes();
  private readonly library: Library;
  private readonly hierarchy: Hierarchy;
  private readonly reach: Reach;

  private readonly placement = lazy(() => findPlacement(this.library, this.hierarchy, this.reach));
  /** Every net with a three-state driver or several, with verdicts. */
  readonly fullSurvey = lazy(() => this.survey(true));
  private readonly internalBuses = lazy(() => new InternalBuses(this.fullSurvey()));
  // Findings always come from the quick survey, so that they do not change when a report is asked for too.
  private readonly allConflicts = lazy(() =>
    this.survey(false).nets.flatMap((net) => net.meetings.map((each) => conflictOf(net, each))),
  );

  constructor(
    private readonly units: readonly Unit[],
    tops: readonly string[],
  ) {
    for (const unit of units)
      for (const start of unit.tree.unread)
        this.notes.at("code that could not be read", { unit, start, end: start + 1 });
    this.library = new Library(units);
    this.hierarchy = elaborate(this.library, tops, this.notes);
    this.reach = new Reach(this.library, this.hierarchy);
    for (const { module, unit } of this.library.definitions) {
      const missing =
        unit.linted && !module.testBench ? module.packages.filter((name) => !this.library.package(name, unit)) : [];
      for (const name of missing) this.notes.add("packages that were not found", name);
    }
  }

  get uses(): Placement["uses"] {
    return this.placement().uses;
  }

  get shadowedItems(): Placement["shadowedItems"] {
    return this.placement().shadowedItems;
  }

  get casexStatements(): Placement["casexStatements"] {
    return this.placement().casexStatements;
  }

  get conflicts(): readonly Conflict[] {
    return this.allConflicts();
  }

  get problems(): InputProblem[] {
    const linted = this.units.filter((unit) => unit.linted);
    const included = new Set(this.units.flatMap(({ source }) => source.includes));
    // A fragment is judged where it is included, if it is.
    const isJudgedElsewhere = ({ source, tree }: Unit): boolean =>
      included.has(source.file) && tree.modules.every(({ kind }) => kind === "fragment");
    const syntaxErrors = linted
      .filter((unit) => !isJudgedElsewhere(unit))
      .flatMap((unit) =>
        unit.tree.errors.map((error): InputProblem => ({ ...error, span: spanOf(siteOf(unit, error)) })),
      );
    return [...linted.flatMap(({ source }) => source.problems), ...syntaxErrors, ...this.hierarchy.problems];
  }

  get stuckReads(): StuckRead[] {
    return this.hierarchy.specializations
      .filter((each) => each.unit.linted && this.reach.includes(each.module))
      .flatMap(stuckReads);
  }

  get flawedResolvers(): FlawedResolver[] {
    const { library } = this;
    const inModules = this.hierarchy.specializations.flatMap(({ blocks }) =>
      blocks.flatMap(({ items, scope }) => flawedResolvers(items, () => scope)),
    );
    const shared = library.definitions.flatMap(({ module, unit }) => {
      if (module.kind === "package") return flawedResolvers(module.items, () => library.package(module.name, unit));
      return module.kind === "fragment" ? flawedResolvers(module.items, () => library.scopeOf(unit)) : [];
    });
    return [...inModules, ...shared];
  }

  get floatingBuses(): FloatingBus[] {
    return this.internalBuses().floating();
  }

  get internalDrivers(): InternalDriver[] {
    return this.internalBuses().drivers();
  }

  /** For the next run, once the rules are done: a summary or none for each module that was elaborated with its defaults. */
  summaries(isQuiet: (unit: Unit) => boolean): Map<Module, Summary | undefined> {
    const plain = this.hierarchy.specializations.filter(({ isPlain }) => isPlain);
    return new Map(plain.map((each) => [each.module, summarise(each, this.library, isQuiet)]));
  }

  /** The units that analysis had to look into, and will have to again. */
  notableUnits(): Set<Unit> {
    const notable = this.hierarchy.specializations.filter(({ isNotable }) => isNotable);
    const partsOf = ({ children }: Specialization): Specialization[] =>
      children.map(({ of }) => of).filter(({ isPlain }) => !isPlain);
    return new Set([...notable, ...notable.flatMap(partsOf)].map(({ unit }) => unit));
  }

  private survey(thorough: boolean): Survey {
    return new Survey(this.hierarchy.specializations, this.hierarchy.tops, thorough, this.notes);
  }
}
