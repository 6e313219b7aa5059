// A module that gave nothing to report need not be read again while its text stays the same: all that the modules
// above it need is its ports. A summary holds those, and says what else must be as it was for that to be true.

import type { DataType, Direction, Expression } from "../syntax/tree";
import type { Definition, Library } from "../semantics/library";
import { madeDeclaration } from "../semantics/scope";
import { Signal } from "../semantics/signal";
import type { Unit } from "../semantics/unit";
import { emptySpecialization, type Specialization } from "./specialization";

/** All that a parent knows of a module, unless a bus leads into it. A width that is not known is -1. */
interface Outside {
  readonly names: readonly (string | undefined)[];
  readonly signals: readonly { name: string; direction: Direction | undefined; width: number; isDriven: boolean }[];
  readonly isWhole: boolean;
}

export interface Summary {
  readonly outside: Outside;
  /** The modules below it that have their default parameters. They may change, so long as their outside does not. */
  readonly plain: readonly { readonly name: string; readonly outside: Outside }[];
  /** The modules below it that are given parameters, and so are part of it. Their text must not change. */
  readonly inlined: readonly { readonly name: string; readonly digest: string | undefined }[];
}

/** Thrown when analysis needs the inside of a summarised module. The run is then repeated without summaries. */
export class InsideNeeded extends Error {}

const outsides = new WeakMap<Specialization, Outside>();

function outsideOf(specialization: Specialization): Outside {
  const { module, scope, hidden, summary } = specialization;
  let outside = summary?.outside ?? outsides.get(specialization);
  if (!outside) {
    const signals = module.ports.flatMap(({ signal: name = "" }) => {
      const port = scope.meanings.get(name);
      if (port?.kind !== "signal") return [];
      return [{ name, direction: port.direction, width: port.type.width || -1, isDriven: port.sources.length > 0 }];
    });
    outside = { names: module.ports.map(({ name }) => name), signals, isWhole: hidden === undefined };
    outsides.set(specialization, outside);
  }
  return outside;
}

/** Undefined if it, or something that is part of it, has to be looked at in every run. */
export function summarise(
  top: Specialization,
  library: Library,
  isQuiet: (unit: Unit) => boolean,
): Summary | undefined {
  if (top.summary) return top.summary;
  const plain = new Map<string, Outside>();
  const inlined = new Map<string, string | undefined>();
  const seen = new Set<Specialization>();
  const include = ({ isNotable, hidden, unit, children }: Specialization): boolean =>
    !isNotable &&
    hidden === undefined &&
    isQuiet(unit) &&
    children.every(({ of }) => {
      if (seen.has(of)) return true;
      seen.add(of);
      if (of.isPlain) plain.set(of.module.name, outsideOf(of));
      else inlined.set(of.module.name, of.unit.digest);
      return library.only(of.module.name) !== undefined && (of.isPlain || include(of));
    });
  if (!include(top) || outsideOf(top).signals.some(({ width }) => width < 0)) return undefined;
  return {
    outside: outsideOf(top),
    plain: Array.from(plain, ([name, outside]) => ({ name, outside })),
    inlined: Array.from(inlined, ([name, digest]) => ({ name, digest })),
  };
}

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

/** Stands in for a module with its default parameters, if it has a summary that still holds. */
export function fromSummary(
  definition: Definition,
  library: Library,
  elaborate: (plain: Definition) => Specialization | undefined,
): Specialization | undefined {
  const { module, unit } = definition;
  const summary = unit.earlier?.summaries[unit.tree.modules.indexOf(module)];
  if (!summary || summary.inlined.some(({ name, digest }) => library.only(name)?.unit.digest !== digest))
    return undefined;
  const beneath: Specialization[] = [];
  for (const { name, outside } of summary.plain) {
    const found = library.only(name);
    const child = found?.module.kind === "module" && !found.module.testBench ? elaborate(found) : undefined;
    if (!child || (outsideOf(child) !== outside && JSON.stringify(outsideOf(child)) !== JSON.stringify(outside)))
      return undefined;
    beneath.push(child);
  }
  const scope = library.scopeOf(unit).child({});
  for (const { name, direction, width, isDriven } of summary.outside.signals) {
    const port = new Signal({ ...madeDeclaration({ name, start: 0, end: 0 }, vectorOf(width)), direction }, scope);
    if (isDriven) port.addSource({ kind: "outside", scope, at: port.declaration });
    scope.meanings.set(name, port);
  }
  return { ...emptySpecialization(definition, scope, true), summary, beneath };
}
