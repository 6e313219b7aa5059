import fc from "fast-check";
import { expect, test } from "vitest";
import { FOG, GOAL, leadsToGoal, Point } from "../../src/model/reading/search";

const SIZE = 12;
const step = fc.oneof(
  { arbitrary: fc.nat(SIZE - 1), weight: 20 },
  { arbitrary: fc.constantFrom(GOAL, FOG), weight: 1 },
);
const graph = fc.array(fc.array(step, { maxLength: 3 }), { minLength: SIZE, maxLength: SIZE });

function plainAnswer(edges, start) {
  const reached = new Set([start]);
  for (const at of reached) for (const next of edges[at] ?? []) reached.add(next);
  return reached.has(GOAL) ? "yes" : reached.has(FOG) ? "unknown" : "no";
}

test("questions in any order get the answers of a plain search, and each point is expanded once at most", () => {
  const property = fc.property(graph, fc.array(fc.nat(SIZE - 1), { minLength: SIZE }), (edges, questions) => {
    const expanded = [];
    const points = edges.map(
      (own, at) => new Point(() => (expanded.push(at), own.map((next) => points[next] ?? next))),
    );
    for (const at of questions) expect(leadsToGoal(points[at])).toBe(plainAnswer(edges, at));
    expect(new Set(expanded).size).toBe(expanded.length);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

test("a search that is broken off can be made again", () => {
  let fails = true;
  const last = new Point(() => {
    if (fails) throw new Error("out of budget");
    return [GOAL];
  });
  const first = new Point(() => [last]);
  expect(() => leadsToGoal(first)).toThrow("out of budget");
  fails = false;
  expect(leadsToGoal(first)).toBe("yes");
});
