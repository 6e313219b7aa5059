// Gowin. TLVDS is true LVDS and ELVDS emulated. In the _R cells, RTEN only switches the termination.

module IBUF (output O, input I);
  localparam PINS = "I";
  buf (O, I);
endmodule

module OBUF (output O, input I);
  localparam PINS = "O";
  buf (O, I);
endmodule

module IBUF_R (output O, input I, RTEN);
  localparam PINS = "I";
  buf (O, I);
endmodule

module TBUF (output O, input I, OEN);
  localparam PINS = "O";
  bufif0 (O, I, OEN);
endmodule

module IOBUF (output O, inout IO, input I, OEN);
  localparam PINS = "IO";
  bufif0 (IO, I, OEN);
  buf (O, IO);
endmodule

module IOBUF_R (output O, inout IO, input I, OEN, RTEN);
  localparam PINS = "IO";
  bufif0 (IO, I, OEN);
  buf (O, IO);
endmodule

// An open drain while MODESEL is 1.
module I3C_IOBUF (output O, inout IO, input I, MODESEL);
  localparam PINS = "IO";
  bufif0 (IO, I, MODESEL && I);
  buf (O, IO);
endmodule

// Also: ELVDS_IBUF
module TLVDS_IBUF (output O, input I, IB);
  localparam PINS = "I IB";
  assign O = I != IB ? ~IB : 1'bx;
endmodule

module ELVDS_IBUF_R (output O, input I, IB, RTEN);
  localparam PINS = "I IB";
  assign O = I != IB ? ~IB : 1'bx;
endmodule

// Also: ELVDS_OBUF
module TLVDS_OBUF (output O, OB, input I);
  localparam PINS = "O OB";
  buf (O, I);
  not (OB, I);
endmodule

// Also: ELVDS_TBUF
module TLVDS_TBUF (output O, OB, input I, OEN);
  localparam PINS = "O OB";
  bufif0 (O, I, OEN);
  notif0 (OB, I, OEN);
endmodule

// Also: ELVDS_IOBUF
module TLVDS_IOBUF (output O, inout IO, IOB, input I, OEN);
  localparam PINS = "IO IOB";
  bufif0 (IO, I, OEN);
  notif0 (IOB, I, OEN);
  assign O = IO != IOB ? ~IOB : 1'bx;
endmodule

module ELVDS_IOBUF_R (output O, inout IO, IOB, input I, OEN, RTEN);
  localparam PINS = "IO IOB";
  bufif0 (IO, I, OEN);
  notif0 (IOB, I, OEN);
  assign O = IO != IOB ? ~IOB : 1'bx;
endmodule
