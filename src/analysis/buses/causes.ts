// Why a driver that meets another never lets go, where that is not plain from its own line.

import { withinBudget } from "../../logic/budget";
import { type Bit, FALSE, TRUE } from "../../logic/circuit";
import type { Driver } from "../../model/drivers";
import type { Instance, Wire } from "../../model/instance";
import type { Model } from "../../model/model";
import { SEEN_Z } from "../../model/passes";
import { isPlainInput } from "../../model/wiring";
import { holds } from "../../elaborate/generate";
import { statesOf } from "../../semantics/four-state";
import { typeOf } from "../../semantics/type-of";
import { quote, type Site } from "../../semantics/unit";
import { descendants, passedLeaves } from "../../syntax/walk";

export type Cause =
  /** Its enable is a constant. The site is where that constant is given. */
  | { readonly kind: "tied"; readonly name: string; readonly level: 0 | 1; readonly site: Site }
  | { readonly kind: "input"; readonly name: string; readonly site: Site }
  | {
      readonly kind: "narrow";
      readonly name: string;
      readonly width: number;
      readonly netWidth: number;
      readonly site: Site;
    }
  /** An output variable that nothing writes. */
  | { readonly kind: "unwritten"; readonly name: string; readonly site: Site }
  /** It assigns x under some condition, where its author may have meant z. */
  | { readonly kind: "x-arm" };

/** Signals that are followed back from an enable. */
const MAX_HOPS = 64;

interface Constant {
  readonly wire: Wire;
  readonly bit: number;
}

/** A signal that a bit of a module's logic reads, and that is constant in this instance. */
function constantBehind(
  { circuit, leaves, logic, wiring }: Model,
  instance: Instance,
  local: Bit,
): Constant | undefined {
  for (const input of circuit.support([local])) {
    const leaf = leaves.byInput.get(input);
    if (leaf?.kind !== "signal" || leaf.isZ || logic.follow(instance, input) > TRUE) continue;
    const wire = wiring.wireOf(instance, leaf.signal);
    if (wire) return { wire, bit: leaf.bit };
  }
  return undefined;
}

/** Where a constant signal gets its value, and the constant signal that it has that from, if there is one. */
function stepBack(model: Model, { wire, bit }: Constant): { site: Site; next: Constant | undefined } {
  const { above } = wire.instance;
  const connection = above?.child.connections.get(wire.signal);
  if (above && isPlainInput(wire.signal)) {
    const local = model.local.inputOf(above.child, wire.signal)?.bits[bit] ?? FALSE;
    return {
      site: above.child.scope.site(connection ?? above.child.node),
      next: constantBehind(model, above.parent, local),
    };
  }
  const claim = model.nets
    .of(wire)
    .at(bit)
    .find(({ doubt }) => !doubt);
  if (!claim) return { site: wire.signal.site, next: undefined };
  const { instance, source, signal } = claim;
  const at = claim.from + bit - claim.lsb;
  const site = source.scope.site(source.at);
  if (source.kind === "port")
    return {
      site,
      next: claim.role === "extension" ? undefined : { wire: instance.below(source.child).wire(source.port), bit: at },
    };
  if (source.kind === "outside" && above)
    return { site: above.child.scope.site(connection ?? above.child.node), next: undefined };
  return { site, next: constantBehind(model, instance, model.local.outputOf(source, signal)?.bits[at] ?? FALSE) };
}

function tieOf(model: Model, { instance, source, signal, from }: Driver): Cause | undefined {
  const enable = constantBehind(model, instance, model.local.outputOf(source, signal)?.released?.[from] ?? FALSE);
  if (!enable) {
    // A parameter that decides the condition leaves no trace in the logic.
    const conditions =
      source.kind === "assign"
        ? descendants(source.value).flatMap((part) => (part.kind === "conditional" ? part.conditions : []))
        : [];
    const constant = conditions.find((condition) => holds(condition, source.scope) !== undefined);
    const site = constant && source.scope.site(constant);
    return site && { kind: "tied", name: quote(site), level: holds(constant, source.scope) ? 1 : 0, site };
  }
  let step = stepBack(model, enable);
  for (let hops = 0; step.next && hops < MAX_HOPS; hops++) step = stepBack(model, step.next);
  const level = model.logic.valueOf(enable.wire, enable.bit) === TRUE ? 1 : 0;
  return { kind: "tied", name: enable.wire.signal.name, level, site: step.site };
}

function hasXArm({ source, signal }: Driver): boolean {
  const values =
    source.kind === "process" ? (source.writes.get(signal) ?? []) : source.kind === "assign" ? [source] : [];
  return values.some(({ value, scope }) => value && passedLeaves(value).some((leaf) => statesOf(leaf, scope)?.hasX));
}

/** For a driver that is always on. */
export function causeOf(model: Model, driver: Driver): Cause | undefined {
  const { source, signal, role } = driver;
  const { name, site } = signal;
  if (source.kind === "outside") return { kind: "input", name, site };
  if (source.kind === "unwritten") return { kind: "unwritten", name, site };
  if (source.kind === "port" && role === "extension") {
    const { port, target, scope } = source;
    return {
      kind: "narrow",
      name: port.name,
      width: port.type.width,
      netWidth: typeOf(target, scope).width,
      site: port.site,
    };
  }
  const couldRelease = (model.passes.of(source, signal).flags & SEEN_Z) !== 0;
  const tie = couldRelease ? model.budget.task(() => withinBudget(() => tieOf(model, driver))) : undefined;
  return tie ?? (hasXArm(driver) ? { kind: "x-arm" } : undefined);
}
