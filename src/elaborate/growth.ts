// Keeps elaboration within its limits, and says where one was passed.

import type { InputProblem } from "../preprocess/preprocessed";
import type { Definition } from "../semantics/library";
import type { Scope } from "../semantics/scope";
import { siteOf, spanOf } from "../semantics/unit";
import type { Expression, Extent, GenerateLoop, Module, Parameter } from "../syntax/tree";
import { goesOnAt } from "./generate";
import type { Notes } from "./notes";
import { zeroDefaultBehind } from "./placeholders";

interface Limits {
  readonly turns: number;
  readonly depth: number;
  /** Those that generate loops, instance arrays and further parameter sets add to the items that are written out. */
  readonly items: number;
}

const FOR_DESIGN: Limits = { turns: 1 << 17, depth: 1024, items: 1_000_000 };
const FOR_PLACEHOLDERS: Limits = { turns: 1024, depth: 64, items: 20_000 };
/** A further set of parameters takes about as much memory as this many items, beside its own. */
const ITEMS_PER_VARIANT = 8;

class Allowance {
  readonly runaways = new Set<Module | GenerateLoop>();
  generated = 0;

  constructor(readonly limits: Limits) {}
}

/** A module that is elaborated with its defaults, without the user having asked for that. */
interface Alone {
  readonly definition: Definition;
  readonly negative: Parameter | undefined;
  /** Something instantiates it, so its defaults are not what the design uses. */
  readonly isSpeculative: boolean;
}

export class Growth {
  readonly problems: InputProblem[] = [];
  /** Where a limit strikes depends on all that was elaborated before it. */
  wasStopped = false;
  private readonly design = new Allowance(FOR_DESIGN);
  private allowance = this.design;
  private alone: Alone | undefined;

  constructor(private readonly notes: Notes) {}

  get isSpent(): boolean {
    return this.allowance.generated === Infinity;
  }

  get maxDepth(): number {
    return this.allowance.limits.depth;
  }

  /** From here on, a module is checked alone. One with a negative default has a small allowance of its own. */
  beginAlone(alone: Alone): void {
    this.alone = alone;
    this.allowance = alone.negative ? new Allowance(FOR_PLACEHOLDERS) : this.design;
  }

  hasRunAway(node: Module | GenerateLoop): boolean {
    return this.allowance.runaways.has(node);
  }

  /** A loop that a default of 0 has made too long need not be run to the limit to learn that. */
  maxTurns(node: GenerateLoop, scope: Scope): number {
    const isDoomed = this.placeholderBehind([node.condition], scope) && goesOnAt(node, scope, FOR_DESIGN.turns);
    return (isDoomed ? FOR_PLACEHOLDERS : this.allowance.limits).turns;
  }

  addVariant({ items }: Module): void {
    this.allowance.generated += items.length + ITEMS_PER_VARIANT;
  }

  /** Whether this many more items may be made. `sizes` are the expressions that the number comes from. */
  allows(items: number, scope: Scope, at: Extent, sizes: readonly Expression[] = []): boolean {
    const { allowance } = this;
    const limit = allowance.limits.items;
    if (this.isSpent) return false;
    if (allowance.generated + items <= limit) {
      allowance.generated += items;
      return true;
    }
    const message = `elaboration grows past the limit of ${limit} generated items`;
    this.tooLarge(sizes, scope, at, message, "check the bounds of the loops, arrays and recursion around it");
    // What is too large by itself was never begun, so the rest of the design can still be built.
    if (items <= limit) allowance.generated = Infinity;
    return false;
  }

  endlessLoop(node: GenerateLoop, scope: Scope): void {
    // With other parameters, a loop that a default of 0 made endless is as short as any.
    if (this.alone?.negative || !this.placeholderBehind([node.condition], scope)) this.allowance.runaways.add(node);
    const message = `this generate loop does not end within the limit of ${FOR_DESIGN.turns} turns`;
    this.tooLarge([node.condition], scope, node, message, "check its condition and its step");
  }

  endlessRecursion(module: Module, scope: Scope, at: Extent): void {
    this.allowance.runaways.add(module);
    const message = `module ${module.name} instantiates itself without end, or deeper than the limit of ${FOR_DESIGN.depth} levels`;
    if (this.alone?.negative) this.tooLarge([], scope, at, message, "");
    else this.limit(scope, at, message, "end the recursion with a generate condition");
  }

  private placeholderBehind(sizes: readonly Expression[], scope: Scope): Parameter | undefined {
    return this.alone && (this.alone.negative ?? zeroDefaultBehind(sizes, scope, this.alone.definition.module));
  }

  private tooLarge(sizes: readonly Expression[], scope: Scope, at: Extent, message: string, help: string): void {
    const { alone } = this;
    const placeholder = this.placeholderBehind(sizes, scope);
    if (!alone || (!placeholder && !alone.isSpeculative)) return this.limit(scope, at, message, help);
    this.wasStopped = true;
    const site = placeholder ? siteOf(alone.definition.unit, placeholder) : scope.site(at);
    this.notes.add({ cause: "placeholder", name: placeholder?.name, site });
  }

  private limit(scope: Scope, at: Extent, message: string, help: string): void {
    this.wasStopped = true;
    this.problems.push({ kind: "input-limit", span: spanOf(scope.site(at)), message, help });
  }
}
