// Phrases that several rules share.

import type { Conflict, Party } from "../src/analysis/buses/conflicts";
import type { Use } from "../src/analysis/placement/uses";
import type { Related, Remark, Subject } from "./define-rule";

/** `z in 4'b10z1`. Many who write `?` do not know that it is a z. */
export const zIn = ({ text }: Use): string => `${text.includes("?") ? "? (a z)" : "z"} in ${text}`;

/** `x in 4'b10x1`. */
export const states = (use: Use): string => (use.value.hasX ? `x in ${use.text}` : zIn(use));

export const bits = (count: number): string => (count === 1 ? "1 bit" : `${count} bits`);

/** The later driver of a conflict, at which it is reported. */
export const thisOne = ({ later }: Conflict): string =>
  later.noun.startsWith("instance ") ? later.noun : `this ${later.noun}`;

/** The earlier driver of a conflict, as it is named after "this ...". */
export function another({ earlier, later }: Conflict): string {
  if (earlier.noun.startsWith("instance ")) return earlier.noun;
  if (earlier.noun === "input port") return "whatever is connected to this input port";
  if (earlier.noun.includes(" ")) return `the ${earlier.noun}`;
  return `an earlier ${earlier.noun === later.noun ? "one" : earlier.noun}`;
}

export const when = ({ witness }: Conflict): string => (witness === "" ? "" : ` when ${witness}`);

const onWhen = ({ enable }: Party): string => (enable === undefined ? "" : `, on when ${enable}`);

/** At the later driver, with the earlier one and the statements behind both as related places. */
export function reportConflict(
  report: (subject: Subject, remark: Remark) => void,
  { earlier, later }: Conflict,
  remark: Remark,
): void {
  const behind = (party: Party): Related[] =>
    party.inner ? [{ span: party.inner, message: `${party.noun} drives it here${onWhen(party)}` }] : [];
  const other = { span: earlier.span, message: `the other driver${earlier.inner ? "" : onWhen(earlier)}` };
  report({ span: later.span, related: [other, ...behind(earlier), ...behind(later)] }, remark);
}
