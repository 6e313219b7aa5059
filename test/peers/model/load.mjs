// Builds the hardware model of a design, and lists the words of it that a test bench can name.
import { elaborate } from "../../../src/elaborate/hierarchy";
import { Budget } from "../../../src/logic/budget";
import { Model } from "../../../src/model/model";
import { wordAround } from "../../../src/model/origins";
import { readSources } from "../../../src/run/analyse-sources";
import { requestOf } from "../../../src/run/library-options";
import { Parsing } from "../../../src/run/parsing";
import { planRun } from "../../../src/run/plan-run";
import { Library } from "../../../src/semantics/library";

/** `options` are those of the library, and name the tops. */
export async function loadModel(paths, options) {
  const plan = planRun(await requestOf(paths, { ...options, config: false, cache: false, jobs: 1 }));
  const parsing = new Parsing(plan.options, undefined);
  const { units } = await readSources(plan.input, plan.options, parsing, undefined).finally(() => parsing.close());
  return new Model(elaborate(new Library(units), plan.input.tops), new Budget());
}

/** Simulators number unnamed blocks in their own ways, and a port expression or an unnamed block's variable has no name. */
function canBeNamed({ name, instance, signal }) {
  const { scope, declaration, lifetime } = signal;
  const isInUnnamedBlock = lifetime === "block" && scope.kind.path === scope.parent.kind.path;
  return (
    !name.includes("genblk") &&
    !isInUnnamedBlock &&
    scope.meanings.get(declaration.name) === signal &&
    !instance.isOutside
  );
}

/** Each vector, and each element of an array, as `{ name, wire, lsb, width }`. */
export function wordsOf(top) {
  const instances = [top];
  for (const instance of instances) instances.push(...instance.of.children.map((child) => instance.below(child)));
  const wires = instances.flatMap((instance) => instance.of.signals.map((signal) => instance.wire(signal)));
  return wires.filter(canBeNamed).flatMap((wire) => {
    const words = [];
    for (let bit = 0; bit < wire.signal.type.width; bit += words.at(-1).width)
      words.push({ ...wordAround(wire, bit), wire });
    return words;
  });
}
