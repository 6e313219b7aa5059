import { constantInteger } from "../semantics/evaluation/constant-value";
import type { Bound, Scope } from "../semantics/scope";
import type { Expression } from "../syntax/tree";
import { NO_OVERRIDES, type Overrides } from "./overrides";

/** `lane[i].u.WIDTH` with its indexes worked out. */
function pathOf(target: Expression, scope: Scope): string {
  if (target.kind === "member") return `${pathOf(target.base, scope)}.${target.name}`;
  if (target.kind === "index") return `${pathOf(target.base, scope)}[${constantInteger(target.index, scope)}]`;
  return target.kind === "name" ? target.name : "?";
}

export const firstName = (path: string): string => path.split(/[.[]/, 1)[0];

/** The scope within the module that declares the instance or block with which a path starts. */
export function holderOf(path: string, from: Scope | undefined): Scope | undefined {
  return !from || from.namespaces?.declares(firstName(path)) ? from : holderOf(path, from.parent);
}

export interface Defparam {
  readonly path: string;
  readonly value: Bound;
  /** Its path from the module, if it leads to an instance there that was built before the defparam was met. */
  readonly late: string | undefined;
}

/** Parameter values that are set by path, filed under each instance on the way. */
export class Defparams {
  /** Those that the module itself holds, as they are written. */
  readonly own: Defparam[] = [];
  private readonly built = new Set<string>();
  private readonly byPrefix = new Map<string, Map<string, Bound>>();

  /** What comes from above has the last word. */
  constructor(
    private readonly fromAbove: Overrides,
    private readonly watchesOrder = false,
  ) {
    for (const [path, value] of fromAbove) this.file(path, value);
  }

  /** The path may start in the block that holds the defparam, in one around that, or with the module's name. */
  add(target: Expression, value: Bound, moduleName: string): void {
    const path = pathOf(target, value.scope).replace(/^\$root\./, "");

    const holder = holderOf(path, value.scope);
    const fromModule = path.startsWith(`${moduleName}.`) ? path.slice(moduleName.length + 1) : path;
    const full = holder ? holder.kind.path + path : fromModule;
    const isLate = [...full.matchAll(/\./g)].some(({ index }) => this.built.has(full.slice(0, index)));
    this.own.push({ path, value, late: isLate && !this.fromAbove.has(full) ? full : undefined });
    if (!this.fromAbove.has(full)) this.file(full, value);
  }

  /** By path from this instance. */
  below(instance: string): Overrides {
    if (this.watchesOrder) this.built.add(instance);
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
