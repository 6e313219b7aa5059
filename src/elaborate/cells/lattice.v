// Lattice: iCE40, then ECP5.

// PIN_TYPE[5:4] enables the output: never, always, by OUTPUT_ENABLE, or by its register.
// PIN_TYPE[3:2] is the data: double rate (x here), registered, direct, or registered and inverted.
// PIN_TYPE[1] lets LATCH_INPUT_VALUE hold the input (x here), and PIN_TYPE[0] bypasses the input register.
// The clock enable is sampled at the first edge, and holds for the second.
module SB_IO #(
  parameter [5:0] PIN_TYPE = 6'b000000, parameter [0:0] PULLUP = 1'b0, parameter [0:0] NEG_TRIGGER = 1'b0
) (
  inout PACKAGE_PIN, input LATCH_INPUT_VALUE, input tri1 CLOCK_ENABLE, input INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE,
  input D_OUT_1, D_OUT_0, output D_IN_1, D_IN_0
);
  localparam PINS = "PACKAGE_PIN";
  reg in_0 = 1'b0, in_1 = 1'b0, was_enabled = 1'b0, out_0 = 1'b0, enable = 1'b0;
  wire pad, data;
  wire held = PIN_TYPE[1] && LATCH_INPUT_VALUE;
  buf (pad, PACKAGE_PIN);
  assign D_IN_0 = held ? 1'bx : PIN_TYPE[0] ? pad : in_0;
  assign D_IN_1 = in_1;
  generate
    if (NEG_TRIGGER) begin : falling
      always @(negedge INPUT_CLK) if (CLOCK_ENABLE) in_0 <= pad;
      always @(negedge INPUT_CLK) was_enabled <= CLOCK_ENABLE;
      always @(posedge INPUT_CLK) if (was_enabled) in_1 <= pad;
      always @(negedge OUTPUT_CLK) if (CLOCK_ENABLE) out_0 <= D_OUT_0;
      always @(negedge OUTPUT_CLK) if (CLOCK_ENABLE) enable <= OUTPUT_ENABLE;
    end else begin : rising
      always @(posedge INPUT_CLK) if (CLOCK_ENABLE) in_0 <= pad;
      always @(posedge INPUT_CLK) was_enabled <= CLOCK_ENABLE;
      always @(negedge INPUT_CLK) if (was_enabled) in_1 <= pad;
      always @(posedge OUTPUT_CLK) if (CLOCK_ENABLE) out_0 <= D_OUT_0;
      always @(posedge OUTPUT_CLK) if (CLOCK_ENABLE) enable <= OUTPUT_ENABLE;
    end
    if (PIN_TYPE[3:2] == 2'b00) assign data = 1'bx;
    if (PIN_TYPE[3:2] == 2'b01) buf (data, out_0);
    if (PIN_TYPE[3:2] == 2'b10) buf (data, D_OUT_0);
    if (PIN_TYPE[3:2] == 2'b11) not (data, out_0);
    if (PIN_TYPE[5:4] == 2'b01) buf (PACKAGE_PIN, data);
    if (PIN_TYPE[5:4] == 2'b10) bufif1 (PACKAGE_PIN, data, OUTPUT_ENABLE);
    if (PIN_TYPE[5:4] == 2'b11) bufif1 (PACKAGE_PIN, data, enable);
    if (PULLUP) pullup (PACKAGE_PIN);
  endgenerate
endmodule

// SB_IO, and a global buffer.
module SB_GB_IO #(
  parameter [5:0] PIN_TYPE = 6'b000000, parameter [0:0] PULLUP = 1'b0, parameter [0:0] NEG_TRIGGER = 1'b0
) (
  inout PACKAGE_PIN, input LATCH_INPUT_VALUE, input tri1 CLOCK_ENABLE, input INPUT_CLK, OUTPUT_CLK, OUTPUT_ENABLE,
  input D_OUT_1, D_OUT_0, output D_IN_1, D_IN_0, GLOBAL_BUFFER_OUTPUT
);
  localparam PINS = "PACKAGE_PIN";
  reg in_0 = 1'b0, in_1 = 1'b0, was_enabled = 1'b0, out_0 = 1'b0, enable = 1'b0;
  wire pad, data;
  wire held = PIN_TYPE[1] && LATCH_INPUT_VALUE;
  buf (pad, PACKAGE_PIN);
  assign D_IN_0 = held ? 1'bx : PIN_TYPE[0] ? pad : in_0;
  assign D_IN_1 = in_1;
  assign GLOBAL_BUFFER_OUTPUT = held ? 1'bx : pad;
  generate
    if (NEG_TRIGGER) begin : falling
      always @(negedge INPUT_CLK) if (CLOCK_ENABLE) in_0 <= pad;
      always @(negedge INPUT_CLK) was_enabled <= CLOCK_ENABLE;
      always @(posedge INPUT_CLK) if (was_enabled) in_1 <= pad;
      always @(negedge OUTPUT_CLK) if (CLOCK_ENABLE) out_0 <= D_OUT_0;
      always @(negedge OUTPUT_CLK) if (CLOCK_ENABLE) enable <= OUTPUT_ENABLE;
    end else begin : rising
      always @(posedge INPUT_CLK) if (CLOCK_ENABLE) in_0 <= pad;
      always @(posedge INPUT_CLK) was_enabled <= CLOCK_ENABLE;
      always @(negedge INPUT_CLK) if (was_enabled) in_1 <= pad;
      always @(posedge OUTPUT_CLK) if (CLOCK_ENABLE) out_0 <= D_OUT_0;
      always @(posedge OUTPUT_CLK) if (CLOCK_ENABLE) enable <= OUTPUT_ENABLE;
    end
    if (PIN_TYPE[3:2] == 2'b00) assign data = 1'bx;
    if (PIN_TYPE[3:2] == 2'b01) buf (data, out_0);
    if (PIN_TYPE[3:2] == 2'b10) buf (data, D_OUT_0);
    if (PIN_TYPE[3:2] == 2'b11) not (data, out_0);
    if (PIN_TYPE[5:4] == 2'b01) buf (PACKAGE_PIN, data);
    if (PIN_TYPE[5:4] == 2'b10) bufif1 (PACKAGE_PIN, data, OUTPUT_ENABLE);
    if (PIN_TYPE[5:4] == 2'b11) bufif1 (PACKAGE_PIN, data, enable);
    if (PULLUP) pullup (PACKAGE_PIN);
  endgenerate
endmodule

// SB_IO with an open drain. Libraries disagree on which edge samples the clock enable for DIN1, so a change gives x.
module SB_IO_OD #(parameter [5:0] PIN_TYPE = 6'b000000, parameter [0:0] NEG_TRIGGER = 1'b0) (
  inout PACKAGEPIN, input LATCHINPUTVALUE, input tri1 CLOCKENABLE, input INPUTCLK, OUTPUTCLK, OUTPUTENABLE,
  input DOUT1, DOUT0, output DIN1, DIN0
);
  localparam PINS = "PACKAGEPIN";
  reg in_0 = 1'b0, in_1 = 1'b0, was_enabled = 1'b0, out_0 = 1'b0, enable = 1'b0;
  wire pad, data;
  wire held = PIN_TYPE[1] && LATCHINPUTVALUE;
  buf (pad, PACKAGEPIN);
  assign DIN0 = held ? 1'bx : PIN_TYPE[0] ? pad : in_0;
  assign DIN1 = in_1;
  generate
    if (NEG_TRIGGER) begin : falling
      always @(negedge INPUTCLK) if (CLOCKENABLE) in_0 <= pad;
      always @(negedge INPUTCLK) was_enabled <= CLOCKENABLE;
      always @(posedge INPUTCLK) in_1 <= was_enabled != CLOCKENABLE ? 1'bx : was_enabled ? pad : in_1;
      always @(negedge OUTPUTCLK) if (CLOCKENABLE) out_0 <= DOUT0;
      always @(negedge OUTPUTCLK) if (CLOCKENABLE) enable <= OUTPUTENABLE;
    end else begin : rising
      always @(posedge INPUTCLK) if (CLOCKENABLE) in_0 <= pad;
      always @(posedge INPUTCLK) was_enabled <= CLOCKENABLE;
      always @(negedge INPUTCLK) in_1 <= was_enabled != CLOCKENABLE ? 1'bx : was_enabled ? pad : in_1;
      always @(posedge OUTPUTCLK) if (CLOCKENABLE) out_0 <= DOUT0;
      always @(posedge OUTPUTCLK) if (CLOCKENABLE) enable <= OUTPUTENABLE;
    end
    if (PIN_TYPE[3:2] == 2'b00) assign data = 1'bx;
    if (PIN_TYPE[3:2] == 2'b01) buf (data, out_0);
    if (PIN_TYPE[3:2] == 2'b10) buf (data, DOUT0);
    if (PIN_TYPE[3:2] == 2'b11) not (data, out_0);
    if (PIN_TYPE[5:4] == 2'b01) bufif0 (PACKAGEPIN, 1'b0, data);
    if (PIN_TYPE[5:4] == 2'b10) bufif1 (PACKAGEPIN, 1'b0, OUTPUTENABLE && !data);
    if (PIN_TYPE[5:4] == 2'b11) bufif1 (PACKAGEPIN, 1'b0, enable && !data);
  endgenerate
endmodule

module IB (input I, output O);
  localparam PINS = "I";
  buf (O, I);
endmodule

module OB (input I, output O);
  localparam PINS = "O";
  buf (O, I);
endmodule

module IBPU (input tri1 I, output O);
  localparam PINS = "I";
  buf (O, I);
endmodule

module IBPD (input tri0 I, output O);
  localparam PINS = "I";
  buf (O, I);
endmodule

module OBZ (input I, T, output O);
  localparam PINS = "O";
  bufif0 (O, I, T);
endmodule

module OBZPU (input I, T, output O);
  localparam PINS = "O";
  bufif0 (O, I, T);
  pullup (O);
endmodule

module OBZPD (input I, T, output O);
  localparam PINS = "O";
  bufif0 (O, I, T);
  pulldown (O);
endmodule

module BB (input I, T, output O, inout B);
  localparam PINS = "B";
  bufif0 (B, I, T);
  buf (O, B);
endmodule

module BBPU (input I, T, output O, inout B);
  localparam PINS = "B";
  bufif0 (B, I, T);
  buf (O, B);
  pullup (B);
endmodule

module BBPD (input I, T, output O, inout B);
  localparam PINS = "B";
  bufif0 (B, I, T);
  buf (O, B);
  pulldown (B);
endmodule

module ILVDS (input A, AN, output Z);
  localparam PINS = "A AN";
  assign Z = A != AN ? ~AN : 1'bx;
endmodule

module OLVDS (input A, output Z, ZN);
  localparam PINS = "Z ZN";
  buf (Z, A);
  not (ZN, A);
endmodule

module OBCO (input I, output OT, OC);
  localparam PINS = "OT OC";
  buf (OT, I);
  not (OC, I);
endmodule

module TRELLIS_IO #(parameter DIR = "INPUT") (inout B, input I, input tri0 T, output O);
  localparam PINS = "B";
  generate
    if (DIR != "INPUT") bufif0 (B, I, T);
    if (DIR == "OUTPUT") assign O = 1'bx;
    else buf (O, B);
  endgenerate
endmodule
