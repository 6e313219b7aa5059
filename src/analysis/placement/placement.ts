import type { Span } from "../../source/source-file";
import { declare, declareAll } from "../../semantics/declare";
import type { Hierarchy } from "../../elaborate/hierarchy";
import { parameterScope } from "../../elaborate/overrides";
import type { Definition, Library } from "../../semantics/library";
import type { Scope } from "../../semantics/scope";
import { spanOf, type Unit } from "../../semantics/unit";
import { PlaceWalk } from "./place-walk";
import type { Reach } from "./reach";
import { CaseCoverage, type ShadowedItem } from "./shadowing";
import { type Use, UseFinder } from "./uses";

export interface Placement {
  readonly uses: readonly Use[];
  readonly shadowedItems: readonly ShadowedItem[];
  readonly casexStatements: readonly { readonly span: Span }[];
}

function genericScope(library: Library, definition: Definition): Scope {
  const { module, unit } = definition;
  if (module.kind === "package" || module.kind === "fragment") {
    return declareAll(module.items, library.scopeOf(unit).child({ generic: true }));
  }
  const scope = parameterScope(library, definition, undefined);
  for (const item of module.items) if (item.kind === "declaration" || item.kind === "genvar") declare(item, scope);
  return scope;
}

/**
 * Each module is walked once with no parameter known, through every branch, and once for each set of parameters,
 * through the branches that those leave. So a finding that rests on a value is made only where the value reaches.
 */
export function findPlacement(
  library: Library,
  hierarchy: Hierarchy,
  reach: Reach,
  isClear?: (unit: Unit) => boolean,
): Placement {
  const finder = new UseFinder();
  const shadowed: ShadowedItem[] = [];
  const coverage = new CaseCoverage();
  const casexStatements: { span: Span }[] = [];
  const walk = new PlaceWalk({
    value: (expression, place, scope) => finder.add(expression, place, scope),
    wildcardCase(node, scope) {
      for (const item of coverage.newlyShadowed(node, scope)) shadowed.push(item);
      if (node.keyword === "casex" && scope.kind.generic) casexStatements.push({ span: spanOf(scope.site(node)) });
    },
  });
  for (const definition of library.definitions) {
    const { module, unit } = definition;
    if (!unit.linted || isClear?.(unit) || module.testBench || !reach.includes(module)) continue;
    walk.isClear = reach.clearIn(module);
    walk.items(module.items, genericScope(library, definition));
    const shared =
      module.kind === "package"
        ? library.package(module.name, unit)
        : module.kind === "fragment" && library.scopeOf(unit);
    if (shared) walk.items(module.items, shared);
  }
  for (const specialization of hierarchy.specializations) {
    if (!specialization.unit.linted || !reach.includes(specialization.module)) continue;
    walk.isClear = reach.clearIn(specialization.module);
    for (const { items, scope } of specialization.blocks) walk.items(items, scope);
  }
  return { uses: finder.uses, shadowedItems: shadowed, casexStatements };
}
