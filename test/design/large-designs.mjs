// Designs that are too long to keep as fixtures.

const times = (count, line) => Array.from({ length: count }, (_, at) => line(at)).join("\n");
const hex = (value) => `32'h${value.toString(16)}`;
const top = (items) =>
  `module top (input [31:0] addr, input rd, input [7:0] d, inout [7:0] bus);\n${items}\nendmodule\n`;
const driver = (enable, at) => `assign bus = ${enable} ? d + 8'd${at} : 8'bz;`;
const SLOT = 0x1234567;
const DEVICE = `module device #(parameter [31:0] BASE = 0, SIZE = 1) (input [31:0] addr, input rd, input [7:0] d, inout [7:0] bus);
  wire [31:0] offset = addr - BASE;
  assign bus = rd && offset < SIZE ? d ^ offset[7:0] : 8'bz;
endmodule\n`;

/** 64 drivers on `top.bus`, no two of them ever on together. */
export const DECODERS = {
  equalities: top(times(64, (at) => driver(`addr == ${hex(at * SLOT)}`, at))),
  ranges: top(times(64, (at) => driver(`rd && addr >= ${hex(at * SLOT)} && addr < ${hex((at + 1) * SLOT)}`, at))),
  masks: top(
    times(64, (at) => driver(`(addr & 32'hfff0f000) == ${hex((at >> 3) * 2 ** 24 + (at & 7) * 2 ** 12)}`, at)),
  ),
  "case decoder": top(`reg [63:0] hit; always @* begin hit = 0; casez (addr)
    ${times(64, (at) => `32'h${(at * 997).toString(16).padStart(5, "0")}???: hit[${at}] = 1'b1;`)}
    endcase end\n${times(64, (at) => driver(`hit[${at}]`, at))}`),
  "priority chain": top(`reg [5:0] slot; always @*
    ${times(63, (at) => `if (addr < ${hex((at + 1) * SLOT)}) slot = ${at}; else`)} slot = 63;
    wire [63:0] hit = 64'd1 << slot;\n${times(64, (at) => driver(`hit[${at}]`, at))}`),
  "generate loop": top(
    `for (genvar i = 0; i < 64; i++) ${driver(`addr >= i * ${SLOT} && addr <= i * ${SLOT} + 999`, 1)}`,
  ),
  "one bit a line": top(
    times(512, (at) => `assign bus[${at & 7}] = addr[31:4] == ${(at >> 3) * 4099} ? d[${at % 7}] : 1'bz;`),
  ),
  instances: DEVICE + top(times(64, (at) => `device #(${hex(at * SLOT)}, ${hex(SLOT)}) u${at} (.*);`)),
};

const shared = (logic) => top(`${logic}\n${driver("hit", 1)}\n${driver("!hit", 2)}`);

/** `top.bus` has two drivers, with `hit` and its inverse for enables. */
export const LONG_ENABLES = {
  operators: (count) => shared(`wire hit = rd ${times(count, (at) => `${"^&|"[at % 3]} addr[${at % 32}]`)};`),
  "else-ifs": (count) =>
    shared(`reg hit; always @* ${times(count, (at) => `if (addr == ${at * 7}) hit = d[${at % 8}]; else`)} hit = 0;`),
  "case items": (count) =>
    shared(
      `reg hit; always @* case (addr[15:0]) ${times(count, (at) => `${at}: hit = ${(at * at) % 7 < 2 ? 1 : 0};`)} endcase`,
    ),
};

const doubling = (leaf, ports) =>
  `module m0 (input a, inout y); ${leaf} endmodule\n` +
  times(30, (at) => `module m${at + 1} (input a, inout y); wire w; m${at} l (${ports[0]}), r (${ports[1]}); endmodule`);
const small = (items) => `module m #(parameter N = 1) (input a, output y);\n${items}\nendmodule\n`;
const ENDLESS_FUNCTION = "function integer f(input integer n); for (f = 0; n > 0; f = f + 1) n = n | 1; endfunction";

/** Each must give an input-limit finding. */
export const ENDLESS = {
  "a generate loop": small("for (genvar i = 0; i >= 0; i++) begin wire w = a; end"),
  "a generate loop that stands still": small("for (genvar i = 0; i < 4; i = i) assign y = a;"),
  "an endless loop in a long one": small(
    "for (genvar i = 0; i < 9999; i++) for (genvar j = 0; i >= 0; j++) begin wire w; end",
  ),
  "long loops in one another": small(
    "for (genvar i = 0; i < 60000; i++) for (genvar j = 0; j < 60000; j++) for (genvar k = 0; k < 60000; k++) begin wire w = a; end",
  ),
  "plain recursion": small("m u (a, y);"),
  "mutual recursion": `${small("n u (a, y);")}module n (input a, output y); m u (a, y); endmodule`,
  "recursion with a changing parameter": small("m #(N + 1) u (a, y);"),
  "branching recursion": small("m #(2 * N) l (a, y); m #(2 * N + 1) r (a, y);"),
  "a tree of distinct instances": small("if (N < 2 ** 29) begin m #(2 * N) l (a, ); m #(2 * N + 1) r (a, ); end"),
  "an instance array": `${small("n u [2000000000:0] (a, y);")}module n (input a, output y); endmodule`,
  "a gate array": small("buf g [2000000000:0] (y, a);"),
};

/** Each must end without a finding. */
export const TOO_LARGE = {
  "an endless function": small(`${ENDLESS_FUNCTION}\nif (f(1) > 0) assign y = a; else assign y = !a;`),
  "an endless function in a loop": small(
    `${ENDLESS_FUNCTION}\nfor (genvar i = 1; i < 999; i++) if (f(i) > 0) assign y = a;`,
  ),
  "a slow function in a loop": small(
    "function integer f(input integer n); repeat (300000) f = n; endfunction\nfor (genvar i = 1; i < 999; i++) if (f(i) == 1) assign y = a;",
  ),
  "an endless function on wide values": small(
    "function f(input n); reg [999999:0] v; begin v = 3; while (n) v = v * v + 1; end endfunction\nif (f(1)) assign y = a;",
  ),
  "a function that doubles its calls": small(
    "function automatic integer f(input integer n); f = n ? f(n - 1) + f(n - 1) : 1; endfunction\nif (f(60)) assign y = a;",
  ),
  "endless process loops": small(
    "reg [99:0] r; for (genvar i = 0; i < 100; i++) always @* while (1) r[i] = a ? 1'bz : 1'b0;\nassign y = r[0] ? a : 1'bz, y = r[1] ? a : 1'bz;",
  ),
  "a replication": small(
    "wire [1999999999:0] w = a ? {2000000000{a}} : {2000000000{1'bz}};\nassign y = w[7] ? a : 1'bz, y = w[8] ? a : 1'bz;",
  ),
  "a vector": small("wire [1999999999:0] w;\nassign w = a ? '1 : 'z, w = a ? 'z : '0;"),
  "doubling with no bus": doubling("assign y = !a;", ["a, w", "w, y"]),
  "doubling with a bus in each": doubling("wire b; assign b = a ? 1'b0 : 1'bz, b = a ? 1'bz : 1'b1, y = b;", [
    "a, w",
    "a, y",
  ]),
  "doubling on one bus": doubling("assign y = a ? 1'b0 : 1'bz;", ["a, y", "a, y"]),
  "doubling behind an enable": `${doubling("assign y = !a;", ["a, w", "w, y"])}
    module top (input a, b, output y); wire e; m30 u (a, e); assign y = e ? a : 1'bz, y = b ? 1'b0 : 1'bz; endmodule`,
  "doubling in which nothing reads an undriven wire": `${doubling("wire u; assign y = u & a;", ["a, w", "w, y"])}
    module top (input a, output y); wire e; m30 u (a, e); assign y = a; endmodule`,
  "doubling below a floating wire": `${doubling("", ["a, y", "a, y"])}
    module top (output y); wire e = 1'bz; m30 u (e, y); endmodule`,
};

/** Each is worked out in full, as its one multiple-drivers finding shows. */
export const LARGE = {
  "a generate loop": small(
    "wire [65535:0] w; for (genvar i = 0; i < 65536; i++) assign w[i] = a;\nassign w[65535] = a;",
  ),
  "a loop of pads": small(
    "wire [65535:0] w; for (genvar i = 0; i < 65536; i++) assign w[i] = a ? 1'b0 : 1'bz;\nassign y = a, y = w[9] & a;",
  ),
  "an array of pads": `${small("wire [8191:0] v, w; n u [8191:0] (v, w);\nassign y = a, y = !a;")}
    module n (input e, inout p); assign p = e ? 1'b0 : 1'bz; endmodule`,
  "a function's loop": small(`function integer f(input integer n); integer i, odd;
    begin f = 0; for (i = 0; i < n; i = i + 1) begin odd = i % 2; if (odd) f = f + 1; end end endfunction
    assign y = a; if (f(65536) == 32768) assign y = a;`),
  "a process's loop": small(
    "reg [65535:0] r; integer i; always @* for (i = 0; i < 65536; i = i + 1) begin r[i] = a; end\nalways @* r[65535] = a;",
  ),
  "a recursive chain": small("if (N < 1000) m #(N + 1) u (a, y); else assign y = a, y = !a;"),
  "a recursive tree": small("if (N < 65536) begin m #(2 * N) l (a, y), r (a, ); end else assign y = a, y = !a;"),
  "a netlist with defparams": `${small(`${times(20000, (at) => `n u${at} (a, y); defparam u${at}.ON = ${at % 19999 === 0 ? 1 : 0};`)}`)}
    module n #(ON = 0) (input a, output y); if (ON) assign y = a; endmodule`,
};
