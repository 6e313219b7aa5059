import type { Bits } from "./stretches";

const BLOCK = 64;

/** Finds what covers a bit without a look at everything: a wide vector may have a driver for each of its bits. */
export class BitIndex<Entry extends Bits> {
  private readonly wide: Entry[] = [];
  /** Those no wider than a block, by the block in which they begin. */
  private readonly narrow = new Map<number, Entry[]>();

  constructor(entries: readonly Entry[]) {
    for (const entry of entries) {
      const block = Math.floor(entry.lsb / BLOCK);
      const list = entry.width > BLOCK ? this.wide : this.narrow.get(block);
      if (list) list.push(entry);
      else this.narrow.set(block, [entry]);
    }
  }

  at(bit: number): Entry[] {
    const block = Math.floor(bit / BLOCK);
    return [this.wide, this.narrow.get(block - 1) ?? [], this.narrow.get(block) ?? []].flatMap((list) =>
      list.filter(({ lsb, width }) => bit >= lsb && bit < lsb + width),
    );
  }
}
