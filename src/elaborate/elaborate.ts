// Builds the module hierarchy, once for each module and set of parameter values.

import { toNumber } from "../logic/vector";
import type { Case, Extent, GenerateBlock, GenerateLoop, If, Instance, Item, Module } from "../syntax/tree";
import { branchesOf } from "../syntax/walk";
import { declare, declareGenvar } from "../semantics/declare";
import type { Definition, Library } from "../semantics/library";
import type { Notes } from "./notes";
import type { Scope } from "../semantics/scope";
import { SourceRecorder } from "./add-sources";
import { namedBlock } from "../semantics/block-names";
import { Child } from "./child";
import { Defparams } from "./defparams";
import { chosenBranch, isBareChoice, turnsOf } from "./generate";
import { Growth, MAX_HIERARCHY_DEPTH } from "./growth";
import { elementsOf } from "./instance-arrays";
import { NO_OVERRIDES, type Overrides, overridesKey, overridesOf, parameterScope } from "./overrides";
import { emptySpecialization, type Specialization } from "./specialization";
import { fromSummary } from "./summary";

/** The scope of one turn takes about as much memory as this many items. */
const ITEMS_PER_TURN = 2;
const UNKNOWN_CONDITION = "a generate condition could not be evaluated";

/** A module's specializations by their parameters. Undefined while one is being built. */
type Variants = Map<string, Specialization | undefined>;

/** One module being elaborated. */
interface Job {
  readonly owner: Specialization;
  readonly depth: number;
  readonly defparams: Defparams;
}

export class Elaborator {
  /** Each comes after those that it instantiates. */
  readonly specializations: Specialization[] = [];
  readonly growth: Growth;
  private readonly built = new Map<Module, Variants>();
  /** The modules that are part of a summarised one. */
  private readonly inlined = new Set<string>();
  private readonly boundNumbers = new Map<object, number>();

  constructor(
    private readonly library: Library,
    private readonly notes: Notes,
  ) {
    this.growth = new Growth(notes);
  }

  isElaborated(module: Module): boolean {
    return this.built.has(module) || this.inlined.has(module.name);
  }

  root(definition: Definition, overrides: Overrides): Specialization | undefined {
    return this.specialize(definition, overrides, 0);
  }

  /** Undefined if the module holds itself without end. */
  private specialize(definition: Definition, overrides: Overrides, depth: number): Specialization | undefined {
    const { module } = definition;
    const variants = this.built.get(module) ?? new Map<string, Specialization | undefined>();
    this.built.set(module, variants);
    if (overrides.size === 0 && variants.has("")) return variants.get("");
    const summarised =
      overrides.size === 0 && depth <= MAX_HIERARCHY_DEPTH && this.summarised(definition, variants, depth);
    if (summarised) return summarised;
    const scope = parameterScope(this.library, definition, overrides);
    const key = overridesKey(overrides, scope, (bound) => this.numberOf(bound));
    if (variants.has(key) || depth > MAX_HIERARCHY_DEPTH) return variants.get(key);
    if (variants.size > 0) this.growth.addVariant(module);
    variants.set(key, undefined);
    const owner = emptySpecialization(definition, scope, overrides.size === 0);
    this.block({ owner, depth, defparams: new Defparams(overrides) }, module.items, scope, undefined);
    variants.set(key, owner);
    this.specializations.push(owner);
    return owner;
  }

  private summarised(definition: Definition, variants: Variants, depth: number): Specialization | undefined {
    variants.set("", undefined);
    const made = fromSummary(definition, this.library, (plain) => this.specialize(plain, NO_OVERRIDES, depth + 1));
    if (!made) return void variants.delete("");
    variants.set("", made);
    for (const { name } of made.summary?.inlined ?? []) this.inlined.add(name);
    this.specializations.push(made);
    return made;
  }

  private numberOf(bound: object): number {
    if (!this.boundNumbers.has(bound)) this.boundNumbers.set(bound, this.boundNumbers.size);
    return this.boundNumbers.get(bound) ?? 0;
  }

  private block(job: Job, items: readonly Item[], scope: Scope, doubt: string | undefined): void {
    const { owner } = job;
    const recorder = new SourceRecorder(owner, scope, doubt);
    if (doubt === undefined) owner.blocks.push({ items, scope });
    else owner.isNotable = true;
    for (const item of items) {
      if (item.kind === "defparam") {
        const expression = doubt === undefined ? item.value : { ...item.value, kind: "opaque" as const };
        job.defparams.add(item.target, { expression, scope }, owner.module.name);
      } else if (scope !== owner.scope || item.kind === "declaration" || item.kind === "genvar") declare(item, scope);
    }
    for (const meaning of scope.meanings.values()) {
      if (meaning.kind !== "signal") continue;
      owner.signals.push(meaning);
      recorder.ownDriver(meaning);
    }
    let constructs = 0;
    for (const item of items) {
      if (item.kind === "assign") recorder.assignment(item);
      else if (item.kind === "declaration") recorder.initialiser(item);
      else if (item.kind === "instance") this.instance(job, item, scope, recorder, doubt);
      else if (item.kind === "process") recorder.process(item);
      else if (item.kind === "initial") recorder.initialBlock(item.body);
      else if (item.kind === "alias") recorder.unknown(item.nets, item, "an alias joins it to another net");
      else if (item.kind === "generate") this.block(job, item.items, this.inner(scope, item.name), doubt);
      else if (item.kind === "for") this.loop(job, item, scope, `genblk${++constructs}`, doubt);
      else if (item.kind === "if" || item.kind === "case")
        this.choice(job, item, scope, `genblk${++constructs}`, doubt);
    }
  }

  private inner(scope: Scope, name: string | undefined): Scope {
    return name === undefined ? scope.child({}) : namedBlock(scope, name);
  }

  private choice(
    job: Job,
    node: If<GenerateBlock> | Case<GenerateBlock>,
    scope: Scope,
    unnamed: string,
    doubt: string | undefined,
  ): void {
    const chosen = doubt === undefined ? chosenBranch(node, scope) : undefined;
    if (chosen === undefined && doubt === undefined) {
      this.unevaluated(job, node.kind === "if" ? node.branches[0].condition : node.selector, scope);
    }
    for (const block of chosen === undefined ? branchesOf(node) : chosen ? [chosen] : []) {
      const inner = this.inner(scope, isBareChoice(block) ? undefined : (block.name ?? unnamed));
      this.block(job, block.items, inner, chosen ? undefined : (doubt ?? UNKNOWN_CONDITION));
    }
  }

  private loop(job: Job, node: GenerateLoop, scope: Scope, unnamed: string, doubt: string | undefined): void {
    const { items, name = unnamed } = node.body;
    const isOpen = doubt === undefined && !this.growth.hasRunAway(node) && !this.growth.isSpent;
    const found = isOpen ? turnsOf(node, scope) : undefined;
    if (found === "endless") this.growth.endlessLoop(node, scope);
    else if (isOpen && !found) this.unevaluated(job, node.condition, scope);
    const turns = found === "endless" ? undefined : found;
    for (const value of turns ?? [undefined]) {
      const affordable = value !== undefined && this.growth.allows(items.length + ITEMS_PER_TURN, scope, node);
      const inner = this.inner(scope, `${name}[${value ? toNumber(value) : "?"}]`);
      declareGenvar(node.variable, inner, affordable ? value : undefined);
      this.block(job, items, inner, affordable ? undefined : (doubt ?? "a generate loop could not be unrolled"));
      if (!affordable) return;
    }
  }

  private instance(job: Job, node: Instance, scope: Scope, recorder: SourceRecorder, doubt: string | undefined): void {
    const found = node.gate ? undefined : this.library.module(node.of, scope.unit);
    const elements = elementsOf(node, scope, this.growth);
    const isPrimitive = found === undefined || (typeof found !== "string" && found.module.kind === "primitive");
    let reason = doubt ?? (elements ? undefined : `the size of instance array ${node.name} could not be evaluated`);
    for (const [name, element] of reason === undefined ? (elements ?? []) : []) {
      if (isPrimitive) {
        // A summary does not record which UDPs it rests on.
        job.owner.isNotable ||= !node.gate;
        recorder.primitive(node, element);
        continue;
      }
      const target = typeof found === "string" ? found : this.target(job, node, name, scope, found);
      if (typeof target === "string") {
        reason = target;
        break;
      }
      const child = new Child(node, name, scope, target, element);
      job.owner.children.push(child);
      recorder.ports(child);
    }
    if (reason === undefined) return;
    job.owner.isNotable = true;
    if (typeof found === "string") this.notes.missingModule(scope.unit, node.of, found);
    recorder.unknown(
      node.connections.flatMap(({ value }) => value ?? []),
      node,
      reason,
    );
    if (node.connections.some(({ name }) => name === "*"))
      job.owner.hidden ??= `${reason}, and it is connected with .*`;
  }

  /** The module that an instance stands for, or why it cannot be elaborated. */
  private target(
    job: Job,
    node: Instance,
    path: string,
    scope: Scope,
    definition: Definition,
  ): Specialization | string {
    const { module } = definition;
    if (module.kind === "interface") {
      if (scope.unit.linted) this.notes.add("drivers that meet in an interface", module.name);
      return `${module.name} is an interface, and interfaces are not elaborated`;
    }
    if (module.testBench) return `${module.name} is a test bench`;
    const overrides = overridesOf(node, module, scope);
    if (!overrides) return `the parameters of ${path} could not be read`;
    for (const [name, bound] of job.defparams.below(path)) overrides.set(name, bound);
    // Values that match no parameter today may match one after an edit.
    job.owner.isNotable ||= node.overrides.length > 0 && overrides.size === 0;
    const stopped = `elaborating ${module.name} went past a limit`;
    if (this.growth.hasRunAway(module) || (overrides.size > 0 && !this.growth.allows(0, scope, node))) return stopped;
    const target = this.specialize(definition, overrides, job.depth + 1);
    if (!target) this.growth.endlessRecursion(module, scope, node);
    return target ?? stopped;
  }

  private unevaluated({ owner }: Job, condition: Extent, scope: Scope): void {
    owner.isNotable = true;
    if (!owner.module.incomplete)
      this.notes.at("generate conditions that could not be evaluated", scope.site(condition));
  }
}
