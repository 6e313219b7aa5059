// Runs many designs in one Icarus simulation: first on random inputs, then on the values of each witness.
import { linesOf, runIcarus } from "../simulators.mjs";
import { CLOCKS, INPUTS, RESETS } from "./scope.mjs";
import { indexes, range } from "./spelling.mjs";

const STEPS = 1200;
const TRIES_OF_A_WITNESS = 12;
const DATA = Object.keys(INPUTS).filter((name) => !CLOCKS.includes(name) && !RESETS.includes(name));
const ENABLE_REGISTER = " (enable register)";

const fights = (net) => `has_x(${net})`;
const randomData = DATA.map((name) => `${name} = $random;`).join(" ");

/** A step moves one clock or else some inputs, so nothing races, and a signal can change while another stays. */
const TASKS = `
  function has_x(input [63:0] value);
    has_x = 0;
    if (^value === 1'bx) for (int at = 0; at < 16; at++) if (value[at] === 1'bx) has_x = 1;
  endfunction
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
    for (int cycle = 0; cycle < 16; cycle++) begin
      #1 if (cycle < 4) {${DATA.join(", ")}} = cycle[0] ? '0 : '1; else begin ${randomData} end
      #1 clk = 1; #1 clk2 = 1; #1 clk = 0; #1 clk2 = 0;
    end
    #1 rst = 0;
    #1;
  endtask`;

/** The names in a witness that are not a top-level input, a procedural variable or a word of a memory. */
export function strangersIn({ inputs }, top) {
  const isState = (name) => /\.(r\d+|mem\d+\[\d+\])$/.test(name.replace(ENABLE_REGISTER, ""));
  return Object.keys(inputs).filter((name) => !isState(name) && !(name.slice(top.length + 1) in INPUTS));
}

/** Inputs come first, so that no edge among them disturbs the state that is then put in place. */
function applying({ inputs }, top) {
  const [ports, state] = [[], new Map()];
  for (const [name, value] of Object.entries(inputs)) {
    const local = name.slice(top.length + 1);
    if (local in INPUTS) ports.push(`${local} = ${value};`);
    else if (!name.endsWith(ENABLE_REGISTER)) state.set(name, value);
  }
  for (const [name, value] of Object.entries(inputs).filter(([each]) => each.endsWith(ENABLE_REGISTER))) {
    const register = name.replace(ENABLE_REGISTER, "");
    state.set(register, value.endsWith("0") ? "'z" : (state.get(register) ?? "$random"));
  }
  return `${ports.join(" ")} #1 ${[...state].map(([name, value]) => `${name} = ${value};`).join(" ")} #1;`;
}

export function instanceOf({ top, inputs, clocks }) {
  const connections = [...inputs.map(({ name }) => name), ...clocks].map((name) => `.${name}(${name})`);
  return `${top} ${top} (${connections.join(", ")});`;
}

/**
 * Gives the `watched` nets that ever show an x, and those of the `witnessed` that show one at every try.
 * Each of the latter is `{ name, top, witness }`.
 */
export function simulate(designs, watched, witnessed) {
  const watching = watched.map((net, at) => `if (!fought[${at}] && ${fights(net)}) fought[${at}] = 1;`);
  const trying = witnessed.map(
    ({ name, top, witness }, at) => `start_up; repeat (${TRIES_OF_A_WITNESS}) begin
      repeat (4) step; ${randomData} #1 ${applying(witness, top)} if (!${fights(name)}) failed[${at}] = 1;
    end`,
  );
  const bench = `module bench;
    ${Object.entries(INPUTS)
      .map(([name, width]) => `reg ${range(width)}${name};`)
      .join(" ")}
    reg [0:${watched.length}] fought = 0;
    reg [0:${witnessed.length}] failed = 0;
    ${designs.map(instanceOf).join("\n")}
    ${TASKS}
    initial begin
      start_up;
      repeat (${STEPS}) begin step; ${watching.join("\n")} end
      ${trying.join("\n")}
      $display("%b\\n%b", fought, failed);
    end
  endmodule`;
  const [fought, failed] = linesOf(runIcarus(designs.map(({ flattened }) => flattened).join("") + bench)).slice(-2);
  return {
    fighting: new Set(watched.filter((_, at) => fought[at] === "1")),
    confirmed: new Set(indexes(witnessed.length).flatMap((at) => (failed[at] === "0" ? [witnessed[at].name] : []))),
  };
}
