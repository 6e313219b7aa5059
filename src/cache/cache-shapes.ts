// The parser's trees. A tree is right for its shape whatever file that comes from, so these never go out of date.

import type { Nodes, Shape } from "../syntax/shape";

/** Past this many, those that a run did not use are dropped. */
const MAX_STORED_SHAPES = 100_000;

/** The trees end to end, which loads far quicker than an array each. A rejected shape has the length -1. */
export interface PackedShapes {
  readonly keys: readonly string[];
  readonly lengths: readonly number[];
  readonly nodes: Int32Array;
}

export class StoredShapes {
  private readonly trees = new Map<string, Nodes>();
  private readonly used = new Set<Shape>();

  constructor(packed: PackedShapes | undefined) {
    let at = 0;
    packed?.keys.forEach((key, index) => {
      const length = packed.lengths[index];
      this.trees.set(key, length < 0 ? null : packed.nodes.subarray(at, (at += length)));
    });
  }

  /** Gives the shape its tree, if that is stored. */
  fill(shape: Shape): void {
    this.used.add(shape);
    if (shape.nodes === undefined) shape.nodes = this.trees.get(shape.key);
  }

  /** Undefined if the run brought nothing new. */
  pack(): PackedShapes | undefined {
    if ([...this.used].every(({ key }) => this.trees.has(key))) return undefined;
    const all = new Map(this.trees.size > MAX_STORED_SHAPES ? [] : this.trees);
    for (const { key, nodes } of this.used) if (nodes !== undefined) all.set(key, nodes);
    const trees = [...all.values()];
    const nodes = new Int32Array(trees.reduce((total, tree) => total + (tree?.length ?? 0), 0));
    let at = 0;
    for (const tree of trees) {
      nodes.set(tree ?? [], at);
      at += tree?.length ?? 0;
    }
    return { keys: [...all.keys()], lengths: trees.map((tree) => tree?.length ?? -1), nodes };
  }
}
