/** What the table holds for a key, which is worked out if it holds nothing. */
export function remembered<Key, Value>(
  table: { get(key: Key): Value | undefined; has(key: Key): boolean; set(key: Key, value: Value): unknown },
  key: Key,
  compute: () => Value,
): Value {
  const known = table.get(key);
  if (known !== undefined || table.has(key)) return known as Value;
  const value = compute();
  table.set(key, value);
  return value;
}

/** A table with two keys. */
export class Tables<Outer, Inner, Value> {
  private readonly tables = new Map<Outer, Map<Inner, Value>>();

  of(outer: Outer): Map<Inner, Value> {
    let table = this.tables.get(outer);
    if (!table) this.tables.set(outer, (table = new Map<Inner, Value>()));
    return table;
  }

  remember(outer: Outer, inner: Inner, compute: () => Value): Value {
    return remembered(this.of(outer), inner, compute);
  }
}
