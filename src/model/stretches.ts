// Which bits of a signal each source writes.

import type { Expression } from "../syntax/tree";
import { descendants, isSelect } from "../syntax/walk";
import type { Element, Source } from "../elaborate/source";
import { constantInteger, readsSignal } from "../semantics/evaluation/constant-value";
import { Machine } from "../semantics/evaluation/machine";
import { selectionOf, targetParts } from "../semantics/evaluation/select";
import { orUnknown, UNKNOWN } from "../semantics/evaluation/values";
import type { Scope } from "../semantics/scope";
import { type Signal, signalOf } from "../semantics/signal";
import { positionOfIndex, type Type } from "../semantics/type";
import { typeOf } from "../semantics/type-of";

/** Bits of a signal, counted from its least significant. */
export interface Bits {
  readonly lsb: number;
  readonly width: number;
}

export interface Stretch extends Bits {
  /** Where these bits begin in the value that the source gives. */
  readonly from: number;
}

export interface Coverage {
  readonly stretches: readonly Stretch[];
  /** Why the source may write other bits too. */
  readonly doubt: string | undefined;
}

const NOT_CONSTANT = "a width or an index could not be evaluated";

const doubtAbout = ({ declaration, type }: Signal): string =>
  declaration.type.kind === "interface"
    ? "it is an interface port, and interfaces are not elaborated"
    : type.kind === "other" && declaration.type.kind === "named"
      ? `${declaration.type.name.name} is an interface, or a type that was not found`
      : NOT_CONSTANT;

export const overlap = (a: Bits, b: Bits): boolean => a.lsb < b.lsb + b.width && b.lsb < a.lsb + a.width;

const REAL_TYPES = new Set<string | undefined>(["real", "shortreal", "realtime"]);

/** A real, or a `nettype` of reals, is not made of bits. It is driven whole, and counts as one. */
export function isAtom({ type, nettype }: Signal): boolean {
  const holdsReal = (part: Type): boolean =>
    part.kind === "struct"
      ? [...part.fields.values()].some((field) => holdsReal(field.type))
      : part.kind === "array"
        ? nettype !== undefined && holdsReal(part.element)
        : part.kind === "other" && REAL_TYPES.has(part.keyword);
  return Number.isNaN(type.width) && holdsReal(type);
}

const ATOM: Stretch = { lsb: 0, width: 1, from: 0 };

/** The part of a stretch whose bits come from this range of the value, renumbered from the start of that range. */
function takenFrom({ lsb, width, from }: Stretch, start: number, length: number): Stretch[] {
  const [low, high] = [Math.max(from, start), Math.min(from + width, start + length)];
  return low < high ? [{ lsb: lsb + low - from, width: high - low, from: low - start }] : [];
}

function clipped({ lsb, width, from }: Stretch, signal: Signal): Stretch[] {
  const [low, high] = [Math.max(lsb, 0), Math.min(lsb + width, signal.type.width)];
  return low < high ? [{ lsb: low, width: high - low, from: from + low - lsb }] : [];
}

function selected(machine: Machine, part: Expression, from: number, signal: Signal, scope: Scope): Stretch[] {
  if (part.kind === "name" && isAtom(signal)) return [ATOM];
  const { type, offsets } = selectionOf(machine.evaluator, part, scope);
  if (!offsets || Number.isNaN(from + type.width + signal.type.width)) throw UNKNOWN;
  return offsets.flatMap(({ lsb }) => clipped({ lsb, width: type.width, from }, signal));
}

/** `v[i]` or `v[a:b]` of a vector, which is nearly every partial target, and needs no machine. */
function plainSelect(target: Expression, signal: Signal, scope: Scope): Stretch | undefined {
  const { type } = signal;
  const isPlain = target.kind === "index" || (target.kind === "range" && target.mode === ":");
  if (!isPlain || target.base.kind !== "name" || type.kind !== "array" || type.element.width !== 1) return undefined;
  const right = constantInteger(target.kind === "index" ? target.index : target.right, scope);
  const width = target.kind === "index" ? 1 : Math.abs(constantInteger(target.left, scope) - right) + 1;
  const lsb = positionOfIndex(type, right);
  return Number.isNaN(lsb + width) || signalOf(target, scope) !== signal ? undefined : { lsb, width, from: 0 };
}

/** Throws UNKNOWN unless its selects are constant. */
export function targetStretches(target: Expression, signal: Signal, scope: Scope): Stretch[] {
  const plain = plainSelect(target, signal, scope);
  if (plain) return clipped(plain, signal);
  const machine = new Machine(undefined);
  return targetParts(target, scope)
    .filter(({ part }) => signalOf(part, scope) === signal)
    .flatMap(({ part, from }) => selected(machine, part, from, signal, scope));
}

/** Where one instance of an array finds its own bits in a connection, which is either shared or shared out. */
export function elementOffset(connectionWidth: number, portWidth: number, { position, count }: Element): number {
  if (count === 1 || connectionWidth === portWidth) return 0;
  if (connectionWidth !== portWidth * count) throw UNKNOWN;
  return position * portWidth;
}

/** An index that is a signal, perhaps scaled, reaches everything; one with an offset may keep to its own share. */
function reachesAll(select: Expression, scope: Scope): boolean {
  const index = select.kind === "index" ? select.index : select.kind === "range" ? select.left : undefined;
  if (!index || !readsSignal(index, scope, (signal) => signal.sources.length > 0)) return false;
  return !descendants(index).some(
    (part) =>
      part.kind === "concatenation" ||
      (part.kind === "chain" && part.operators.some((each) => each !== "*" && each !== "<<")),
  );
}

function joined(stretches: Stretch[]): Stretch[] {
  const runs: Stretch[] = [];
  for (const { lsb, width } of stretches.sort((a, b) => a.lsb - b.lsb)) {
    const last = runs.at(-1);
    if (last && lsb <= last.lsb + last.width)
      runs[runs.length - 1] = { ...last, width: Math.max(last.width, lsb + width - last.lsb) };
    else runs.push({ lsb, width, from: lsb });
  }
  return runs;
}

/** Runs the process with its loops unrolled and the branches that parameters rule out left out. */
function processCoverage({ node, scope: outer, writes }: Extract<Source, { kind: "process" }>): Map<Signal, Coverage> {
  const found = new Map([...writes.keys()].map((signal) => [signal, { stretches: [] as Stretch[], inDoubt: false }]));
  const machine: Machine = new Machine(undefined, (part, scope, inDoubt) => {
    const signal = signalOf(part, scope);
    const record = signal && found.get(signal);
    if (!record) return;
    for (let prefix = part; !inDoubt; prefix = prefix.base) {
      const whole = prefix;
      const stretches = orUnknown(() => selected(machine, whole, 0, signal, scope));
      if (stretches) return void record.stretches.push(...stretches);
      if (!isSelect(prefix)) break;
      const { base } = prefix;
      const baseIsKnown = orUnknown(() => selected(machine, base, 0, signal, scope)) !== undefined;
      if (baseIsKnown && !reachesAll(prefix, scope)) break;
    }
    record.inDoubt = true;
  });
  const finished = orUnknown(() => machine.run(node.body, outer)) !== undefined;
  const doubtOf = (signal: Signal, inDoubt: boolean): string | undefined =>
    !finished ? "its process could not be unrolled" : inDoubt ? doubtAbout(signal) : undefined;
  return new Map(
    [...found].map(([signal, { stretches, inDoubt }]) => [
      signal,
      { stretches: joined(stretches), doubt: doubtOf(signal, inDoubt) },
    ]),
  );
}

function stretchesOf(source: Exclude<Source, { kind: "process" }>, signal: Signal): Stretch[] {
  const target = "target" in source ? source.target : undefined;
  if ((!target || target.kind === "name") && isAtom(signal)) return [ATOM];
  if (Number.isNaN(signal.type.width)) throw UNKNOWN;
  if (!target) return [{ lsb: 0, width: signal.type.width, from: 0 }];
  const stretches = targetStretches(target, signal, source.scope);
  if (source.kind !== "port" && source.kind !== "gate") return stretches;
  const [width, element] =
    source.kind === "port" ? [source.port.type.width, source.child.element] : [1, source.element];
  if (Number.isNaN(width)) throw UNKNOWN;
  const start = elementOffset(typeOf(target, source.scope).width, width, element);
  return stretches.flatMap((stretch) => takenFrom(stretch, start, width));
}

const ofProcesses = new WeakMap<Source, Map<Signal, Coverage>>();

export function coverageOf(source: Source, signal: Signal): Coverage {
  if (source.kind === "process") {
    if (!ofProcesses.has(source)) ofProcesses.set(source, processCoverage(source));
    return ofProcesses.get(source)?.get(signal) ?? { stretches: [], doubt: doubtAbout(signal) };
  }
  const stretches = orUnknown(() => stretchesOf(source, signal));
  return { stretches: stretches ?? [], doubt: stretches ? undefined : doubtAbout(signal) };
}
