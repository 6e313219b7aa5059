import type { Child } from "../elaborate/child";
import type { Specialization } from "../elaborate/specialization";
import type { Signal } from "../semantics/signal";

/** One place in the hierarchy. Made only when a question leads there. */
export class Instance {
  readonly depth: number;
  /** It is an interface, or part of one, that the world outside connects to a top. */
  readonly isOutside: boolean;
  private readonly children = new Map<Child, Instance>();
  private readonly wires = new Map<Signal, Wire>();

  constructor(
    readonly of: Specialization,
    readonly path: string,
    readonly above: { readonly parent: Instance; readonly child: Child } | undefined,
    /** Gathers the modules that the model has looked into. */
    private readonly entered: Set<Specialization>,
  ) {
    this.depth = above ? above.parent.depth + 1 : 0;
    this.isOutside = above !== undefined && (above.child.isOutside || above.parent.isOutside);
  }

  /** Its ports are connected to nothing that we know. */
  get isTop(): boolean {
    return !this.above || this.above.child.isOutside;
  }

  /** A top without ports, or an interface in one. Only a test bench, perhaps in another language, can drive and read it. */
  get isHarness(): boolean {
    const { kind, ports } = this.of.module;
    return this.above ? kind === "interface" && this.above.parent.isHarness : kind === "module" && ports.length === 0;
  }

  /** Set if it is a vendor's cell. Its model is no file of the user's, so this instance stands for all that is in it. */
  get cell(): Child | undefined {
    return this.of.unit.builtIn ? this.above?.child : undefined;
  }

  below(child: Child): Instance {
    let instance = this.children.get(child);
    if (!instance) {
      instance = new Instance(child.of, `${this.path}.${child.name}`, { parent: this, child }, this.entered);
      this.children.set(child, instance);
    }
    return instance;
  }

  /** For a signal of its own module. */
  wire(signal: Signal): Wire {
    let wire = this.wires.get(signal);
    if (!wire) {
      this.wires.set(signal, (wire = new Wire(this, signal)));
      this.entered.add(this.of);
    }
    return wire;
  }

  /** The instance at that depth on the way from a top to this one. */
  ancestorAt(depth: number): Instance {
    if (this.depth <= depth || !this.above) return this;
    let { parent } = this.above;
    while (parent.depth > depth && parent.above) ({ parent } = parent.above);
    return parent;
  }
}

/** A signal of one instance. */
export class Wire {
  constructor(
    readonly instance: Instance,
    readonly signal: Signal,
  ) {}

  get name(): string {
    return `${this.instance.path}.${this.signal.name}`;
  }
}

/** Undefined if they lie under different tops. */
export function commonAncestor(one: Instance, two: Instance): Instance | undefined {
  let a: Instance | undefined = one.ancestorAt(two.depth);
  let b: Instance | undefined = two.ancestorAt(one.depth);
  while (a !== b) {
    a = a?.above?.parent;
    b = b?.above?.parent;
  }
  return a;
}
