// Builds the module hierarchy, once for each module, set of parameter values and set of interfaces.

import type { Doubt } from "../semantics/doubt";
import type { Definition, Library } from "../semantics/library";
import type { Namespace, Scope } from "../semantics/scope";
import type { Instance, Module } from "../syntax/tree";
import type { Block, Instantiated } from "./block";
import { type Binding, Child, NO_BINDINGS } from "./child";
import { Growth } from "./growth";
import { elementsOf } from "./instance-arrays";
import { bindingsOf, type InterfacePort, interfacePortsOf } from "./interface-ports";
import { ModuleJob } from "./module-job";
import type { Notes } from "./notes";
import { NO_OVERRIDES, type Overrides, overridesKey, overridesOf, parameterScope } from "./overrides";
import { emptySpecialization, type Specialization } from "./specialization";

/** Lets a caller that already knows a module with its default parameters supply it, ports and all. */
export interface Supplier {
  supply(
    definition: Definition,
    elaborate: (plain: Definition) => Specialization | undefined,
  ): Specialization | undefined;
  /** Whether it knows the module, which then has no interface port and no placeholder, and need not be read to learn so. */
  knows(module: Module): boolean;
  /** Whether a module is part of one that was supplied. */
  covers(module: Module): boolean;
}

/** What sets one instance of a module apart from another. Without bindings, the module is a top. */
export interface Context {
  readonly overrides: Overrides;
  readonly bindings: ReadonlyMap<string, Binding> | undefined;
  readonly depth: number;
}

/** A module's specializations by their keys. Undefined while one is being built. */
type Variants = Map<string, Specialization | undefined>;

const NO_INTERFACES: ReadonlyMap<string, InterfacePort> = new Map();

export class Elaborator {
  /** Each comes after those that it instantiates. */
  readonly specializations: Specialization[] = [];
  readonly jobs: ModuleJob[] = [];
  readonly growth: Growth;
  /** Set once the hierarchy stands, before which no name can lead upwards. */
  outward: ((from: Specialization, name: string) => Namespace | undefined) | undefined;
  private readonly built = new Map<Module, Variants>();
  private readonly interfacePorts = new Map<Module, ReadonlyMap<string, InterfacePort>>();
  private readonly numbers = new Map<object, number>();

  constructor(
    readonly library: Library,
    readonly notes: Notes,
    /** Modules whose names lead to different places from different instances, which so cannot share. */
    private readonly unshared: ReadonlySet<Module>,
    readonly supplier: Supplier | undefined,
  ) {
    this.growth = new Growth(notes);
  }

  isElaborated(module: Module): boolean {
    return this.built.has(module) || this.supplier?.covers(module) === true;
  }

  root(definition: Definition, overrides: Overrides): Specialization | undefined {
    return this.specialize(definition, { overrides, bindings: undefined, depth: 0 });
  }

  interfacePortsOf(definition: Definition): ReadonlyMap<string, InterfacePort> {
    let ports = this.supplier?.knows(definition.module) ? NO_INTERFACES : this.interfacePorts.get(definition.module);
    if (!ports) this.interfacePorts.set(definition.module, (ports = interfacePortsOf(definition, this.library)));
    return ports;
  }

  instantiate(job: ModuleJob, { scope, doubt }: Block, node: Instance, isOutside: boolean): Instantiated {
    const found = node.gate ? undefined : this.library.instantiated(node, scope.unit);
    if (found && "cause" in found) return { ...found, site: scope.site(node) };
    if (doubt) return doubt;
    const elements = elementsOf(node, scope, this.growth);
    if (!elements) return { cause: "instance-array", name: node.name, site: scope.site(node) };
    if (!found || found.module.kind === "primitive") return { elements: elements.named.map(([, element]) => element) };
    const bindings = isOutside ? undefined : this.bindingsOf(node, found, scope);
    const children: Child[] = [];
    for (const [name, element] of elements.named) {
      const target = this.target(job, node, name, scope, found, bindings);
      if ("cause" in target) return target;
      children.push(new Child(node, name, scope, target, element, bindings ?? NO_BINDINGS, isOutside));
    }
    for (const child of children) job.owner.children.push(child);
    return elements.bounds.length === 0 ? children[0] : { children, bounds: elements.bounds };
  }

  private bindingsOf(node: Instance, definition: Definition, scope: Scope): ReadonlyMap<string, Binding> {
    const ports = this.interfacePortsOf(definition);
    return ports.size === 0 ? NO_BINDINGS : bindingsOf(node, definition, ports, scope);
  }

  /** The module that an instance stands for, or why it cannot be elaborated. */
  private target(
    job: ModuleJob,
    node: Instance,
    path: string,
    scope: Scope,
    definition: Definition,
    bindings: Context["bindings"],
  ): Specialization | Doubt {
    const { module } = definition;
    const because = (cause: Doubt["cause"]): Doubt => ({ cause, name: module.name, site: scope.site(node) });
    if (module.testBench) return because("test-bench");
    const overrides = overridesOf(node, module, scope);
    if (!overrides) return because("unmatched-overrides");
    for (const [name, bound] of job.defparams.below(path)) overrides.set(name, bound);
    // Values that match no parameter today may match one after an edit.
    if (node.overrides.length > 0 && overrides.size === 0) job.owner.isSelfContained = false;
    const grows = overrides.size > 0 || this.unshared.has(module);
    if (this.growth.hasRunAway(module) || (grows && !this.growth.allows(0, scope, node)))
      return because("elaboration-limit");
    const target = this.specialize(definition, { overrides, bindings, depth: job.context.depth + 1 });
    if (!target) this.growth.endlessRecursion(module, scope, node);
    return target ?? because("elaboration-limit");
  }

  /** Undefined if the module holds itself without end. */
  private specialize(definition: Definition, context: Context): Specialization | undefined {
    const { module } = definition;
    const { overrides, bindings, depth } = context;
    const variants = this.built.get(module) ?? new Map<string, Specialization | undefined>();
    this.built.set(module, variants);
    const hasInterfaces = this.interfacePortsOf(definition).size > 0;
    const isPlain = overrides.size === 0 && !hasInterfaces && !this.unshared.has(module);
    if (isPlain && variants.has("")) return variants.get("");
    const supplied = isPlain && depth <= this.growth.maxDepth && this.supplied(definition, variants, depth);
    if (supplied) return supplied;
    const owner = emptySpecialization(definition, parameterScope(this.library, definition, overrides), isPlain);
    const job = new ModuleJob(this, owner, context);
    const key =
      overridesKey(overrides, owner.scope, (bound) => this.numberOf(bound)) +
      (hasInterfaces ? this.bindingsKey(bindings) : "") +
      (this.unshared.has(module) ? `#${this.numberOf(job)}` : "");
    if (variants.has(key) || depth > this.growth.maxDepth) return variants.get(key);
    if (variants.size > 0) this.growth.addVariant(module);
    variants.set(key, undefined);
    job.build();
    variants.set(key, owner);
    this.specializations.push(owner);
    this.jobs.push(job);
    return owner;
  }

  private bindingsKey(bindings: Context["bindings"]): string {
    const entries = Array.from(
      bindings ?? [],
      ([name, { spots }]) => `${name}:${this.numberOf(spots[0].block)}.${spots[0].modport}`,
    );
    return bindings ? `(${entries.sort().join()})` : "(top)";
  }

  private supplied(definition: Definition, variants: Variants, depth: number): Specialization | undefined {
    if (!this.supplier) return undefined;
    variants.set("", undefined);
    const below: Context = { overrides: NO_OVERRIDES, bindings: NO_BINDINGS, depth: depth + 1 };
    const made = this.supplier.supply(definition, (plain) => this.specialize(plain, below));
    if (!made) return void variants.delete("");
    variants.set("", made);
    this.specializations.push(made);
    return made;
  }

  private numberOf(thing: object): number {
    if (!this.numbers.has(thing)) this.numbers.set(thing, this.numbers.size);
    return this.numbers.get(thing) ?? 0;
  }
}
