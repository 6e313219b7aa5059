import type { Bit } from "../logic/circuit";
import type { Child } from "../elaborate/child";
import type { Specialization } from "../elaborate/specialization";

/** One place in the hierarchy. Made only when a bus leads there. */
export class Instance {
  /** For each node of its module's logic, the same function in terms of the design's registers and inputs. */
  readonly images = new Map<Bit, Bit>();
  private readonly children = new Map<Child, Instance>();

  constructor(
    readonly of: Specialization,
    readonly path: string,
    readonly above: { readonly parent: Instance; readonly child: Child } | undefined,
  ) {}

  below(child: Child): Instance {
    let instance = this.children.get(child);
    if (!instance)
      this.children.set(
        child,
        (instance = new Instance(child.inside(), `${this.path}.${child.name}`, { parent: this, child })),
      );
    return instance;
  }
}

/** A table with an entry for each signal, or other subject, of each instance. */
export class PerInstance<Key, Value> {
  private readonly tables = new Map<Instance, Map<Key, Value>>();

  of(instance: Instance): Map<Key, Value> {
    let table = this.tables.get(instance);
    if (!table) this.tables.set(instance, (table = new Map<Key, Value>()));
    return table;
  }

  remember(instance: Instance, key: Key, compute: () => Value): Value {
    const table = this.of(instance);
    if (!table.has(key)) table.set(key, compute());
    return table.get(key) as Value;
  }
}
