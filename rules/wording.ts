// Phrases that several rules share.

import type { Use } from "../src/analysis/placement/uses";

/** `z in 4'b10z1`. Many who write `?` do not know that it is a z. */
export const zIn = ({ text }: Use): string => `${text.includes("?") ? "? (a z)" : "z"} in ${text}`;

/** `x in 4'b10x1`. */
export const states = (use: Use): string => (use.value.hasX ? `x in ${use.text}` : zIn(use));

export const bits = (count: number): string => (count === 1 ? "1 bit" : `${count} bits`);
