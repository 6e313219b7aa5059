import type { Expression } from "../syntax/tree";
import { constantInteger } from "../semantics/evaluation/constant-value";
import type { Definition, Library } from "../semantics/library";
import type { Bound, Scope } from "../semantics/scope";
import { NO_OVERRIDES, type Overrides, parameterScope } from "./overrides";

/** `lane[i].u.WIDTH` with its indexes worked out. */
function pathOf(target: Expression, scope: Scope): string {
  if (target.kind === "member") return `${pathOf(target.base, scope)}.${target.name}`;
  if (target.kind === "index") return `${pathOf(target.base, scope)}[${constantInteger(target.index, scope)}]`;
  return target.kind === "name" ? target.name : "?";
}

/** Parameter values that are set by path, filed under each instance on the way. */
export class Defparams {
  private readonly byPrefix = new Map<string, Map<string, Bound>>();

  /** What comes from above has the last word. */
  constructor(private readonly fromAbove: Overrides) {
    for (const [path, value] of fromAbove) this.file(path, value);
  }

  /** The path may start in the block that holds the defparam, in its module, or with that module's name. */
  add(target: Expression, value: Bound, moduleName: string): void {
    const path = pathOf(target, value.scope);
    const fromModule = path.startsWith(`${moduleName}.`) ? path.slice(moduleName.length + 1) : path;
    for (const full of [value.scope.kind.path + path, fromModule])
      if (!this.fromAbove.has(full)) this.file(full, value);
  }

  /** By path from this instance. */
  below(instance: string): Overrides {
    return this.byPrefix.get(instance) ?? NO_OVERRIDES;
  }

  private file(path: string, value: Bound): void {
    for (let dot = path.indexOf("."); dot >= 0; dot = path.indexOf(".", dot + 1)) {
      const prefix = path.slice(0, dot);
      const known = this.byPrefix.get(prefix) ?? new Map<string, Bound>();
      this.byPrefix.set(prefix, known.set(path.slice(dot + 1), value));
    }
  }
}

/** What these modules set in a top other than themselves, as a module that only annotates a design does. */
export function defparamsBetween(tops: readonly Definition[], library: Library): Defparams {
  const defparams = new Defparams(NO_OVERRIDES);
  for (const top of tops.filter(({ module }) => module.hasDefparam)) {
    let scope: Scope | undefined;
    const { name, items } = top.module;
    const own = new Set([name, ...items.map((item) => (item.kind === "instance" ? item.name : undefined))]);
    for (const item of items) {
      if (item.kind !== "defparam") continue;
      scope ??= parameterScope(library, top, NO_OVERRIDES);
      if (!own.has(pathOf(item.target, scope).split(".")[0]))
        defparams.add(item.target, { expression: item.value, scope }, name);
    }
  }
  return defparams;
}
