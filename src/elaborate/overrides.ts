import type { Instance, Item, Module, Parameter } from "../syntax/tree";
import { passedLeaves } from "../syntax/walk";
import { declare, declareParameter } from "../semantics/declare";
import type { Definition, Library } from "../semantics/library";
import type { Bound, Meaning, Scope } from "../semantics/scope";
import type { Type } from "../semantics/type";

/** Parameter values by name. A name with dots is a defparam on its way down to a deeper instance. */
export type Overrides = ReadonlyMap<string, Bound>;

export const NO_OVERRIDES: Overrides = new Map();

const constantItemsByModule = new WeakMap<Module, Item[]>();

/** All that a parameter's value can depend on. */
function constantItems(module: Module): Item[] {
  let items = constantItemsByModule.get(module);
  if (!items) {
    items = module.items.filter(({ kind }) =>
      ["parameter", "typedef", "nettype", "import", "subroutine"].includes(kind),
    );
    constantItemsByModule.set(module, items);
  }
  return items;
}

export const isOverridable = (item: Item): item is Parameter => item.kind === "parameter" && !item.local;

/** A module's scope with its parameters declared. With no overrides at all, it is the generic scope. */
export function parameterScope(
  library: Library,
  { module, unit }: Definition,
  overrides: Overrides | undefined,
): Scope {
  const scope = library.scopeOf(unit).child({ generic: !overrides, shared: false });
  for (const item of constantItems(module)) {
    if (isOverridable(item)) declareParameter(item, scope, overrides ? overrides.get(item.name) : null);
    else declare(item, scope);
  }
  return scope;
}

/** Undefined if they cannot be matched to parameters. */
export function overridesOf(node: Instance, module: Module, scope: Scope): Map<string, Bound> | undefined {
  const overrides = new Map<string, Bound>();
  const parameters = node.overrides.length > 0 ? constantItems(module).filter(isOverridable) : [];
  const named = node.overrides.some(({ name }) => name !== undefined);
  for (const [at, { name, value }] of node.overrides.entries()) {
    if (!value) continue;
    if (name === undefined && named) return undefined;
    const parameter = name ?? parameters[at]?.name;
    if (parameter !== undefined) overrides.set(parameter, { expression: value, scope });
  }
  return overrides;
}

function typeKey(type: Type): string {
  const shape =
    type.kind === "array"
      ? `[${type.left}:${type.right}]${type.packed}${typeKey(type.element)}`
      : type.kind === "struct"
        ? `{${[...type.fields].map(([name, field]) => name + typeKey(field.type)).join()}}`
        : "";
  return `${type.width}${type.signed ? "s" : "u"}${type.twoState ? 2 : 4}${shape}`;
}

/** Equal for two instances exactly when their parameters are. `identify` numbers a defparam that cannot be valued yet. */
export function overridesKey(overrides: Overrides, scope: Scope, identify: (given: object) => number): string {
  const entries = [...overrides].map(([name, bound]) => {
    if (name.includes(".")) return `${name}@${identify(bound)}`;
    // Each x or z is judged where it is given, so instances that give one do not share.
    if (passedLeaves(bound.expression).some((leaf) => leaf.kind === "number" && leaf.fourState))
      return `${name}#${identify(bound.expression)}${valueKey(scope.meanings.get(name))}`;
    return name + valueKey(scope.meanings.get(name));
  });
  return entries.sort().join();
}

function valueKey(meaning: Meaning | undefined): string {
  if (meaning?.kind === "type") return `:${typeKey(meaning.type())}`;
  const value = meaning?.kind === "constant" ? meaning.value : undefined;
  const states = value && [value.ones, value.x, value.z].map((bits) => bits.toString(32)).join("/");
  return `=${value?.width}${value?.signed}${states}`;
}
