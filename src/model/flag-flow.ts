export interface Expansion<Node> {
  readonly flags: number;
  /** The nodes whose flags it takes on, as far as the mask lets them through. */
  readonly sources: readonly (readonly [node: Node, mask: number])[];
}

/** The flags that reach each node of a graph, which may have loops. Only what lies behind a question is looked at. */
export class FlagFlow<Node> {
  private readonly known = new Map<Node, number>();

  constructor(private readonly expand: (node: Node) => Expansion<Node>) {}

  of(start: Node): number {
    const settled = this.known.get(start);
    if (settled !== undefined) return settled;
    const found = new Map([[start, { flags: 0, takers: [] as [Node, number][] }]]);
    for (const [node, entry] of found) {
      const { flags, sources } = this.expand(node);
      entry.flags = flags;
      for (const [source, mask] of sources) {
        const known = this.known.get(source);
        if (known !== undefined) entry.flags |= known & mask;
        else if (!found.get(source)?.takers.push([node, mask])) found.set(source, { flags: 0, takers: [[node, mask]] });
      }
    }
    const pending = [...found.values()].filter(({ flags }) => flags !== 0);
    for (let entry = pending.pop(); entry; entry = pending.pop()) {
      for (const [node, mask] of entry.takers) {
        const taker = found.get(node);
        if (!taker || (entry.flags & mask & ~taker.flags) === 0) continue;
        taker.flags |= entry.flags & mask;
        pending.push(taker);
      }
    }
    for (const [node, { flags }] of found) this.known.set(node, flags);
    return this.known.get(start) ?? 0;
  }
}
