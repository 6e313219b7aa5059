import type { InputProblem } from "../preprocess/preprocessed";
import { UserError } from "../source/user-error";
import type { Definition, Library } from "../semantics/library";
import type { Notes } from "./notes";
import { defparamsBetween } from "./defparams";
import { Elaborator } from "./elaborate";
import type { Specialization } from "./specialization";
import { InsideNeeded } from "./summary";

export interface Hierarchy {
  /** Where driver analysis starts. */
  readonly tops: readonly Specialization[];
  /** Each after those that it instantiates. Modules outside the tops' trees are here with their default parameters. */
  readonly specializations: readonly Specialization[];
  readonly problems: readonly InputProblem[];
}

/** The modules that matter to the linted files: those, and the context modules above them. */
function relevantModules(modules: readonly Definition[]): Definition[] {
  const parents = new Map<string, Definition[]>();
  for (const parent of modules) {
    for (const name of parent.module.instantiates) {
      if (!parents.has(name)) parents.set(name, []);
      parents.get(name)?.push(parent);
    }
  }
  const relevant = new Set(modules.filter(({ unit }) => unit.linted));
  for (const { module } of relevant) for (const parent of parents.get(module.name) ?? []) relevant.add(parent);
  return modules.filter((definition) => relevant.has(definition));
}

export function elaborate(library: Library, topNames: readonly string[], notes: Notes): Hierarchy {
  const all = library.definitions.filter(({ module }) => module.kind === "module" && !module.testBench);
  const named = topNames.flatMap((name) => {
    const found = library.definitions.filter(({ module }) => module.kind === "module" && module.name === name);
    if (found.length === 0) throw new UserError(`the top module ${name} is not defined in any file that was read`);
    return found.filter(({ module }) => !module.testBench);
  });
  const modules = relevantModules(all);
  const instantiated = new Set(all.flatMap(({ module }) => module.instantiates.filter((name) => name !== module.name)));
  const uninstantiated = modules.filter(({ module }) => !instantiated.has(module.name));
  const interfaces = library.definitions.filter(({ module, unit }) => module.kind === "interface" && unit.linted);

  const elaborator = new Elaborator(library, notes);
  const defparams = defparamsBetween(uninstantiated, library);
  const rootOf = (definition: Definition): Specialization | undefined =>
    elaborator.root(definition, defparams.below(definition.module.name));
  const tops = named.flatMap((definition) => rootOf(definition) ?? []);
  // A module that only untaken generate branches instantiate is checked as it would be alone.
  for (const definition of [...uninstantiated, ...modules, ...interfaces]) {
    if (elaborator.isElaborated(definition.module)) continue;
    elaborator.growth.isSpeculative = instantiated.has(definition.module.name);
    const root = rootOf(definition);
    if (root && named.length === 0) tops.push(root);
    else if (definition.unit.linted) notes.add("drivers in modules outside the named top", definition.module.name);
  }
  // Where a limit strikes depends on all that was elaborated before it.
  if (elaborator.growth.wasStopped && all.some(({ unit }) => unit.earlier)) throw new InsideNeeded();
  return { tops, specializations: elaborator.specializations, problems: elaborator.growth.problems };
}
