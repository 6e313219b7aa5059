import { type Bits, overlap } from "./bits";

const BLOCK = 64;
/** So few are quicker to look through than to index. */
const FEW = 8;

/** Finds what covers a bit without a look at everything: a wide vector may have a driver for each of its bits. */
export class BitIndex<Entry extends Bits> {
  /** Those no wider than a block by the block in which they begin, and the others under -1. */
  private blocks: Map<number, Entry[]> | undefined;

  constructor(readonly entries: readonly Entry[]) {}

  at(bit: number): Entry[] {
    return this.within({ lsb: bit, width: 1 });
  }

  within(bits: Bits): Entry[] {
    const { entries } = this;
    if (entries.length <= FEW || bits.width > BLOCK * FEW) return entries.filter((entry) => overlap(entry, bits));
    const blocks = (this.blocks ??= this.indexed());
    const lists = [blocks.get(-1)];
    for (let block = Math.max(Math.floor(bits.lsb / BLOCK) - 1, 0); block * BLOCK < bits.lsb + bits.width; block++)
      lists.push(blocks.get(block));
    return lists.flatMap((list) => list?.filter((entry) => overlap(entry, bits)) ?? []);
  }

  private indexed(): Map<number, Entry[]> {
    const blocks = new Map<number, Entry[]>();
    for (const entry of this.entries) {
      const block = entry.width > BLOCK ? -1 : Math.floor(entry.lsb / BLOCK);
      if (!blocks.get(block)?.push(entry)) blocks.set(block, [entry]);
    }
    return blocks;
  }
}
