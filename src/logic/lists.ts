/** As `Array.from({ length }, entry)`, which is several times slower. */
export function listOf<Entry>(length: number, entry: (at: number) => Entry): Entry[] {
  const list = new Array<Entry>(length);
  for (let at = 0; at < length; at++) list[at] = entry(at);
  return list;
}
