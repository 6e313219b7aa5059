// What the last run over the same files can spare this one, and what this one leaves for the next.

import type { Design, Shortcuts } from "../analysis/design";
import type { Library } from "../semantics/library";
import type { Unit } from "../semantics/unit";
import type { Module, SyntaxTree } from "../syntax/tree";
import { StandIns } from "./stand-ins";
import { indexOf, type StoredUnit, type StoredUnits } from "./stored-units";
import type { Summary } from "./summary";

/** A package, and what stands outside any module, can bear on every other file. */
const isShared = ({ modules }: SyntaxTree): boolean =>
  modules.some(({ kind }) => kind === "package" || kind === "fragment");

const pathOf = ({ source }: Unit): string => source.file.path;

export class EarlierRun implements Shortcuts {
  readonly supplier: StandIns;
  private readonly unchanged = new Map<Unit, StoredUnit>();

  constructor(
    private readonly digests: ReadonlyMap<Unit, string>,
    library: Library,
    stored: StoredUnits,
  ) {
    const same = [...digests].flatMap(([unit, digest]) => (stored.get(pathOf(unit))?.digest === digest ? [unit] : []));
    const samePaths = new Set(same.map(pathOf));
    const changedTrees = [
      ...[...digests.keys()].filter((unit) => !samePaths.has(pathOf(unit))).map(({ tree }) => tree),
      ...[...stored].filter(([path]) => !samePaths.has(path)).map(([, { index }]) => index),
    ];
    const summaries = new Map<Module, Summary>();
    for (const unit of changedTrees.some(isShared) ? [] : same) {
      const earlier = stored.get(pathOf(unit)) as StoredUnit;
      this.unchanged.set(unit, earlier);
      earlier.summaries.forEach((summary, at) => summary && summaries.set(unit.tree.modules[at], summary));
    }
    this.supplier = new StandIns(library, summaries, (unit) => digests.get(unit));
  }

  readonly isClear = (unit: Unit): boolean => this.unchanged.get(unit)?.isQuiet === true;

  /** `noisy` holds the files in which a rule about hardware had something to say. */
  unitsToStore(design: Design, noisy: ReadonlySet<string>): StoredUnits {
    const isQuiet = ({ source }: Unit): boolean =>
      ![source.file, ...source.includes].some(({ path }) => noisy.has(path));
    const made = this.supplier.summarise(design, isQuiet);
    const notable = design.hierarchy.specializations.filter(
      (each) => design.isEntangled || design.wasLookedInto(each) || design.dependsOnPlace(each),
    );
    const parts = notable.flatMap(({ children }) => children.map(({ of }) => of).filter(({ isPlain }) => !isPlain));
    const needed = new Set([...notable, ...parts].map(({ unit }) => unit));
    return new Map(
      Array.from(this.digests, ([unit, digest]) => {
        const earlier = this.unchanged.get(unit)?.summaries;
        const summaries = unit.tree.modules.map((module, at) => (made.has(module) ? made.get(module) : earlier?.[at]));
        const stored = {
          digest,
          index: indexOf(unit.tree),
          summaries,
          isQuiet: isQuiet(unit),
          isNeeded: !isQuiet(unit) || needed.has(unit),
        };
        return [pathOf(unit), stored];
      }),
    );
  }
}
