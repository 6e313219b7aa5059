// Which bits of a signal each source writes.

import type { Element, Source, SourceOf } from "../elaborate/source";
import type { Doubt } from "../semantics/doubt";
import { constantInteger, readsSignal } from "../semantics/evaluation/constant-value";
import { Machine } from "../semantics/evaluation/machine";
import { placedParts, selectionOf } from "../semantics/evaluation/select";
import { orUnknown, UNKNOWN } from "../semantics/evaluation/values";
import { meaningOf } from "../semantics/names";
import type { Scope } from "../semantics/scope";
import { type Signal, signalOf } from "../semantics/signal";
import { arrayOf, lengthOf, positionOfIndex, type Type } from "../semantics/type";
import { typeOf } from "../semantics/type-of";
import type { Expression } from "../syntax/tree";
import { isSelect, subexpressions } from "../syntax/walk";
import { type Bits, without } from "./bits";
import { remembered } from "./memo";

export interface Stretch extends Bits {
  /** Where these bits begin in the value that the source gives. */
  readonly from: number;
}

export interface Piece extends Stretch {
  readonly signal: Signal;
}

export interface Coverage {
  readonly stretches: readonly Stretch[];
  /** Why the source may write other bits too. */
  readonly doubt: Doubt | undefined;
}

function doubtAbout({ declaration, type, name, site }: Signal): Doubt {
  const given = declaration.type;
  const missing =
    given.kind === "interface" || (type.kind === "other" && given.kind === "named" && !isMadeUp(declaration));
  return { cause: missing ? "missing-interface" : "bits", name, site };
}

/** A name whose declaration may be in what could not be read, and so may be of any net type. */
const isMadeUp = ({ type, start }: Signal["declaration"]): boolean =>
  type.kind === "named" && type.name.start === start;

const REAL_TYPES = new Set<string | undefined>(["real", "shortreal", "realtime"]);

/** A real, or a `nettype` of reals, is not made of bits. */
export function isReal({ type, nettype }: Signal): boolean {
  const holdsReal = (part: Type): boolean =>
    part.kind === "struct"
      ? [...part.fields.values()].some((field) => holdsReal(field.type))
      : part.kind === "array"
        ? nettype !== undefined && holdsReal(part.element)
        : part.kind === "other" && REAL_TYPES.has(part.keyword);
  return Number.isNaN(type.width) && holdsReal(type);
}

/** What has no known width is driven whole or not at all, and counts as one bit. */
export const isAtom = ({ type }: Signal): boolean => Number.isNaN(type.width);

export const bitsOf = ({ type }: Signal): Bits => ({ lsb: 0, width: Number.isNaN(type.width) ? 1 : type.width });

/** A type that was not found may be an interface or a resolved `nettype`, and a string or an event is no hardware. */
function hasKnownSort(signal: Signal): boolean {
  const { declaration, scope } = signal;
  let { type } = signal;
  while (type.kind === "array" && !type.dynamic) type = type.element;
  if (type.kind !== "other") return type.kind !== "array" || isReal(signal);
  return (
    isReal(signal) ||
    (type.keyword === undefined &&
      declaration.type.kind === "named" &&
      scope.lookup(declaration.type.name)?.kind === "type")
  );
}

const isWholeAtom = (part: Expression, signal: Signal, scope: Scope): boolean =>
  isAtom(signal) && meaningOf(part, scope) === signal && hasKnownSort(signal);

const ATOM: Stretch = { lsb: 0, width: 1, from: 0 };

/** The part of a stretch whose bits come from this range of the value, renumbered from the start of that range. */
export function takenFrom({ lsb, width, from }: Stretch, start: number, length: number): Stretch[] {
  const [low, high] = [Math.max(from, start), Math.min(from + width, start + length)];
  return low < high ? [{ lsb: lsb + low - from, width: high - low, from: low - start }] : [];
}

function clipped({ lsb, width, from }: Stretch, signal: Signal): Stretch[] {
  const [low, high] = [Math.max(lsb, 0), Math.min(lsb + width, signal.type.width)];
  return low < high ? [{ lsb: low, width: high - low, from: from + low - lsb }] : [];
}

function selected(machine: Machine, part: Expression, from: number, signal: Signal, scope: Scope): Stretch[] {
  if (isWholeAtom(part, signal, scope)) return [ATOM];
  const { type, offsets } = selectionOf(machine.evaluator, part, scope);
  if (!offsets || Number.isNaN(from + type.width + signal.type.width)) throw UNKNOWN;
  return offsets.flatMap(({ lsb }) => clipped({ lsb, width: type.width, from }, signal));
}

/** Constant indexes and then perhaps a range, all in bounds: that is nearly every target, and needs no machine. */
function plainSelect(target: Expression, signal: Signal, scope: Scope): { lsb: number; type: Type } | undefined {
  if (target.kind === "name" || target.kind === "member")
    return meaningOf(target, scope) === signal ? { lsb: 0, type: signal.type } : undefined;
  const isPlain = target.kind === "index" || (target.kind === "range" && target.mode === ":");
  const base = isPlain ? plainSelect(target.base, signal, scope) : undefined;
  if (!isPlain || base?.type.kind !== "array") return undefined;
  const { element, packed } = base.type;
  const right = constantInteger(target.kind === "index" ? target.index : target.right, scope);
  const length = target.kind === "index" ? 1 : Math.abs(constantInteger(target.left, scope) - right) + 1;
  const position = positionOfIndex(base.type, right);
  if (!(position >= 0 && position + length <= lengthOf(base.type))) return undefined;
  return {
    lsb: base.lsb + position * element.width,
    type: target.kind === "index" ? element : arrayOf(element, length - 1, 0, packed),
  };
}

/** Throws UNKNOWN unless its selects are constant. */
export function targetStretches(target: Expression, signal: Signal, scope: Scope): Stretch[] {
  const plain = isAtom(signal) ? undefined : plainSelect(target, signal, scope);
  if (plain) return clipped({ lsb: plain.lsb, width: plain.type.width, from: 0 }, signal);

  const machine = new Machine();
  return placedParts(target, scope)
    .filter(({ part }) => signalOf(part, scope) === signal)
    .flatMap(({ part, from }) => selected(machine, part, from, signal, scope));
}

/** The signals' bits that an expression consists of. Throws UNKNOWN unless it is made of constant selects of signals. */
export function piecesOf(expression: Expression, scope: Scope): Piece[] {
  const signals = new Set(placedParts(expression, scope).map(({ part }) => signalOf(part, scope)));
  return [...signals].flatMap((signal) => {
    if (!signal) throw UNKNOWN;
    return targetStretches(expression, signal, scope).map(({ lsb, width, from }) => ({ lsb, width, from, signal }));
  });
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
  if (!index || !readsSignal(index, scope, ({ isDriven }) => isDriven)) return false;
  const isScaled = (part: Expression): boolean =>
    part.kind === "chain"
      ? part.operators.every((each) => each === "*" || each === "<<")
      : part.kind !== "concatenation";
  // What picks the bits of the index has no bearing on its range.
  const isWhole = (part: Expression): boolean =>
    isScaled(part) && (isSelect(part) || subexpressions(part).every(isWhole));
  return isWhole(index);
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
function processCoverage({ node, scope: outer, writes }: SourceOf<"process">): Map<Signal, Coverage> {
  const found = new Map(
    [...writes.keys()].map((signal) => [signal, { stretches: [] as Stretch[], inDoubt: [] as Bits[] }]),
  );
  const machine: Machine = new Machine({
    onWrite: (part, scope, inDoubt) => {
      const signal = signalOf(part, scope);
      const record = signal && found.get(signal);
      if (!record) return;
      for (let prefix = part; !inDoubt; prefix = prefix.base) {
        const whole = prefix;
        const stretches = orUnknown(() => selected(machine, whole, 0, signal, scope));
        if (stretches) return void record.stretches.push(...stretches);
        if (!isSelect(prefix)) break;
        const { base } = prefix;
        const within = orUnknown(() => selected(machine, base, 0, signal, scope));
        if (within && !reachesAll(prefix, scope)) return void record.inDoubt.push(...within);
      }
      record.inDoubt.push(bitsOf(signal));
    },
  });
  const finished = orUnknown(() => machine.run(node.body, outer)) !== undefined;
  const doubtOf = (signal: Signal, inDoubt: boolean): Doubt | undefined =>
    !finished ? { cause: "bits", name: signal.name, site: outer.site(node) } : inDoubt ? doubtAbout(signal) : undefined;
  return new Map(
    [...found].map(([signal, { stretches, inDoubt }]) => [
      signal,
      {
        stretches: joined(stretches),
        doubt: doubtOf(
          signal,
          inDoubt.some((bits) => without(bits, stretches).length > 0),
        ),
      },
    ]),
  );
}

/** How many bits one instance, gate or switch has at the terminal that a source stands for. */
function terminalOf(source: Source): { width: number; element: Element } | undefined {
  if (source.kind === "port") return { width: bitsOf(source.port).width, element: source.child.element };
  const element = source.kind === "gate" || source.kind === "join" ? source.element : undefined;
  return element && { width: 1, element };
}

/** The part of a connection that belongs to one terminal, numbered by the terminal's bits. */
export function shareOf<Entry extends Stretch>(
  stretches: readonly Entry[],
  connection: Expression,
  scope: Scope,
  width: number,
  element: Element,
): Entry[] {
  const start = element.count === 1 ? 0 : elementOffset(typeOf(connection, scope).width, width, element);
  return stretches.flatMap((stretch) =>
    start === 0 && stretch.from + stretch.width <= width
      ? stretch
      : takenFrom(stretch, start, width).map((share) => ({ ...stretch, ...share })),
  );
}

function stretchesOf(source: Source, signal: Signal): Stretch[] {
  const target = "target" in source ? source.target : undefined;
  if (!target) return [{ ...bitsOf(signal), from: 0 }];
  const stretches = targetStretches(target, signal, source.scope);
  const terminal = terminalOf(source);
  // An output is extended to its connection, and so drives the bits beyond its own too.
  const extendsOver =
    source.kind === "port" &&
    source.port.direction === "output" &&
    source.child.element.count === 1 &&
    !isAtom(source.port);
  return !terminal || extendsOver
    ? stretches
    : shareOf(stretches, target, source.scope, terminal.width, terminal.element);
}

const ofProcesses = new WeakMap<Source, Map<Signal, Coverage>>();

export function coverageOf(source: Source, signal: Signal): Coverage {
  if (source.kind === "process") {
    const found = remembered(ofProcesses, source, () => processCoverage(source)).get(signal);
    return found ?? { stretches: [], doubt: doubtAbout(signal) };
  }
  const stretches = orUnknown(() => stretchesOf(source, signal));
  // With a width unknown, only the lowest bit is known to pass through a port or a join.
  const ends =
    source.kind === "port" ? [signal, source.port] : source.kind === "join" || source.kind === "gate" ? [signal] : [];
  const vague = ends.find((end) => isAtom(end) && !isReal(end));
  return { stretches: stretches ?? [], doubt: stretches && !vague ? undefined : doubtAbout(vague ?? signal) };
}
