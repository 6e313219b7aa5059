// Gathers a net by walking from one of its wires along ports and joins, a range of bits at a time.

import { type Source, type SourceOf, sourcesOf } from "../elaborate/source";
import type { Budget } from "../logic/budget";
import type { Doubt } from "../semantics/doubt";
import type { Allowance } from "../semantics/evaluation/steps";

import type { Signal } from "../semantics/signal";
import { BitIndex } from "./bit-index";
import { type Bits, common, without } from "./bits";
import { coverageOf } from "./coverage";
import { bitsOf, farEndOf, type Stretch } from "./stretches";
import type { Wire } from "./instance";
import { remembered, Tables } from "../logic/memo";
import { type Claim, type Link, type Member, Net } from "./net";
import { isUndrivenInput } from "./open-inputs";
import { portJoins, type Wiring, type Writer } from "./wiring";

/** Past this, what comes through a port is one unknown driver. */
const MAX_SOURCES_BEHIND_PORT = 4096;
const UNITS_PER_MEMBER = 150;
const UNITS_PER_CLAIM = 30;

interface Write extends Stretch {
  readonly source: Source;
  readonly doubt: Doubt | undefined;
}

export class Nets {
  private readonly nets = new Map<Wire, Net>();
  private readonly writes = new Map<Signal, BitIndex<Write>>();
  private readonly sourceCounts = new Map<Signal, number>();

  constructor(
    readonly wiring: Wiring,
    readonly budget: Budget,
    private readonly allowance: Allowance | undefined,
  ) {}

  of(wire: Wire): Net {
    return remembered(this.nets, wire, () => new Gathering(this).from(wire));
  }

  /** Which bits of a signal each of its sources writes. It is the same in every instance. */
  writesOf(signal: Signal): BitIndex<Write> {
    return remembered(this.writes, signal, () => {
      const writes = sourcesOf(signal).flatMap((source): Write[] => {
        if (source.kind === "afar") return [];
        const isCrowded = source.kind === "port" && this.sourcesBehind(source.port) > MAX_SOURCES_BEHIND_PORT;
        const { stretches, doubt } = isCrowded
          ? { stretches: [], doubt: { cause: "crowded" as const, site: signal.site } }
          : coverageOf(source, signal, this.allowance);
        const own = source.kind === "unknown" ? source.doubt : undefined;
        const known = stretches.map(({ lsb, width, from }) => ({ lsb, width, from, source, doubt: own }));
        return doubt ? [...known, { ...bitsOf(signal), from: 0, source, doubt: own ?? doubt }] : known;
      });
      return new BitIndex(writes);
    });
  }

  private sourcesBehind(signal: Signal): number {
    return remembered(this.sourceCounts, signal, () =>
      sourcesOf(signal).reduce(
        (sum, source) => sum + (source.kind === "port" ? Math.max(this.sourcesBehind(source.port), 1) : 1),
        0,
      ),
    );
  }
}

/** A range of a member's wire, in the wire's own numbering. */
const ownBits = ({ lsb, width, shift }: Member): Bits => ({ lsb: lsb + shift, width });

const cut = (write: Write, { lsb, width }: Bits): Write => ({
  lsb,
  width,
  from: write.from + lsb - write.lsb,
  source: write.source,
  doubt: write.doubt,
});

class Gathering {
  private readonly members: Member[] = [];
  private readonly claims: Claim[] = [];
  /** The net's bits that have been reached, by wire and shift. */
  private readonly reached = new Tables<Wire, number, Bits[]>();

  constructor(private readonly nets: Nets) {}

  from(wire: Wire): Net {
    this.reach(wire, bitsOf(wire.signal), 0, undefined);
    // Breadth first, so that of two ways to a wire the shorter counts.
    for (const member of this.members) this.visit(member);
    return new Net(wire, this.members, this.claims);
  }

  private reach(wire: Wire, bits: Bits, shift: number, from: Member["from"]): void {
    if (bits.width <= 0) return;
    const known = this.reached.remember(wire, shift, () => []);
    const isFed = from !== undefined && (from.member.isFed || from.link.kind === "feed");
    this.nets.budget.spend(UNITS_PER_MEMBER + known.length);
    for (const { lsb, width } of without(bits, known)) {
      known.push({ lsb, width });
      this.members.push({ wire, lsb, width, shift, from, depth: from ? from.member.depth + 1 : 0, isFed });
    }
  }

  private visit(member: Member): void {
    const { wiring } = this.nets;
    const { wire } = member;
    const { instance, signal } = wire;
    const own = ownBits(member);
    const joined = this.climb(member);
    const written: Bits[] = [];
    const writers = wiring.writersOf(wire);
    // An open input has no driver in the parent, so one that a path writes is driven by that alone.
    const isTakenOver = writers.length > 1 && isUndrivenInput(wire);
    for (const writer of writers) {
      for (const write of this.nets.writesOf(writer.signal).within(own)) {
        if (isTakenOver && write.source.kind === "outside") continue;
        const bits = common(write, own);
        written.push(bits);
        this.follow(member, writer, cut(write, bits), joined);
      }
    }
    const untraced: Doubt | undefined = wiring.untraced.has(signal)
      ? { cause: "unresolved-name", site: signal.site }
      : undefined;
    // What stands outside any module is not elaborated, so what drives a net there is not known.
    const isShared = signal.scope.kind.shared && signal.storage !== "variable";
    const shared: Doubt | undefined = isShared
      ? { cause: "shared-variable", name: signal.name, site: signal.site }
      : undefined;
    const doubt = untraced ?? shared ?? (signal.direction === "input" ? undefined : instance.of.hidden);
    if (doubt) return this.unknown(member, doubt);
    if (signal.storage !== "variable" || signal.direction !== "output") return;
    const source: Source = { kind: "unwritten", scope: signal.scope, at: signal.declaration };
    for (const bits of without(own, written))
      this.claim(member, wire, { ...bits, from: bits.lsb, source, doubt: undefined });
  }

  /** Goes up through a port that joins, unless the walk came down through it. Says whether the port does join. */
  private climb(member: Member): boolean {
    const { wire, from, shift } = member;
    const { above } = wire.instance;
    if (!above || wire.signal.direction === undefined) return false;
    if (from?.link.port?.child === above.child && from.link.instance === above.parent) return from.link.kind !== "feed";
    const links = this.nets.wiring.upLinks(wire);
    if (!links && wire.signal.storage !== "variable")
      this.unknown(member, { cause: "bits", name: wire.signal.name, site: above.child.scope.site(above.child.node) });
    const kind = wire.signal.direction === "input" ? "input" : "join";
    const link: Link = { kind, instance: above.parent, mayBeDeaf: links?.[0]?.mayBeDeaf };
    const joining = links?.filter(({ joins }) => joins) ?? [];
    for (const { outer, lsb, width, from: inner } of joining)
      this.reach(outer, common(member, { lsb: inner - shift, width }), shift + lsb - inner, { member, link });
    return joining.length > 0;
  }

  private follow(member: Member, writer: Writer, write: Write, isJoined: boolean): void {
    const { source, doubt } = write;
    if (!doubt && source.kind === "port") this.descend(member, writer, write, source);
    else if (!doubt && source.kind === "join") this.cross(member, writer, write, source);
    else this.claim(member, writer, write, source.kind === "outside" && isJoined ? "joined-input" : undefined);
  }

  private descend(
    member: Member,
    writer: Writer,
    write: Write,
    { child, port, target, scope }: SourceOf<"port">,
  ): void {
    const inside = Math.min(Math.max(bitsOf(port).width - write.from, 0), write.width);
    const joins = portJoins(child, port, target, writer.signal);
    if (port.direction === "input" && !joins) {
      const doubt: Doubt = { cause: "driven-input", name: port.name, site: scope.site(target) };
      if (writer.signal.storage !== "variable") this.claim(member, writer, { ...write, doubt });
      return;
    }
    if (!joins && writer.signal.type.twoState) return this.claim(member, writer, write, "conversion");
    if (inside < write.width) {
      this.claim(member, writer, cut(write, { lsb: write.lsb + inside, width: write.width - inside }), "extension");
    }
    if (inside === 0) return;
    if (!joins) this.claim(member, writer, cut(write, { lsb: write.lsb, width: inside }), "feed");
    const kind = !joins ? "feed" : port.direction === "input" ? "input" : "join";
    const link: Link = { kind, instance: writer.instance, port: { child, connection: target, signal: writer.signal } };
    const lsb = write.lsb - member.shift;
    this.reach(writer.instance.below(child).wire(port), { lsb, width: inside }, write.from - lsb, { member, link });
  }

  private cross(member: Member, writer: Writer, write: Write, join: SourceOf<"join">): void {
    const { other, element, scope } = join;
    const pieces = farEndOf(join);
    const wires = pieces
      ?.map(({ signal }) => this.nets.wiring.wireOf(writer.instance, signal))
      .filter((wire) => wire !== undefined);
    if (!pieces || wires?.length !== pieces.length)
      return this.claim(member, writer, {
        ...write,
        doubt: { cause: "bits", name: writer.signal.name, site: scope.site(other) },
      });
    const link: Link = { kind: element ? "switch" : "join", instance: writer.instance };
    const offset = write.lsb - member.shift - write.from;
    pieces.forEach(({ lsb, width, from }, at) => {
      const bits = common({ lsb: from + offset, width }, { lsb: write.from + offset, width: write.width });
      this.reach(wires[at], bits, lsb - from - offset, { member, link });
    });
  }

  private unknown(member: Member, doubt: Doubt): void {
    const { scope, declaration: at } = member.wire.signal;
    const source: Source = { kind: "unknown", scope, at, target: undefined, doubt };
    this.claim(member, member.wire, { ...ownBits(member), from: 0, source, doubt });
  }

  private claim(
    member: Member,
    { instance, signal }: Writer,
    { lsb, width, from, source, doubt }: Write,
    role?: Claim["role"],
  ): void {
    this.nets.budget.spend(UNITS_PER_CLAIM);
    this.claims.push({ lsb: lsb - member.shift, width, member, instance, signal, source, from, doubt, role });
  }
}
