// What the built-in gates and switches give, and what strengths make of a value.

import type { Source } from "../elaborate/source";
import { type Bit, type Circuit, FALSE, not, TRUE } from "../logic/circuit";
import type { Strength } from "../logic/strength";
import { parity } from "../logic/words";
import { type Values, type Word, wordOf } from "../semantics/evaluation/values";
import type { Signal } from "../semantics/signal";

/** For driving 0, and for driving 1. */
export type Strengths = readonly [Strength, Strength];

export const STRONG: Strengths = ["strong", "strong"];

const PULLED_LEVELS: Readonly<Record<string, string | undefined>> = { pulldown: "0", pullup: "1" };

export function strengthsOf(source: Source, signal: Signal): Strengths {
  if (source.kind === "net") return signal.storage.startsWith("supply") ? ["supply", "supply"] : ["pull", "pull"];
  const written = source.kind === "assign" ? source.strengths : source.kind === "gate" ? source.node.strengths : [];
  const isResistive = source.kind === "gate" && source.node.gate && /^(pull|r.mos)/.test(source.node.of);
  if (written.length === 0 && !isResistive) return STRONG;
  const level = (digit: string): Strength =>
    (written.find((each) => each.endsWith(digit))?.slice(0, -1) as Strength | undefined) ??
    (isResistive ? "pull" : "strong");
  const pulled = source.kind === "gate" && source.node.gate ? PULLED_LEVELS[source.node.of] : undefined;
  return [level(pulled ?? "0"), level(pulled ?? "1")];
}

export const isMosSwitch = (source: Source): boolean =>
  source.kind === "gate" && source.node.gate && source.node.of.endsWith("mos");

/** With a highz strength, a driver lets go instead of driving that level. */
export function weakened(circuit: Circuit, word: Word, strengths: readonly string[]): Word {
  const level = strengths.includes("highz1") ? TRUE : strengths.includes("highz0") ? FALSE : undefined;
  if (level === undefined) return word;
  const released = word.bits.map((bit, at) => circuit.or(word.released?.[at] ?? FALSE, bit ^ not(level)));
  return wordOf(
    word.bits.map(() => not(level)),
    false,
    released,
    true,
  );
}

/** `terminal` gives one of `count` terminals, the output being the first. A switch passes z on; to a gate, it is x. */
export function gateOutput(values: Values, keyword: string, count: number, terminal: (at: number) => Word): Word {
  const { circuit } = values.world;
  const bit = (at: number): Bit => values.operand(terminal(at))[0];
  const switched = (on: Bit): Word => {
    const { bits, released } = terminal(1);
    return wordOf(bits, false, [circuit.or(not(on), released?.[0] ?? FALSE)], true);
  };
  if (keyword.startsWith("pull")) return wordOf([keyword === "pullup" ? TRUE : FALSE]);
  if (keyword.endsWith("nmos")) return switched(bit(2));
  if (keyword.endsWith("pmos")) return switched(not(bit(2)));
  if (keyword.endsWith("cmos")) return switched(circuit.or(bit(2), not(bit(3))));
  const inverts = Number(keyword.startsWith("n") || keyword === "xnor");
  if (keyword === "buf" || keyword === "not") return wordOf([bit(count - 1) ^ inverts]);
  if (keyword.includes("if"))
    return wordOf([bit(1) ^ inverts], false, [keyword.endsWith("1") ? not(bit(2)) : bit(2)], true);
  const inputs = Array.from({ length: count - 1 }, (_, at) => bit(at + 1));
  const joined = keyword.endsWith("and")
    ? circuit.all(inputs)
    : keyword.startsWith("x")
      ? parity(circuit, inputs)
      : circuit.any(inputs);
  return wordOf([joined ^ inverts]);
}
