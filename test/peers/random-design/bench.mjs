// Runs many designs in one Icarus simulation, on random inputs or on the values of a witness.
import { linesOf, runIcarus } from "../simulators.mjs";
import { CLOCKS, INPUTS, RESETS } from "./scope.mjs";
import { range } from "./spelling.mjs";

const STEPS = 1000;
const TRIES_OF_A_WITNESS = 12;
const DATA = Object.keys(INPUTS).filter((name) => !CLOCKS.includes(name) && !RESETS.includes(name));
const ALL_DATA = `{${DATA.join(", ")}}`;
const ENABLE_REGISTER = " (enable register)";

const fights = (net) => `(^${net} === 1'bx && $countbits(${net}, 1'bx) > 0)`;
const randomData = DATA.map((name) => `${name} = $random;`).join(" ");

/**
 * A step moves one clock or else some inputs, so nothing races, and a signal can change while another stays.
 * Start-up runs on after the reset, because an `always @*` gives x until something that it reads has changed.
 */
const STIMULUS = `
  ${Object.entries(INPUTS)
    .map(([name, width]) => `reg ${range(width)}${name};`)
    .join(" ")}
  task step;
    case ($unsigned($random) % 8)
      0, 1: clk = !clk;
      2: clk2 = !clk2;
      3: rst = $unsigned($random) % 8 == 0;
      4: begin ${randomData} end
      default: begin ${DATA.map((name) => `if ($unsigned($random) % 3 == 0) ${name} = $random;`).join(" ")} end
    endcase
    #1;
  endtask
  task start_up;
    #1 {clk, clk2, rst} = 1;
    for (int cycle = 0; cycle < 32; cycle++) begin
      #1 if (cycle < 4) ${ALL_DATA} = cycle[0] ? '0 : '1; else begin ${randomData} end
      #1 clk = 1; #1 clk2 = 1; #1 clk = 0; #1 clk2 = 0;
      #1 rst = cycle < 8;
    end
    #1;
  endtask`;

/** Not an array, an instance, or a member as an interface port names it, none of which a bench can read. */
export const isVector = (name) => /(?<!\.p\d+)\.([wpr]\d+|bus|seen|link|high|low)$/.test(name);

/** The names in a witness that are not a top-level input, a procedural variable or a word of a memory. */
export function strangersIn({ inputs }, top) {
  const isState = (name) => /\.(r\d+|mem\d+\[\d+\])$/.test(name.replace(ENABLE_REGISTER, ""));
  return Object.keys(inputs).filter((name) => !isState(name) && !(name.slice(top.length + 1) in INPUTS));
}

/** The assignments that give the inputs, and the state, the values of a witness. */
function assignmentsOf({ inputs }, top) {
  const [ports, state] = [new Map(), new Map()];
  for (const [name, value] of Object.entries(inputs)) {
    const local = name.slice(top.length + 1);
    if (local in INPUTS) ports.set(local, value);
    else if (!name.endsWith(ENABLE_REGISTER)) state.set(name, value);
  }
  for (const [name, value] of Object.entries(inputs).filter(([each]) => each.endsWith(ENABLE_REGISTER))) {
    const register = name.replace(ENABLE_REGISTER, "");
    state.set(register, value.endsWith("0") ? "'z" : (state.get(register) ?? "$random"));
  }
  return [ports, state].map((values) => [...values].map(([name, value]) => `${name} = ${value};`).join(" "));
}

/** The braces give each design nets of its own. Icarus can crash when processes of two designs wait on the same ones. */
export function instanceOf({ top, inputs, clocks }) {
  const connections = [...inputs.map(({ name }) => name), ...clocks].map((name) => `.${name}({${name}})`);
  return `${top} ${top} (${connections.join(", ")});`;
}

/** The names that the benches print after `found`. */
function namesFound(designs, benches) {
  const source = [...new Set(designs)].map(({ flattened }) => flattened).join("") + benches.join("\n");
  const flags = benches.flatMap((_, at) => ["-s", `bench${at}`]);
  const lines = benches.length > 0 ? linesOf(runIcarus(source, flags)) : [];
  return new Set(lines.filter((line) => line.startsWith("found ")).map((line) => line.slice("found ".length)));
}

/** Those of the nets that ever show an x. */
export function fightingNets(designs, nets) {
  const watch = (net, at) => `if (!seen[${at}]) if ${fights(net)} begin seen[${at}] = 1; $display("found ${net}"); end`;
  const bench = `module bench0; ${STIMULUS}
    reg [${nets.length}:0] seen = 0;
    ${designs.map(instanceOf).join("\n")}
    initial begin start_up; repeat (${STEPS}) begin step; ${nets.map(watch).join("\n")} end end
  endmodule`;
  return namesFound(designs, [bench]);
}

/**
 * The nets, each given as `{ design, net }`, that show an x whenever their witness is applied. A value in a witness
 * may be what a variable holds now, or what it held before the inputs arrived, and either reading confirms it.
 */
export function confirmedNets(conflicts) {
  const benches = conflicts.map(({ design, net }, at) => {
    const [inputs, state] = assignmentsOf(net.witness, design.top);
    const invert = `${ALL_DATA} = ~${ALL_DATA};`;
    return `module bench${at}; ${STIMULUS}
      reg holds_now = 1, held_before = 1;
      ${instanceOf(design)}
      initial begin
        start_up;
        repeat (${TRIES_OF_A_WITNESS}) begin
          repeat (8) step;
          ${randomData} #1 ${inputs} #1 ${state} #1 holds_now &= ${fights(net.name)};
          ${invert} #1 ${state} #1 ${invert} #1 held_before &= ${fights(net.name)};
        end
        if (holds_now || held_before) $display("found ${net.name}");
      end
    endmodule`;
  });
  return namesFound(
    conflicts.map(({ design }) => design),
    benches,
  );
}
