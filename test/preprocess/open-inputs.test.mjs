import { expect, test } from "vitest";
import { preprocessTop } from "./harness.mjs";

/** The level in force at each `@`. */
const levelsOf = ({ text, openInputPulls }) =>
  [...text.matchAll(/@/g)].map(({ index }) => openInputPulls.findLast(({ offset }) => offset <= index)?.level ?? "z");

test.each([
  ["@ `unconnected_drive pull1 @ `nounconnected_drive @", "z1z"],
  ["`unconnected_drive /* spare */ pull0 @ `unconnected_drive\npull1 @ `resetall @", "01z"],
  ["`define UP pull1\n`unconnected_drive `UP @", "1"],
  ["`ifdef A `unconnected_drive pull1 `endif @", "z"],
  ["@ /* synthesis off */ some text `unconnected_drive pull0 /* synthesis on */@", "z0"],
])("%j", (source, levels) => {
  expect(levelsOf(preprocessTop(source)).join("")).toBe(levels);
});

test("the level carries on from files in order, and not from those of a folder", () => {
  const files = { "rtl/a.v": "`unconnected_drive pull1", "b.v": "", "rtl/top.v": "@" };
  expect(levelsOf(preprocessTop(files, ["rtl/a.v", "b.v", "rtl/top.v"]))).toEqual(["1"]);
  expect(levelsOf(preprocessTop(files, ["rtl"]))).toEqual(["z"]);
});
