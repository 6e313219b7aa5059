import type { Doubt } from "../semantics/doubt";
import type { Namespace, Scope } from "../semantics/scope";
import type { Instance, Item } from "../syntax/tree";
import { branchesOf } from "../syntax/walk";
import { Child } from "./child";
import { isBareChoice } from "./generate";
import { OPAQUE, type Place, type Row, View } from "./places";
import type { Element } from "./source";
import type { Specialization } from "./specialization";

/** What an instance statement comes to: one child or an array of them, the elements of a gate or UDP, or neither. */
export type Instantiated =
  | Child
  | { readonly children: readonly Child[]; readonly bounds: readonly Bounds[] }
  | { readonly elements: readonly Element[] }
  | Doubt;

export type Bounds = readonly [left: number, right: number];

/** What a block needs from the elaboration of its module. */
export interface Job {
  readonly owner: Specialization;
  instantiate(block: Block, node: Instance): Instantiated;
  /** An interface port of the module. */
  port(name: string): Place | undefined;
  /** What a name means above the module. */
  outward(name: string): Namespace | undefined;
}

/** Nested rows over a flat list, whose elements `at` gives by their position from the left. */
export function rowsOf(bounds: readonly Bounds[], at: (position: number, suffix: string) => Place): Place {
  const within = (depth: number, before: number, suffix: string): Place => {
    if (depth === bounds.length) return at(before, suffix);
    const [left, right] = bounds[depth];
    const length = Math.abs(left - right) + 1;
    const element = (index: number): Place | undefined => {
      const position = left > right ? left - index : index - left;
      const isInside = position >= 0 && position < length;
      return isInside ? within(depth + 1, before * length + position, `${suffix}[${index}]`) : undefined;
    };
    return { kind: "row", left, right, at: element };
  };
  return within(0, 0, "");
}

function namesOf(item: Item): (string | undefined)[] {
  if (item.kind === "if" || item.kind === "case") return branchesOf(item).flatMap(namesOf);
  if (item.kind === "generate")
    return item.name === undefined && isBareChoice(item) ? item.items.flatMap(namesOf) : [item.name];
  return item.kind === "for" ? [item.body.name] : item.kind === "instance" ? [item.name] : [];
}

function placeOfChild(child: Child): Place {
  const { body } = child.of;
  child.of.isSelfContained = false;
  return body ? { kind: "spot", block: body, route: [{ kind: "child", child }], label: `${child.name}.` } : OPAQUE;
}

/** The items of a module or of one generate block, and the instances and blocks that can be named among them. */
export class Block {
  /** By the index of their items. */
  private results: (Instantiated | undefined)[] | undefined;
  private indexes: Map<string | undefined, number> | undefined;
  private inner: Map<string, Block | Map<number, Block>> | undefined;
  private views: Map<string, Namespace> | undefined;

  constructor(
    private readonly job: Job,
    readonly items: readonly Item[],
    readonly scope: Scope,
    readonly parent: Block | undefined,
    /** Why it is not known whether this block exists. */
    readonly doubt: Doubt | undefined,
  ) {
    scope.namespaces = this;
  }

  get owner(): Specialization {
    return this.job.owner;
  }

  /** A block without a name has no path of its own, so the blocks in it are named in the one around it. */
  nested(items: readonly Item[], doubt: Doubt | undefined, name?: string, index?: number): Block {
    const suffix = index === undefined ? "" : `[${Number.isNaN(index) ? "?" : index}]`;
    const scope = this.scope.child(name === undefined ? {} : { path: `${this.scope.kind.path}${name}${suffix}.` });
    const block = new Block(this.job, items, scope, this, doubt);
    if (name !== undefined && doubt === undefined) this.register(name, index, block);
    return block;
  }

  /** An instance is elaborated in its turn, or earlier if something names it. */
  instantiated(at: number): Instantiated {
    const results = (this.results ??= []);
    if (!results[at]) {
      results[at] = { cause: "elaboration-limit", name: (this.items[at] as Instance).of };
      results[at] = this.job.instantiate(this, this.items[at] as Instance);
    }
    return results[at];
  }

  placeOf(name: string): Place | undefined {
    const inner = this.inner?.get(name);
    if (inner) return inner instanceof Block ? inner.spot() : turnsOf(inner);
    const at = this.indexOf(name);
    if (at !== undefined && this.items[at].kind !== "instance") return undefined;
    if (at === undefined) return this.parent ? undefined : this.job.port(name);
    const result = this.instantiated(at);
    if (result instanceof Child) return placeOfChild(result);
    return "children" in result ? rowsOf(result.bounds, (position) => placeOfChild(result.children[position])) : OPAQUE;
  }

  declares(name: string): boolean {
    return this.indexOf(name) !== undefined;
  }

  find(name: string): Namespace | undefined {
    const known = this.views?.get(name);
    if (known) return known;
    const place = this.placeOf(name);
    const found = place ? new View(this.owner, place) : this.parent ? undefined : this.beyond(name);
    if (found && place !== OPAQUE) (this.views ??= new Map()).set(name, found);
    return found;
  }

  spot(): Place {
    return { kind: "spot", block: this, route: [], label: "" };
  }

  /** Of the item that holds an instance or a generate block of this name, whether or not that exists. */
  private indexOf(name: string): number | undefined {
    if (!this.indexes) {
      const indexes = (this.indexes = new Map<string | undefined, number>());
      this.items.forEach((item, at) => namesOf(item).forEach((each) => indexes.set(each, at)));
    }
    return this.indexes.get(name);
  }

  private beyond(name: string): Namespace | undefined {
    if (this.scope.parent?.lookup({ name, package: undefined })) return undefined;
    return name === this.owner.module.name ? new View(this.owner, this.spot()) : this.job.outward(name);
  }

  private register(name: string, index: number | undefined, block: Block): void {
    if (this.parent?.scope.kind.path === this.scope.kind.path) this.parent.register(name, index, block);
    const inner = (this.inner ??= new Map<string, Block | Map<number, Block>>());
    const turns = inner.get(name);
    if (index === undefined) inner.set(name, block);
    else inner.set(name, (turns instanceof Map ? turns : new Map<number, Block>()).set(index, block));
  }
}

const turnsOf = (turns: ReadonlyMap<number, Block>): Row => ({ ...OPAQUE, at: (index) => turns.get(index)?.spot() });
