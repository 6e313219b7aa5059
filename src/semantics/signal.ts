import type { Declaration, Direction, Expression, Nettype } from "../syntax/tree";
import { rootOf } from "../syntax/walk";
import type { Source } from "../elaborate/source";
import { resolveType } from "./resolve-type";
import type { Scope } from "./scope";
import { type Type, UNKNOWN_TYPE } from "./type";
import type { Site } from "./unit";

const NO_SOURCES: Source[] = [];

/** A net or variable. */
export class Signal {
  readonly kind = "signal";
  /** Set by an initial block or a loop: neither is a driver, yet it may hold any value. */
  alsoSet = false;
  private resolved: Type | undefined;
  private writers = NO_SOURCES;

  constructor(
    public declaration: Declaration,
    readonly scope: Scope,
  ) {}

  /** `output [3:0] q;` and `reg [3:0] q;` declare one signal between them. */
  redeclare(later: Declaration): void {
    const [port, data] = later.direction ? [later, this.declaration] : [this.declaration, later];
    const packed = data.type.packed.length > 0 || port.type.packed.length === 0 ? data.type.packed : port.type.packed;
    const signed = data.type.signed ?? port.type.signed;
    const type =
      packed === data.type.packed && signed === data.type.signed ? data.type : { ...data.type, packed, signed };
    this.declaration = { ...data, type, direction: port.direction };
  }

  /** What writes it, in the order of the source. Filled in by elaboration. */
  get sources(): readonly Source[] {
    return this.writers;
  }

  addSource(source: Source): void {
    // Most signals have one source, and a first push would reserve room for seventeen.
    if (this.writers === NO_SOURCES) this.writers = [source];
    else if (this.writers.at(-1) !== source) this.writers.push(source);
  }

  /** Within its module. */
  get name(): string {
    return this.scope.kind.path + this.declaration.name;
  }

  get site(): Site {
    return this.scope.site(this.declaration);
  }

  get direction(): Direction | undefined {
    return this.declaration.direction;
  }

  get type(): Type {
    if (this.resolved) return this.resolved;
    this.resolved = UNKNOWN_TYPE;
    return (this.resolved = resolveType(this.declaration.type, this.declaration.unpacked, this.scope));
  }

  get nettype(): Nettype | undefined {
    const { type } = this.declaration;
    const meaning = type.kind === "named" ? this.scope.lookup(type.name) : undefined;
    return meaning?.kind === "type" ? meaning.nettype : undefined;
  }

  /** The keyword of its net type, the name of its `nettype`, or `variable`. */
  get storage(): string {
    const { storage, direction, type } = this.declaration;
    if (storage !== undefined) return storage === "var" ? "variable" : storage;
    if (this.nettype) return this.nettype.name;
    const isNet = direction === "input" || direction === "inout" || type.kind === "implicit";
    return isNet && !this.scope.kind.procedural ? "wire" : "variable";
  }
}

/** The signal that a name, with or without selects, refers to. */
export function signalOf(expression: Expression, scope: Scope): Signal | undefined {
  const root = rootOf(expression);
  const meaning = root.kind === "name" ? scope.lookup(root) : undefined;
  return meaning?.kind === "signal" ? meaning : undefined;
}
