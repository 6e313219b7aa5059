import type { Budget } from "../logic/budget";
import type { Declaration, Expression, Extent, Name, Nettype, Subroutine } from "../syntax/tree";
import type { Constant } from "./constant";
import type { Signal } from "./signal";
import type { Type } from "./type";
import { type Site, siteOf, type Unit } from "./unit";

/** What stands before a dot in a path: a generate block, an instance or an interface, or an array of those. */
export interface Namespace {
  readonly kind: "namespace";
  member(name: string): Meaning | undefined;
  element(index: number): Namespace | undefined;
  /** Set for an array. */
  readonly bounds?: { readonly left: number; readonly right: number } | undefined;
}

export type Meaning =
  | Namespace
  | Signal
  | Constant
  | { readonly kind: "type"; readonly type: () => Type; readonly nettype?: Nettype }
  | { readonly kind: "subroutine"; readonly node: Subroutine; readonly scope: Scope };

/** An expression with the scope that gives its names their meaning. */
export interface Bound {
  readonly expression: Expression;
  readonly scope: Scope;
}

/** What lies beyond a unit's own scopes. */
export interface Surroundings {
  package(name: string, from: Unit): Scope | undefined;
  /** Something declared outside any module, in any file. */
  global(name: string): Meaning | undefined;
  readonly budget: Budget;
  /** Functions and processes that have run out of steps once, and are not tried again for every instance. */
  readonly runaways: Set<object>;
}

export interface ScopeKind {
  /** The generate blocks between the module and this scope, as `lane[2].`. */
  readonly path: string;
  /** Stands for every instance at once, so no parameter has a value. */
  readonly generic: boolean;
  /** Inside a process or a subroutine. */
  readonly procedural: boolean;
  /** Inside a subroutine, the lifetime of its variables. */
  readonly subroutine?: "static" | "automatic";
  /** Holds the variables of a `for` or `foreach`. */
  readonly loop?: boolean;
  /** A package, or what stands outside any module. No one instance owns its signals. */
  readonly shared?: boolean;
}

export class Scope {
  readonly meanings = new Map<string, Meaning>();
  /** Finds the blocks and instances that stand here, and in a module's own scope those above it. Set by elaboration. */
  namespaces: { find(name: string): Namespace | undefined; declares(name: string): boolean } | undefined;
  /** Makes this a view from afar of another instance's scope. */
  view: Namespace | undefined;
  private imports: { readonly package: string; readonly name: string }[] | undefined;
  private inner: Map<object, Scope> | undefined;
  private searching = false;

  constructor(
    readonly unit: Unit,
    readonly surroundings: Surroundings,
    readonly parent: Scope | undefined,
    readonly kind: ScopeKind,
  ) {}

  child(change: Partial<ScopeKind>): Scope {
    return new Scope(this.unit, this.surroundings, this, { ...this.kind, ...change });
  }

  /** The scope of a block or subroutine, made once, so that its variables keep their identity. */
  childFor(node: object, make: () => Scope): Scope {
    let scope = (this.inner ??= new Map<object, Scope>()).get(node);
    if (!scope) this.inner.set(node, (scope = make()));
    return scope;
  }

  addImport(from: string, name: string): void {
    (this.imports ??= [])[name === "*" ? "push" : "unshift"]({ package: from, name });
  }

  lookup({ name, package: from }: Pick<Name, "name" | "package">): Meaning | undefined {
    if (from === undefined) return this.lookupOutwards(name);
    return from === "$unit" ? this.surroundings.global(name) : this.surroundings.package(from, this.unit)?.own(name);
  }

  /** What the first name of a path means, unless it is a signal, or anything else that has no names inside. */
  namespace(name: string): Namespace | undefined {
    const found = this.own(name) ?? this.namespaces?.find(name);
    if (found) return found.kind === "namespace" ? found : undefined;
    return this.parent?.namespace(name);
  }

  /** Declared here or imported here. */
  own(name: string): Meaning | undefined {
    const declared = this.meanings.get(name) ?? this.view?.member(name);
    if (declared || !this.imports || this.searching) return declared;
    // What a package imports is looked up too, since it may export it; that could go round in a circle.
    this.searching = true;
    let found: Meaning | undefined;
    for (const each of this.imports) {
      if (each.name === "*" || each.name === name)
        found ??= this.surroundings.package(each.package, this.unit)?.own(name);
    }
    this.searching = false;
    return found;
  }

  /** Whether a name that is not found may come from a package that is missing. */
  importsUnknown(): boolean {
    const missing = this.imports?.some((each) => !this.surroundings.package(each.package, this.unit));
    return missing === true || this.parent?.importsUnknown() === true;
  }

  site(extent: Extent): Site {
    return siteOf(this.unit, extent);
  }

  private lookupOutwards(name: string): Meaning | undefined {
    return this.own(name) ?? (this.parent ? this.parent.lookupOutwards(name) : this.surroundings.global(name));
  }
}

/** A declaration that no source holds: an implicit net, or the variable named after a function. */
export function madeDeclaration(
  { name, start, end }: Extent & { name: string },
  type: Declaration["type"],
): Declaration {
  const absent = { value: undefined, direction: undefined, storage: undefined, lifetime: undefined };
  return { kind: "declaration", name, start, end, type, unpacked: [], strengths: [], ...absent };
}
