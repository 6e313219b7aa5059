import type { Child } from "../elaborate/child";
import { constantFor } from "../semantics/evaluation/constant-value";
import { MAX_WORD_WIDTH } from "../semantics/evaluation/values";
import type { Signal } from "../semantics/signal";
import { statesOfVector } from "./initial-values";
import type { Wire } from "./instance";

/** The states that an input has where nothing is connected to it, the least significant first. Undefined if not known. */
export function openValue(child: Child, port: Signal): string | undefined {
  const { declaration, scope, type, storage } = port;
  if (child.mayHideConnections || !(type.width <= MAX_WORD_WIDTH)) return undefined;
  if (declaration.value && !child.leavesOpen(port)) {
    const given = constantFor({ expression: declaration.value, scope }, type);
    return given && statesOfVector(given);
  }
  const { unit, module } = child.of;
  const pull = unit.source.openInputPulls.findLast(({ offset }) => offset <= module.whole.start)?.level;
  return (pull ?? (type.twoState ? "0" : storage === "variable" ? "x" : "z")).repeat(type.width);
}

/** Nothing is connected to it, and neither a default nor a pull stands in. */
export function isUndrivenInput({ instance, signal }: Wire): boolean {
  const child = instance.isTop ? undefined : instance.above?.child;
  if (!child || signal.direction !== "input" || child.connections.has(signal)) return false;
  return /^[xz]+$/.test(openValue(child, signal) ?? "");
}
