/** Bits of a signal, counted from its least significant. */
export interface Bits {
  readonly lsb: number;
  readonly width: number;
}

/** In place of the number of a bit. */
export const ANY_BIT = -1;

export const overlap = (a: Bits, b: Bits): boolean => a.lsb < b.lsb + b.width && b.lsb < a.lsb + a.width;

export const holdsBit = ({ lsb, width }: Bits, bit: number): boolean => bit >= lsb && bit < lsb + width;

/** Its width is 0 or less if they do not overlap. */
export function common(a: Bits, b: Bits): Bits {
  const lsb = Math.max(a.lsb, b.lsb);
  return { lsb, width: Math.min(a.lsb + a.width, b.lsb + b.width) - lsb };
}

/** What is left of `whole` without the others. */
export function without(whole: Bits, others: readonly Bits[]): Bits[] {
  const left: Bits[] = [];
  const end = whole.lsb + whole.width;
  let next = whole.lsb;
  for (const { lsb, width } of others.length > 1 ? others.toSorted((a, b) => a.lsb - b.lsb) : others) {
    if (lsb >= end) break;
    if (lsb > next) left.push({ lsb: next, width: lsb - next });
    next = Math.max(next, lsb + width);
  }
  return next < end ? [...left, { lsb: next, width: end - next }] : left;
}

/** The same bits in order, in as few ranges as they can be. */
export function joined(ranges: readonly Bits[]): Bits[] {
  const runs: Bits[] = [];
  for (const { lsb, width } of ranges.toSorted((a, b) => a.lsb - b.lsb)) {
    const last = runs.at(-1);
    if (last && lsb <= last.lsb + last.width)
      runs[runs.length - 1] = { lsb: last.lsb, width: Math.max(last.width, lsb + width - last.lsb) };
    else runs.push({ lsb, width });
  }
  return runs;
}

/** Those that share a bit with another. */
export function overlapping<Entry extends Bits>(entries: readonly Entry[]): Set<Entry> {
  const found = new Set<Entry>();
  let furthest: Entry | undefined;
  for (const entry of entries.toSorted((a, b) => a.lsb - b.lsb)) {
    if (furthest && overlap(furthest, entry)) found.add(furthest).add(entry);
    if (!furthest || entry.lsb + entry.width > furthest.lsb + furthest.width) furthest = entry;
  }
  return found;
}
