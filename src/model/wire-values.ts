// What one bit of a wire is, given what drives its net.

import { isMereSuspicion, sourcesOf } from "../elaborate/source";
import { type Bit, FALSE, not, TRUE } from "../logic/circuit";
import type { Doubt } from "../semantics/doubt";
import { holdsBit } from "./bits";
import { isAtom } from "./stretches";
import type { Strengths } from "./gates";
import type { Wire } from "./instance";
import type { Model } from "./model";
import { type Claim, type Net, pathOf } from "./net";
import { netValue, strengthsAt, winnerOn } from "./net-value";
import { isPlainInput, type UpLink } from "./wiring";

/** An output that acts as an assignment gives what its module drives, but read inside it may hear the parent too. */
export type Side = "inside" | "outside";

const readBack = ({ signal: { name, site } }: Wire): Doubt => ({ cause: "read-back", name, site });

export class WireValues {
  constructor(private readonly model: Model) {}

  value(wire: Wire, bit: number, side: Side): Bit {
    const { origins, nets, drives } = this.model;
    const { signal } = wire;
    if (signal.alsoSet === "loop" || signal.nettype || isAtom(signal))
      return origins.at(wire, bit, "unanalysed", { cause: "value", site: signal.site });
    const direct = this.direct(wire, bit);
    if (direct !== undefined) return direct;
    const link = this.linkAt(wire, bit);
    if (link?.joins) return this.heardThrough(link, wire, bit);
    const net = nets.of(wire);
    const claims = net.at(bit);
    const known = claims.filter(({ doubt }) => !doubt);
    const isVariable = signal.storage === "variable";
    // A variable that is seen to have a driver cannot have an instance's output for a second one.
    const doubts = claims.flatMap(({ doubt }) =>
      doubt && !(isVariable && known.length > 0 && doubt.cause === "missing-module") ? [doubt] : [],
    );
    const seen = doubts.find((doubt) => !isMereSuspicion(doubt));
    if (seen) return origins.at(wire, bit, "unanalysed", seen);
    const doubt = doubts.at(0) ?? (isVariable ? undefined : this.readBackDoubt(wire, link, side));
    const isExposed = net.exposed.some((member) => holdsBit(member, bit));
    if (known.length === 0 && doubt) return this.unseen(wire, bit, doubt);
    if (known.length === 0 && isExposed) return origins.at(wire, bit, "free");
    if (known.length === 0 && isVariable) return drives.unwritten(wire, bit);
    const value = this.resolved(net, known, bit, isExposed, doubt);
    const mayBeUnheard = known.some(({ member }) => pathOf(member).some(({ from }) => from?.link.mayBeDeaf));
    return doubt || mayBeUnheard ? this.doubted(value, wire, bit, doubt ?? readBack(wire)) : value;
  }

  floats(wire: Wire, bit: number, side: Side): Bit {
    const { logic, nets, drives, circuit } = this.model;
    if (isPlainInput(wire.signal)) return drives.inputReleased(wire, bit);
    const link = this.linkAt(wire, bit);
    if (link?.joins) return logic.floats(link.outer, link.lsb + bit - link.from);
    const net = nets.of(wire);
    // The world outside may be driving it, so what is read from it is data.
    if (net.exposed.some((member) => holdsBit(member, bit))) return FALSE;
    const claims = net.at(bit);
    if (claims.some(({ doubt }) => doubt && !isMereSuspicion(doubt))) return logic.unseenZ();
    const known = claims.filter(({ doubt }) => !doubt);
    const isVariable = wire.signal.storage === "variable";
    if (claims.length === 0 && isVariable) return drives.startsAsZ(wire, bit) ? TRUE : FALSE;
    if (known.some(({ member }) => member.wire.signal.storage === "trireg")) return FALSE;
    const off = circuit.all(known.map((claim) => drives.released(claim, bit - claim.lsb) ?? logic.unseenZ()));
    const isSure = known.length === claims.length && !this.readBackDoubt(wire, link, side);
    return isSure || off === FALSE ? off : circuit.and(off, logic.unseenZ());
  }

  /** Nearly every wire is an input, or has one source that writes all of it. No net need be gathered for those. */
  private direct(wire: Wire, bit: number): Bit | undefined {
    const { drives, wiring, local, logic } = this.model;
    const { signal, instance } = wire;
    if (isPlainInput(signal)) return drives.inputValue(wire, bit);
    const sources = sourcesOf(signal);
    const [source] = sources;
    const isOwn =
      !instance.of.hidden && !instance.isOutside && signal.direction !== "ref" && signal.direction !== "inout";
    if (!isOwn || sources.length !== 1) return undefined;
    const isVariable = signal.storage === "variable";
    if (source.kind === "process")
      return isVariable ? drives.variableValue({ instance, signal, source }, wire, bit) : undefined;
    if ((source.kind !== "assign" && source.kind !== "port") || source.target.kind !== "name") return undefined;
    if (source.kind === "port") {
      const inner = instance.below(source.child).wire(source.port);
      return wiring.drivesAlone(inner) ? logic.valueOf(inner, bit) : undefined;
    }
    const word =
      isVariable || signal.direction === undefined || wiring.drivesAlone(wire)
        ? local.outputOf(source, signal)
        : undefined;
    return word && !word.hollow ? logic.follow(instance, word.bits[bit]) : undefined;
  }

  private resolved(net: Net, claims: readonly Claim[], bit: number, isExposed: boolean, doubt: Doubt | undefined): Bit {
    const { origins, drives, circuit } = this.model;
    const { wire } = net;
    const undecided = (): Bit =>
      origins.at(wire, bit, "undecided", { cause: "x-value", name: wire.signal.name, site: wire.signal.site });
    const [first] = claims;
    if (
      claims.length === 1 &&
      first.source.kind === "process" &&
      first.source.clocked &&
      first.member.wire.signal.storage === "variable"
    )
      return origins.at(first.member.wire, bit + first.member.shift, "register");
    if (claims.length === 1 && !isExposed && drives.isSolid(first)) return drives.data(first, bit - first.lsb);
    if (claims.length > 1 && claims.some(({ member }) => member.wire.signal.storage === "variable")) {
      const arePorts = claims.every(({ source }) => source.kind === "process" && source.clocked);
      return arePorts ? origins.at(wire, bit, "register") : undecided();
    }
    const strength = claims.find((claim) => drives.passesStrength(claim));
    if (strength)
      return origins.at(wire, bit, "unanalysed", {
        cause: "passed-strength",
        site: strength.source.scope.site(strength.source.at),
      });
    const forces = claims.map((claim) => {
      const released = drives.released(claim, bit - claim.lsb);
      const on = released === undefined ? TRUE : not(origins.certainly(released));
      return {
        on,
        data: on === FALSE ? FALSE : drives.data(claim, bit - claim.lsb),
        strengths: strengthsAt(claim, undefined),
      };
    });
    const isCharged = [wire, ...claims.map(({ member }) => member.wire)].some(
      ({ signal }) => signal.storage === "trireg",
    );
    const open = doubt ?? (isCharged ? ({ cause: "value", site: wire.signal.site } as const) : undefined);
    const idle = isExposed ? origins.at(wire, bit, "free") : open ? this.unseen(wire, bit, open) : undecided();
    // The outside overrides a pull, but is trusted not to fight a strong driver.
    const felt = isExposed
      ? forces.map((force) => ({ ...force, on: circuit.and(force.on, isStrongFor(force.strengths, force.data)) }))
      : forces;
    return netValue(circuit, felt, idle, () => winnerOn(net, claims) ?? undecided());
  }

  private heardThrough({ outer, lsb, from, mayBeDeaf }: UpLink, wire: Wire, bit: number): Bit {
    const { logic, nets } = this.model;
    const { instance } = wire;
    const at = lsb + bit - from;
    const value = logic.valueOf(outer, at);
    const isOutside = (claim: Claim): boolean => !claim.doubt && claim.instance.ancestorAt(instance.depth) !== instance;
    return mayBeDeaf && nets.of(outer).at(at).some(isOutside) ? this.doubted(value, wire, bit, readBack(wire)) : value;
  }

  private doubted(value: Bit, wire: Wire, bit: number, doubt: Doubt): Bit {
    const { origins, circuit } = this.model;
    return circuit.mux(origins.at(wire, 0, "guard", doubt), this.unseen(wire, bit, doubt), value);
  }

  /** What a module that we cannot see gives is as good as an input. What we failed to follow is not. */
  private unseen(wire: Wire, bit: number, doubt: Doubt): Bit {
    const isUnseen = doubt.cause === "missing-module" || doubt.cause === "black-box" || doubt.cause === "rival-modules";
    return this.model.origins.at(wire, bit, isUnseen ? "unseen" : "unanalysed", doubt);
  }

  private linkAt(wire: Wire, bit: number): UpLink | undefined {
    const { wiring } = this.model;
    return wiring.drivesAlone(wire)
      ? undefined
      : wiring.upLinks(wire)?.find(({ from, width }) => holdsBit({ lsb: from, width }, bit));
  }

  /**
   * Where an output acts as an assignment, some tools let it hear the parent's other drivers all the same. A variable
   * that a process writes keeps its own value in all of them.
   */
  private readBackDoubt(wire: Wire, link: UpLink | undefined, side: Side): Doubt | undefined {
    if (!link || side === "outside" || wire.signal.direction !== "output" || link.signal.storage === "variable")
      return undefined;
    const [only, second] = sourcesOf(link.outer.signal);
    const isAlone = only?.kind === "port" && !second && link.outer.signal.direction === undefined;
    const isProcedural = sourcesOf(wire.signal).every(({ kind }) => kind === "process" || kind === "afar");
    return isAlone || (wire.signal.storage === "variable" && isProcedural) ? undefined : readBack(wire);
  }
}

function isStrongFor(strengths: Strengths, data: Bit): Bit {
  const [low, high] = strengths.map((each) => each === "strong" || each === "supply");
  return low && high ? TRUE : high ? data : low ? not(data) : FALSE;
}
