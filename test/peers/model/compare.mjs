// Gives the model and Icarus the same random inputs, and compares every bit that both know after each step.
import { wordsOf } from "./load.mjs";
import { Simulator, X } from "./simulator.mjs";

/** Icarus runs alone for so long first: an `always @*` gives x until something that it reads has changed. */
const START_UP_STEPS = 120;
const LEVELS = { 0: 0, 1: 1 };

const isClocked = ({ wire }) => wire.signal.writers.some(({ kind, clocked }) => kind === "process" && clocked);

/** A step moves one clock, or one reset, or else some of the other inputs, so that nothing races. */
function randomSteps(random, { inputs, clocks, resets, count }) {
  const now = Object.fromEntries(inputs.map(({ name, width }) => [name, resets[name] ?? "0".repeat(width)]));
  const data = inputs.filter(({ name }) => !clocks.includes(name) && !(name in resets));
  const flip = (name) => (now[name] = String(1 - now[name]));
  return Array.from({ length: START_UP_STEPS + count }, (_, step) => {
    const [reset] = Object.keys(resets);
    const isActive = reset && now[reset] === resets[reset];
    if (reset && step > START_UP_STEPS / 2 && random.below(isActive ? 6 : count / 2) === 0) flip(reset);
    else if (clocks.length > 0 && random.below(3) > 0) flip(random.pick(clocks));
    else for (const { name, width } of data) if (random.below(2) === 0) now[name] = random.digits(width);
    return { ...now };
  });
}

export class Comparison {
  /**
   * @param top An instance of the model.
   * @param setting `clocks` by name, `resets` as active levels by name, and a `count` of steps. With `drivesAll`, the
   *   bench also drives inouts, weakly, and starts each register at a random value.
   */
  constructor(model, top, random, setting) {
    Object.assign(this, { model, top, random, setting, words: wordsOf(top) });
    const isGiven = ({ direction }) => direction === "input" || (setting.drivesAll && direction === "inout");
    this.inputs = top.of.ports.filter(isGiven).map((port) => ({ name: port.name, width: port.type.width, port }));
    this.steps = randomSteps(random, { ...setting, inputs: this.inputs });
  }

  /** A module that prints every word after each step, on a line that starts with the top's name. */
  bench() {
    const { top, inputs, words, steps, random } = this;
    const declared = inputs.map(({ name, width, port }) => {
      const weak =
        port.direction === "inout"
          ? `wire [${width - 1}:0] pin_${name}; assign (weak0, weak1) pin_${name} = ${name};`
          : "";
      return `reg [${width - 1}:0] ${name}; ${weak}`;
    });
    // The braces give each design nets of its own, without which Icarus can crash.
    const connections = inputs.map(
      ({ name, port }) => `.${name}(${port.direction === "inout" ? `pin_${name}` : `{${name}}`})`,
    );
    const seeded = this.setting.drivesAll ? words.filter(isClocked) : [];
    const applied = (step) => inputs.map(({ name, width }) => `${name} = ${width}'b${step[name]};`).join(" ");
    return `module bench_${top.path};
      ${declared.join("\n")}
      ${top.path} ${top.path} (${connections.join(", ")});
      task show; begin $write("${top.path}"); ${words.map(({ name }) => `$write(" %b", ${name});`).join("\n")} $display; end endtask
      initial begin
        #1 ${applied(steps[0])} #1 ${seeded.map(({ name, width }) => `${name} = ${width}'b${random.digits(width)};`).join("\n")}
        ${steps.map((step, at) => `#100 ${applied(step)} #100 ${at >= START_UP_STEPS ? "show;" : ""}`).join("\n")}
      end
    endmodule\n`;
  }

  /** Takes the lines that the bench printed. Gives the first disagreements, and what was compared. */
  run(lines) {
    const { model, words } = this;
    const isMemory = ({ wire }) => model.leaves.isMemory(wire.signal);
    const bitsOf = (word, ask) =>
      isMemory(word) ? [] : Array.from({ length: word.width }, (_, at) => model.logic[ask](word.wire, word.lsb + at));
    const watched = words.map((word) => ({ ...word, values: bitsOf(word, "valueOf"), floats: bitsOf(word, "floats") }));
    const simulator = new Simulator(
      model,
      watched.flatMap(({ values, floats }) => [...values, ...floats]),
    );
    for (const word of watched)
      Object.assign(word, { state: simulator.inputsOf(simulator.state, word), compared: new Set() });
    const pins = this.inputs.map(({ name, width, port }) => ({
      name,
      width,
      bits: simulator.inputsOf(simulator.free, { wire: this.top.wire(port), lsb: 0, width }),
    }));
    const result = { disagreements: [], comparisons: 0 };
    lines.forEach((line, at) => {
      const step = this.steps[START_UP_STEPS + at];
      const seen = line
        .split(" ")
        .slice(1)
        .map((digits) => [...digits].reverse());
      for (const { name, width, bits } of pins)
        for (const { input, position } of bits) simulator.set(input, LEVELS[step[name][width - 1 - position]]);
      if (at > 0) simulator.step();
      if (at > 0) watched.forEach((word, index) => compare(simulator, word, seen[index], at, result));
      // What the model does not know yet, it takes from Icarus, so that an x does not spread over the whole run.
      watched.forEach((word, index) => learn(simulator, word, seen[index], isMemory(word)));
      simulator.rest();
    });
    const registers = watched.filter((word) => isClocked(word) && !isMemory(word));
    const count = (each) => registers.reduce((sum, word) => sum + each(word), 0);
    return {
      ...result,
      registerBits: count(({ width }) => width),
      registerBitsCompared: count(({ compared }) => compared.size),
    };
  }
}

function compare(simulator, { name, values, floats, compared }, states, step, result) {
  values.forEach((bit, at) => {
    const ours = simulator.get(floats[at]) === 1 ? "z" : "01x"[simulator.get(bit)];
    if (ours === "x" || states[at] === "x") return;
    result.comparisons++;
    compared.add(at);
    if (ours !== states[at] && result.disagreements.length < 5)
      result.disagreements.push(
        `step ${step}: bit ${at} of ${name} is ${ours} in the model and ${states[at]} in Icarus`,
      );
  });
}

function learn(simulator, { wire, name, state }, states, isMemory) {
  for (const { input, position, isZ } of state) {
    const value = isZ ? Number(states[position] === "z") : (LEVELS[states[position]] ?? X);
    if (simulator.get(input) === X) simulator.set(input, value);
  }
  const words = isMemory ? simulator.memories.get(wire)?.words : undefined;
  const { left, right } = wire.signal.type;
  const address = words && Number(/\[(-?\d+)\]$/.exec(name)[1]) - Math.min(left, right);
  words?.set(
    address,
    states.map((each, at) => ((words.get(address)?.[at] ?? X) === X ? (LEVELS[each] ?? X) : words.get(address)[at])),
  );
}
