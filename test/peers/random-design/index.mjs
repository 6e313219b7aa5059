// Seeded random designs. Each is built round one bus, out of parts that are right or have one small slip.
import { randomSource } from "../random-verilog.mjs";
import { drive } from "./drive.mjs";
import { OTHER_BUSES, SHARED_BUSES } from "./buses.mjs";
import { interfaceNet } from "./interfaces.mjs";
import { CLOCKS, INPUTS, newDesign, RESETS, Scope } from "./scope.mjs";
import { asFlattened, asMeant, range } from "./spelling.mjs";

/** Puts the drivers on the top's output, or on a member of an interface that the output watches. */
function buildBus(top, width, depth, { type = "wire", drivers, more, net }) {
  const { design, random } = top;
  if (net || (type === "wire" && drivers.length > 0 && !design.icarusOnly && random.below(4) === 0)) {
    design.bus = net ?? interfaceNet(top, width, drivers);
    top.ports.push({ declaration: `output ${range(width)}seen` });
    top.add(`assign seen = ~${design.bus};`);
  } else {
    design.bus = "bus";
    design.homes.set("bus", top);
    top.ports.push({ declaration: `${random.pick(["output", "output", "inout"])} ${type} ${range(width)}bus` });
    for (const driver of drivers) drive(top, { ...driver, net: "bus" });
  }
  more?.(design.bus, depth);
}

function build(seed, name, { depth = 3, ...options }) {
  const random = randomSource(seed);
  const design = newDesign(random, name, options);
  const top = new Scope(design, name);
  const width = random.pick([1, 2, 2, 3, 4]);
  const bus = top.use(random.below(3) > 0 ? SHARED_BUSES : OTHER_BUSES, width);
  const drivers = bus.drivers.map((driver) => ({ width, stages: [], depth: random.below(depth + 1), ...driver }));
  buildBus(top, width, depth, { ...bus, drivers });
  return { design, bus, width, read: top.finish() };
}

const withoutBlankLines = (text) => text.replace(/^ *\n/gm, "");

/**
 * A design whose top is `name`, and whose other modules start with `name_`. No net is x, but for a fight on the bus,
 * after a few cycles of random inputs with the resets high, and some twenty more with them low.
 *
 * @param random From `randomSource`.
 * @param {object} [options]
 * @param {boolean} [options.icarusOnly] Leaves out interfaces, `alias`, `bind` and streaming.
 * @param {number} [options.depth] The most wrappers round one driver.
 * @param {boolean} [options.careless] Whether there may be a slip. By default, in half of the designs.
 * @param {string[]} [options.without] Parts and slips to leave out, by the names that `parts` and `flaw` give.
 */
export function randomDesign(random, name, options = {}) {
  const { careless = random.below(2) === 0 } = options;
  const seed = random.below(2 ** 30);
  // The right design is built first, so that a slip deep inside it is as likely as one at the top.
  const right = build(seed, name, options);
  const chances = careless ? right.design.chances.flatMap((weight, at) => Array(weight).fill(at)) : [];
  const slipped = chances.length > 0 && build(seed, name, { ...options, slipAt: random.pick(chances) });
  const { design, bus, width, read } = slipped || right;
  const text = design.definitions.join("");
  const [source, flattened] = [asMeant(text), asFlattened(text)].map(withoutBlankLines);
  return {
    top: name,
    source,
    /** The same design, with the same hierarchical names, in what Icarus reads. */
    flattened,
    needsVerilator: source !== flattened,
    /** Resets are among them, and clocks are not. */
    inputs: read.filter((each) => !CLOCKS.includes(each)).map((each) => ({ name: each, width: INPUTS[each] })),
    clocks: read.filter((each) => CLOCKS.includes(each)),
    /** Active high. */
    resets: read.filter((each) => RESETS.includes(each)),
    outputs: [{ name: design.bus === "bus" ? "bus" : "seen", width }],
    bus: `${name}.${design.bus}`,
    parts: [...design.parts],
    /** The slip that may make the bus fight. With none, the design is right by construction. */
    flaw: design.flaw,
    /** It is right, and made only of what xzlint promises to follow. */
    provable: design.provable && !design.flaw,
    /** Only one of the bus's drivers is ever on, and it never releases. */
    mayBeUnlisted: bus.mayBeUnlisted ?? false,
    /** Two drivers of a bit may be unable to differ. */
    dataMayAgree: bus.dataMayAgree ?? false,
  };
}
