// Keeps elaboration within its limits, and says where one was passed.

import type { InputProblem } from "../preprocess/preprocessed";
import type { Extent, GenerateLoop, Module } from "../syntax/tree";
import type { Notes } from "./notes";
import type { Scope } from "../semantics/scope";
import { spanOf } from "../semantics/unit";
import { MAX_GENERATE_TURNS } from "./generate";

export const MAX_HIERARCHY_DEPTH = 1024;
/** Items that generate loops, instance arrays and further parameter sets add to those that are written out. */
const MAX_GENERATED_ITEMS = 1_000_000;
/** A further set of parameters takes about as much memory as this many items, beside its own. */
const ITEMS_PER_VARIANT = 8;

export class Growth {
  readonly problems: InputProblem[] = [];
  private readonly runaways = new Set<Module | GenerateLoop>();
  private generated = 0;
  /** The parameters at hand are defaults that no instance uses. Those may be placeholders, so their sizes are no fault. */
  isSpeculative = false;

  constructor(private readonly notes: Notes) {}

  get isSpent(): boolean {
    return this.generated === Infinity;
  }

  get wasStopped(): boolean {
    return this.isSpent || this.runaways.size > 0;
  }

  hasRunAway(node: Module | GenerateLoop): boolean {
    return this.runaways.has(node);
  }

  addVariant({ items }: Module): void {
    this.generated += items.length + ITEMS_PER_VARIANT;
  }

  /** Whether this many more items may be made. */
  allows(items: number, scope: Scope, at: Extent): boolean {
    if (this.isSpent) return false;
    if (this.generated + items <= MAX_GENERATED_ITEMS) {
      this.generated += items;
      return true;
    }
    const message = `elaboration grows past the limit of ${MAX_GENERATED_ITEMS} generated items`;
    this.tooLarge(scope, at, message, "check the bounds of the loops, arrays and recursion around it");
    // What is too large by itself was never begun, so the rest of the design can still be built.
    if (items <= MAX_GENERATED_ITEMS) this.generated = Infinity;
    return false;
  }

  endlessLoop(node: GenerateLoop, scope: Scope): void {
    this.runaways.add(node);
    const message = `this generate loop does not end within the limit of ${MAX_GENERATE_TURNS} turns`;
    this.tooLarge(scope, node, message, "check its condition and its step");
  }

  endlessRecursion(module: Module, scope: Scope, at: Extent): void {
    this.runaways.add(module);
    const message = `module ${module.name} instantiates itself without end, or deeper than the limit of ${MAX_HIERARCHY_DEPTH} levels`;
    this.limit(scope, at, message, "end the recursion with a generate condition");
  }

  private tooLarge(scope: Scope, at: Extent, message: string, help: string): void {
    if (this.isSpeculative)
      this.notes.at("loops and arrays that are too large with default parameters", scope.site(at));
    else this.limit(scope, at, message, help);
  }

  private limit(scope: Scope, at: Extent, message: string, help: string): void {
    this.problems.push({ kind: "input-limit", span: spanOf(scope.site(at)), message, help });
  }
}
