import { type Bit, type Circuit, FALSE, not, TRUE } from "../logic/circuit";
import { strengthRank } from "../logic/strength";
import type { Driver } from "./drivers";

/** What a wired net makes of 0 against 1. */
const WINNERS: Readonly<Record<string, Bit | undefined>> = { wand: FALSE, triand: FALSE, wor: TRUE, trior: TRUE };

/** The level that wins where these meet, if any of them comes through a wand or a wor. */
export const winnerAmong = (drivers: readonly Driver[]): Bit | undefined =>
  WINNERS[drivers.flatMap(({ through }) => through).find((storage) => WINNERS[storage] !== undefined) ?? ""];

/** One bit of a net as logic. It is `undecided` where no driver is on, or two fight. */
export function netValue(circuit: Circuit, drivers: readonly Driver[], bit: number, undecided: Bit): Bit {
  const strengths = [...new Set(drivers.flatMap((driver) => driver.strengths))].filter((each) => each !== "highz");
  const data = drivers.map((driver) => (driver.on === FALSE ? FALSE : driver.data(bit - driver.lsb)));
  const fought = winnerAmong(drivers) ?? undecided;
  let value = undecided;
  for (const strength of strengths.sort((a, b) => strengthRank(a) - strengthRank(b))) {
    const [low, high] = [0, 1].map((level) =>
      circuit.any(
        drivers.map((driver, at) =>
          driver.strengths[level] === strength ? circuit.and(driver.on, level ? data[at] : not(data[at])) : FALSE,
        ),
      ),
    );
    value = circuit.mux(high, circuit.mux(low, fought, TRUE), circuit.and(not(low), value));
  }
  return value;
}
