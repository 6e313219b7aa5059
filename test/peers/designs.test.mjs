// Random whole designs, whose verdicts are held against Icarus over many clock cycles. XZLINT_ROUNDS asks for more seeds.
import { expect, test } from "vitest";
import { randomDesign } from "./random-design/index.mjs";
import { describeBreach, judge } from "./random-design/judge.mjs";
import { randomSource } from "./random-verilog.mjs";

const ROUNDS = Number(process.env.XZLINT_ROUNDS ?? 8);
const DESIGNS_PER_ROUND = 100;

test.each(Array.from({ length: ROUNDS }, (_, seed) => seed))("Icarus confirms every verdict, seed %i", async (seed) => {
  const random = randomSource(seed);
  const designs = Array.from({ length: DESIGNS_PER_ROUND }, (_, at) =>
    randomDesign(random, `m${at}`, { depth: 2 + (at % 4), icarusOnly: at % 3 === 0 }),
  );
  const { nets, broken } = await judge(designs);
  broken.sort((one, other) => one.design.source.length - other.design.source.length);
  for (const promise of new Set(broken.map((each) => each.promise))) {
    const breaches = broken.filter((each) => each.promise === promise);
    expect.soft(breaches.length, `Broken: ${promise}. The smallest:\n${describeBreach(breaches[0])}\nDesigns`).toBe(0);
  }
  const verdicts = new Set(nets.map(({ verdict }) => verdict));
  expect([...verdicts].sort()).toEqual(["conflict", "exclusive", "single", "unproved", "wired"]);
});
