// AMD/Xilinx. The global three-state net GTS is taken to be off.
// A receiver that is switched off gives 1 in the 7 series and 0 in UltraScale, so it is x here, as it is while OSC_EN
// calibrates it. With USE_IBUFDISABLE, the receiver of a bidirectional cell is also off while the cell drives.

// Also: IBUFG
module IBUF (output O, input I);
  localparam PINS = "I";
  buf (O, I);
endmodule

module OBUF (output O, input I);
  localparam PINS = "O";
  buf (O, I);
endmodule

module IBUF_IBUFDISABLE #(parameter USE_IBUFDISABLE = "TRUE") (output O, input I, IBUFDISABLE);
  localparam PINS = "I";
  wire off = USE_IBUFDISABLE != "FALSE" && IBUFDISABLE;
  assign O = off ? 1'bx : ~(~I);
endmodule

module IBUF_INTERMDISABLE #(parameter USE_IBUFDISABLE = "TRUE") (output O, input I, IBUFDISABLE, INTERMDISABLE);
  localparam PINS = "I";
  wire off = USE_IBUFDISABLE != "FALSE" && IBUFDISABLE;
  assign O = off ? 1'bx : ~(~I);
endmodule

module IBUFE3 #(parameter USE_IBUFDISABLE = "FALSE") (
  output O, input I, IBUFDISABLE, input [3:0] OSC, input OSC_EN, VREF
);
  localparam PINS = "I";
  wire off = USE_IBUFDISABLE != "FALSE" && IBUFDISABLE;
  assign O = off || OSC_EN ? 1'bx : ~(~I);
endmodule

// Also: IBUFGDS
module IBUFDS (output O, input I, IB);
  localparam PINS = "I IB";
  assign O = I != IB ? ~IB : 1'bx;
endmodule

module IBUFDS_IBUFDISABLE #(parameter USE_IBUFDISABLE = "TRUE") (output O, input I, IB, IBUFDISABLE);
  localparam PINS = "I IB";
  wire off = USE_IBUFDISABLE != "FALSE" && IBUFDISABLE;
  assign O = !off && I != IB ? ~IB : 1'bx;
endmodule

module IBUFDS_INTERMDISABLE #(parameter USE_IBUFDISABLE = "TRUE") (output O, input I, IB, IBUFDISABLE, INTERMDISABLE);
  localparam PINS = "I IB";
  wire off = USE_IBUFDISABLE != "FALSE" && IBUFDISABLE;
  assign O = !off && I != IB ? ~IB : 1'bx;
endmodule

module IBUFDSE3 #(parameter USE_IBUFDISABLE = "FALSE") (
  output O, input I, IB, IBUFDISABLE, input [3:0] OSC, input [1:0] OSC_EN
);
  localparam PINS = "I IB";
  wire off = USE_IBUFDISABLE != "FALSE" && IBUFDISABLE;
  assign O = !off && OSC_EN == 2'b00 && I != IB ? ~IB : 1'bx;
endmodule

// Also: IBUFGDS_DIFF_OUT
module IBUFDS_DIFF_OUT (output O, OB, input I, IB);
  localparam PINS = "I IB";
  assign O = I != IB ? ~IB : 1'bx;
  assign OB = I != IB ? ~I : 1'bx;
endmodule

module IBUFDS_DIFF_OUT_IBUFDISABLE #(parameter USE_IBUFDISABLE = "TRUE") (output O, OB, input I, IB, IBUFDISABLE);
  localparam PINS = "I IB";
  wire off = USE_IBUFDISABLE != "FALSE" && IBUFDISABLE;
  assign O = !off && I != IB ? ~IB : 1'bx;
  assign OB = !off && I != IB ? ~I : 1'bx;
endmodule

module IBUFDS_DIFF_OUT_INTERMDISABLE #(parameter USE_IBUFDISABLE = "TRUE") (
  output O, OB, input I, IB, IBUFDISABLE, INTERMDISABLE
);
  localparam PINS = "I IB";
  wire off = USE_IBUFDISABLE != "FALSE" && IBUFDISABLE;
  assign O = !off && I != IB ? ~IB : 1'bx;
  assign OB = !off && I != IB ? ~I : 1'bx;
endmodule

module OBUFT (output O, input I, T);
  localparam PINS = "O";
  bufif0 (O, I, T);
endmodule

module OBUFT_DCIEN (output O, input DCITERMDISABLE, I, T);
  localparam PINS = "O";
  bufif0 (O, I, T);
endmodule

module OBUFDS (output O, OB, input I);
  localparam PINS = "O OB";
  buf (O, I);
  not (OB, I);
endmodule

module OBUFTDS (output O, OB, input I, T);
  localparam PINS = "O OB";
  bufif0 (O, I, T);
  notif0 (OB, I, T);
endmodule

module OBUFTDS_DCIEN (output O, OB, input DCITERMDISABLE, I, T);
  localparam PINS = "O OB";
  bufif0 (O, I, T);
  notif0 (OB, I, T);
endmodule

module IOBUF (output O, inout IO, input I, T);
  localparam PINS = "IO";
  bufif0 (IO, I, T);
  buf (O, IO);
endmodule

module IOBUF_DCIEN #(parameter USE_IBUFDISABLE = "TRUE") (output O, inout IO, input DCITERMDISABLE, I, IBUFDISABLE, T);
  localparam PINS = "IO";
  bufif0 (IO, I, T);
  wire off = USE_IBUFDISABLE != "FALSE" && (IBUFDISABLE || !T);
  assign O = off ? 1'bx : ~(~IO);
endmodule

module IOBUF_INTERMDISABLE #(parameter USE_IBUFDISABLE = "TRUE") (
  output O, inout IO, input I, IBUFDISABLE, INTERMDISABLE, T
);
  localparam PINS = "IO";
  bufif0 (IO, I, T);
  wire off = USE_IBUFDISABLE != "FALSE" && (IBUFDISABLE || !T);
  assign O = off ? 1'bx : ~(~IO);
endmodule

module IOBUFE3 #(parameter USE_IBUFDISABLE = "FALSE") (
  output O, inout IO, input DCITERMDISABLE, I, IBUFDISABLE, input [3:0] OSC, input OSC_EN, T, VREF
);
  localparam PINS = "IO";
  bufif0 (IO, I, T);
  wire off = USE_IBUFDISABLE != "FALSE" && (IBUFDISABLE || !T);
  assign O = off || OSC_EN ? 1'bx : ~(~IO);
endmodule

module IOBUFDS (output O, inout IO, IOB, input I, T);
  localparam PINS = "IO IOB";
  bufif0 (IO, I, T);
  notif0 (IOB, I, T);
  assign O = IO != IOB ? ~IOB : 1'bx;
endmodule

module IOBUFDS_DCIEN #(parameter USE_IBUFDISABLE = "TRUE") (
  output O, inout IO, IOB, input DCITERMDISABLE, I, IBUFDISABLE, T
);
  localparam PINS = "IO IOB";
  bufif0 (IO, I, T);
  notif0 (IOB, I, T);
  wire off = USE_IBUFDISABLE != "FALSE" && (IBUFDISABLE || !T);
  assign O = !off && IO != IOB ? ~IOB : 1'bx;
endmodule

module IOBUFDS_INTERMDISABLE #(parameter USE_IBUFDISABLE = "TRUE") (
  output O, inout IO, IOB, input I, IBUFDISABLE, INTERMDISABLE, T
);
  localparam PINS = "IO IOB";
  bufif0 (IO, I, T);
  notif0 (IOB, I, T);
  wire off = USE_IBUFDISABLE != "FALSE" && (IBUFDISABLE || !T);
  assign O = !off && IO != IOB ? ~IOB : 1'bx;
endmodule

module IOBUFDSE3 #(parameter USE_IBUFDISABLE = "FALSE") (
  output O, inout IO, IOB, input DCITERMDISABLE, I, IBUFDISABLE, input [3:0] OSC, input [1:0] OSC_EN, input T
);
  localparam PINS = "IO IOB";
  bufif0 (IO, I, T);
  notif0 (IOB, I, T);
  wire off = USE_IBUFDISABLE != "FALSE" && (IBUFDISABLE || !T);
  assign O = !off && OSC_EN == 2'b00 && IO != IOB ? ~IOB : 1'bx;
endmodule

module IOBUFDS_DIFF_OUT (output O, OB, inout IO, IOB, input I, TM, TS);
  localparam PINS = "IO IOB";
  bufif0 (IO, I, TM);
  notif0 (IOB, I, TS);
  assign O = IO != IOB ? ~IOB : 1'bx;
  assign OB = IO != IOB ? ~IO : 1'bx;
endmodule

module IOBUFDS_DIFF_OUT_DCIEN #(parameter USE_IBUFDISABLE = "TRUE") (
  output O, OB, inout IO, IOB, input DCITERMDISABLE, I, IBUFDISABLE, TM, TS
);
  localparam PINS = "IO IOB";
  bufif0 (IO, I, TM);
  notif0 (IOB, I, TS);
  wire off = USE_IBUFDISABLE != "FALSE" && (IBUFDISABLE || !TM || !TS);
  assign O = !off && IO != IOB ? ~IOB : 1'bx;
  assign OB = !off && IO != IOB ? ~IO : 1'bx;
endmodule

module IOBUFDS_DIFF_OUT_INTERMDISABLE #(parameter USE_IBUFDISABLE = "TRUE") (
  output O, OB, inout IO, IOB, input I, IBUFDISABLE, INTERMDISABLE, TM, TS
);
  localparam PINS = "IO IOB";
  bufif0 (IO, I, TM);
  notif0 (IOB, I, TS);
  wire off = USE_IBUFDISABLE != "FALSE" && (IBUFDISABLE || !TM || !TS);
  assign O = !off && IO != IOB ? ~IOB : 1'bx;
  assign OB = !off && IO != IOB ? ~IO : 1'bx;
endmodule

module PULLUP (output O);
  pullup (weak1) (O);
endmodule

module PULLDOWN (output O);
  pulldown (weak0) (O);
endmodule

module KEEPER (inout O);
  assign (weak0, weak1) O = O;
endmodule
