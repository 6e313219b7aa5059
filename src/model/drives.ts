// What one claim gives its net: when it lets go, and otherwise what it drives.

import type { SourceOf } from "../elaborate/source";
import { type Bit, FALSE, TRUE } from "../logic/circuit";
import { strengthRank } from "../logic/strength";
import { orUnknown } from "../semantics/evaluation/values";
import { bitsOf, piecesOf } from "./stretches";
import { isMosSwitch, strengthsOf } from "./gates";
import type { Instance, Wire } from "./instance";
import { remembered } from "../logic/memo";
import type { Model } from "./model";
import type { Claim } from "./net";
import { openValue } from "./open-inputs";
import { SEEN_Z, UNSEEN_Z } from "./passes";
import type { Holder } from "./state";
import { isPlainInput } from "./wiring";
import type { Expression } from "../syntax/tree";
import type { Scope } from "../semantics/scope";

const LEVELS: Readonly<Record<string, Bit | undefined>> = { 0: FALSE, 1: TRUE };

export class Drives {
  private readonly weakSwitches = new Map<Claim, boolean>();

  constructor(private readonly model: Model) {}

  /** Why it may give z, as flags; 0 if it never does. */
  zFlags({ instance, source, signal, role }: Claim): number {
    const isSolid =
      role === "conversion" || (role === "extension" && source.kind === "port" && !source.port.type.signed);
    return isSolid || signal.type.twoState ? 0 : this.model.reach.ofSource(instance, source, signal);
  }

  /** Its data is the net's value by itself: it never lets go, or it only copies, and then its data is undecided too. */
  isSolid(claim: Claim): boolean {
    const { source, signal, role } = claim;
    if (source.kind === "port") return role !== undefined;
    if (source.kind === "outside" || source.kind === "process" || source.kind === "unwritten") return false;
    return source.kind === "net" || this.model.local.outputOf(source, signal)?.hollow !== true;
  }

  /** When it gives z, by position among its own bits. Undefined if it may, but that could not be worked out. */
  released(claim: Claim, position: number): Bit | undefined {
    const { logic, local, state } = this.model;
    const { instance, source, signal, member } = claim;
    const flags = this.zFlags(claim);
    const at = claim.from + position;
    if (flags === 0) return FALSE;
    if (source.kind === "port")
      return logic.floats(
        instance.below(source.child).wire(source.port),
        Math.min(at, bitsOf(source.port).width - 1),
        "outside",
      );
    if (source.kind === "outside") return this.inputReleased(member.wire, at);
    if (source.kind === "unwritten") return this.startsAsZ(member.wire, at) ? TRUE : FALSE;
    const word = local.outputOf(source, signal);
    if (!word) return flags & (SEEN_Z | UNSEEN_Z) ? undefined : logic.unseenZ();
    if (source.kind === "process" && source.clocked) return state.keptZ({ instance, source, signal }, member.wire, at);
    return logic.follow(instance, word.released?.[at] ?? FALSE);
  }

  /** What it drives when it does not let go. */
  data(claim: Claim, position: number): Bit {
    const { logic, local, origins, state } = this.model;
    const { instance, source, signal, member } = claim;
    const at = claim.from + position;
    switch (source.kind) {
      case "port": {
        const { width, signed } = source.port.type;
        return at >= width && !signed
          ? FALSE
          : logic.valueOf(instance.below(source.child).wire(source.port), at >= width ? width - 1 : at, "outside");
      }
      case "outside":
        return this.inputValue(member.wire, at);
      case "net":
        return signal.storage.endsWith("1") ? TRUE : FALSE;
      case "unwritten":
        return this.unwritten(member.wire, at);
      case "process":
        if (source.clocked) return state.registerData({ instance, source, signal }, member.wire, at);
    }
    const bit = local.outputOf(source, signal)?.bits[at];
    if (bit !== undefined) return logic.follow(instance, bit);
    return origins.at(member.wire, claim.lsb + member.shift + position, "unanalysed", {
      cause: "value",
      site: source.scope.site(source.at),
    });
  }

  /** A bit of a variable that this process alone may write. */
  variableValue(holder: Holder, wire: Wire, bit: number): Bit {
    const { logic, local, origins } = this.model;
    const { instance, source, signal } = holder;
    const word = local.outputOf(source, signal);
    if (word?.bits[bit] === local.processOf(source).world.previousBit(signal, bit, false) && !word.hollow)
      return this.unwritten(wire, bit);
    if (source.clocked) return origins.at(wire, bit, "register");
    if (!word) return origins.at(wire, bit, "unanalysed", { cause: "value", site: source.scope.site(source.at) });
    const released = word.hollow ? logic.follow(instance, word.released?.[bit] ?? FALSE) : FALSE;
    return this.orUndecided(released, logic.follow(instance, word.bits[bit]), wire, bit);
  }

  /** A variable that nothing writes keeps what it starts with. */
  unwritten(wire: Wire, bit: number): Bit {
    const { origins, initials } = this.model;
    const { name, site } = wire.signal;
    const start = initials.of(wire.instance.of, wire.signal)?.[bit];
    if (start === undefined) return origins.at(wire, bit, "unanalysed", { cause: "value", site });
    return LEVELS[start] ?? origins.at(wire, bit, "dont-care", { cause: "x-value", name, site });
  }

  startsAsZ({ instance, signal }: Wire, bit: number): boolean {
    return this.model.initials.of(instance.of, signal)?.[bit] === "z";
  }

  /** What the parent, or the world outside, gives an input. */
  inputValue(wire: Wire, bit: number): Bit {
    const { logic, local, origins } = this.model;
    const { instance, signal } = wire;
    if (!instance.above || instance.isTop) return origins.at(wire, bit, "free");
    const { parent, child } = instance.above;
    const word = local.inputOf(child, signal);
    if (word) {
      const released = word.hollow ? logic.follow(parent, word.released?.[bit] ?? FALSE) : FALSE;
      return this.orUndecided(released, logic.follow(parent, word.bits[bit]), wire, bit);
    }
    const open = child.connections.has(signal) ? undefined : openValue(child, signal)?.[bit];
    if (open === undefined)
      return origins.at(wire, bit, "unanalysed", { cause: "value", site: child.scope.site(child.node) });
    return (
      LEVELS[open] ??
      origins.at(wire, bit, "dont-care", { cause: "x-value", name: signal.name, site: child.scope.site(child.node) })
    );
  }

  inputReleased({ instance, signal }: Wire, bit: number): Bit {
    const { logic, local } = this.model;
    if (!instance.above || instance.isTop) return FALSE;
    const { parent, child } = instance.above;
    const word = local.inputOf(child, signal);
    if (word) return logic.follow(parent, word.released?.[bit] ?? FALSE);
    const open = child.connections.has(signal) ? undefined : openValue(child, signal)?.[bit];
    return open === undefined ? logic.unseenZ() : open === "z" ? TRUE : FALSE;
  }

  /** A MOS switch passes on the strength of its data, which is followed only as far as to see that it is strong. */
  passesStrength(claim: Claim): boolean {
    if (!isMosSwitch(claim.source)) return false;
    return remembered(this.weakSwitches, claim, () => {
      const wires = new Set<Wire>();
      const add = (instance: Instance, expression: Expression | undefined, scope: Scope): void => {
        for (const { signal } of (expression && orUnknown(() => piecesOf(expression, scope))) ?? []) {
          const wire = this.model.wiring.wireOf(instance, signal);
          if (wire && signal.storage !== "variable") wires.add(wire);
        }
      };
      const addData = ({ instance, source }: Claim): void =>
        add(instance, (source as SourceOf<"gate">).node.connections[1]?.value, source.scope);
      addData(claim);
      for (const wire of wires) {
        const { above } = wire.instance;
        if (isPlainInput(wire.signal) && above)
          add(above.parent, above.child.connections.get(wire.signal), above.child.scope);
        for (const other of this.model.nets.of(wire).claims.filter(({ member }) => !member.isFed)) {
          const strengths = strengthsOf(other.source, other.signal);
          if (
            wire.signal.storage === "trireg" ||
            strengths.some((each) => each !== "highz" && strengthRank(each) < strengthRank("strong"))
          )
            return true;
          if (isMosSwitch(other.source)) addData(other);
        }
      }
      return false;
    });
  }

  private orUndecided(released: Bit, value: Bit, wire: Wire, bit: number): Bit {
    const { origins, circuit } = this.model;
    const floats = origins.certainly(released);
    if (floats === FALSE) return value;
    return circuit.mux(
      floats,
      origins.at(wire, bit, "undecided", { cause: "x-value", name: wire.signal.name, site: wire.signal.site }),
      value,
    );
  }
}
