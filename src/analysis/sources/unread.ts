// What text that a run has not read could change: a header that is missing, or the design around a top.

import { tokenize } from "../../syntax/lexer";
import type { Instance } from "../../model/instance";
import type { Inquiry } from "./inquiry";

/** A file that the run was not given instantiates its top. */
export const hasUnreadParent = ({ bounds }: Inquiry, instance: Instance): boolean =>
  bounds.isUsedElsewhere(instance.ancestorAt(0).of.module);

/** Its top was taken for one only because nothing in a folder or a list instantiates it, as with any module of a library. */
export const hasGuessedTop = ({ bounds }: Inquiry): boolean => bounds.tops.length === 0 && !bounds.isLoose;

/** A header that is missing may have chosen other `ifdef branches, and so other widths. */
export function mayHaveOtherWidths({ of: { module, unit } }: Instance): boolean {
  const { gaps, inactive } = unit.source;
  return gaps.length > 0 && inactive.some(({ offset }) => offset >= gaps[0] && offset < module.whole.end);
}

/** Whether an `ifdef branch that is left out names it, where text that was not read may define the macro. */
export function mayBeSwitchedOn(inquiry: Inquiry, instance: Instance, name: string): boolean {
  const {
    module: { whole },
    unit: { source },
  } = instance.of;
  const isNamedIn = (text: string): boolean => {
    const { count, starts, ends } = tokenize(text);
    return starts.subarray(0, count).some((start, at) => text.slice(start, ends[at]) === name);
  };
  const last = source.inactive.findLast(
    ({ offset, text }) => offset > whole.start && offset < whole.end && text.includes(name) && isNamedIn(text),
  );
  return last !== undefined && (source.gaps.some((gap) => gap <= last.offset) || hasUnreadParent(inquiry, instance));
}
