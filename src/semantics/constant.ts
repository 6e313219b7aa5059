import { toNumber, type Vector } from "../logic/vector";
import type { Extent } from "../syntax/tree";
import type { Bound, Scope } from "./scope";
import { type Type, UNKNOWN_TYPE } from "./type";
import type { Site } from "./unit";

export interface ConstantDefinition {
  /** What it is set to, where the source says so. */
  readonly expression: Bound | undefined;
  type(): Type;
  value(type: Type): Vector | undefined;
}

/** A parameter, enum member or genvar. It is worked out when first needed; one that needs itself is unknown. */
export class Constant {
  readonly kind = "constant";
  private knownType: Type | undefined;
  private knownValue: Vector | undefined;
  private evaluated = false;
  private knownInteger: number | undefined;

  constructor(
    readonly node: Extent & { readonly name: string },
    readonly scope: Scope,
    readonly definition: ConstantDefinition,
  ) {}

  get site(): Site {
    return this.scope.site(this.node);
  }

  get type(): Type {
    if (this.knownType) return this.knownType;
    this.knownType = UNKNOWN_TYPE;
    return (this.knownType = this.definition.type());
  }

  /** Its value if that is a known signed one of 32 bits, or else NaN. */
  get smallInteger(): number {
    if (this.knownInteger !== undefined) return this.knownInteger;
    const { value } = this;
    return value
      ? (this.knownInteger = (value.width === 32 && value.signed ? toNumber(value) : undefined) ?? NaN)
      : NaN;
  }

  get value(): Vector | undefined {
    if (!this.evaluated) {
      this.evaluated = true;
      this.knownValue = this.definition.value(this.type);
    }
    return this.knownValue;
  }
}
