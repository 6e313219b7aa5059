// How the drivers of one bit resolve (IEEE 1800 28.12), as logic.

import { type Bit, type Circuit, FALSE, not, TRUE } from "../logic/circuit";
import { type Strength, strengthRank } from "../logic/strength";
import { STRONG, type Strengths, strengthsOf } from "./gates";
import { type Claim, type Member, type Net, pathOf } from "./net";

/** What a wired net makes of 0 against 1. */
const WINNERS: Readonly<Record<string, Bit | undefined>> = { wand: FALSE, triand: FALSE, wor: TRUE, trior: TRUE };

export const isWiredType = (storage: string): boolean => WINNERS[storage] !== undefined;

/** The level that wins a fight, where every tool agrees: the net itself is a wand or a wor, and no part of it is the other. */
export function winnerOn({ wire }: Net, claims: readonly Claim[]): Bit | undefined {
  const winner = WINNERS[wire.signal.storage];
  const agrees = ({ wire: each, from }: Member): boolean =>
    (WINNERS[each.signal.storage] ?? winner) === winner && from?.link.kind !== "switch";
  return claims.every(({ member }) => pathOf(member).every(agrees)) ? winner : undefined;
}

/** How strong a claim is when it arrives at a member nearer to the net's own wire, or else at that wire. */
export function strengthsAt({ member, source, signal }: Claim, at: Member | undefined): Strengths {
  const own = strengthsOf(source, signal);
  if (own === STRONG) return own;
  const links = pathOf(member, at).map(({ from }) => from?.link.kind);
  const arriving = (strength: Strength): Strength =>
    strength !== "highz" && (links.includes("feed") || (strength === "supply" && links.includes("switch")))
      ? "strong"
      : strength;
  return [arriving(own[0]), arriving(own[1])];
}

export interface Force {
  readonly on: Bit;
  readonly data: Bit;
  readonly strengths: Strengths;
}

/** It is `idle` where no driver is on, and `fought` where the strongest disagree. */
export function netValue(circuit: Circuit, forces: readonly Force[], idle: Bit, fought: () => Bit): Bit {
  const strengths = [...new Set(forces.flatMap((force) => force.strengths))].filter((each) => each !== "highz");
  let value = idle;
  for (const strength of strengths.sort((a, b) => strengthRank(a) - strengthRank(b))) {
    const at = (level: number): Force[] => forces.filter((force) => force.strengths[level] === strength);
    const [lows, highs] = [at(0), at(1)];
    if (lows.length === 1 && highs.length === 1 && lows[0] === highs[0]) {
      value = circuit.mux(lows[0].on, lows[0].data, value);
      continue;
    }
    const low = circuit.any(lows.map(({ on, data }) => circuit.and(on, not(data))));
    const high = circuit.any(highs.map(({ on, data }) => circuit.and(on, data)));
    value = circuit.mux(high, low === FALSE ? TRUE : circuit.mux(low, fought(), TRUE), circuit.and(not(low), value));
  }
  return value;
}
