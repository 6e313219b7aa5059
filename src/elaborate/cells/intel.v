// Intel/Altera. The value of a parameter may be in either case: OR with spaces makes letters lower case.

module TRI (input in, oe, output out);
  bufif1 (out, in, oe);
endmodule

// Also: opndrn
module OPNDRN (input in, output out);
  bufif0 (out, 1'b0, in);
endmodule

// Also: alt_inbuf
module ALT_INBUF #(parameter enable_bus_hold = "off", parameter weak_pull_up_resistor = "off") (input i, output o);
  localparam PINS = "i";
  buf (o, i);
  generate
    if ((weak_pull_up_resistor | "  ") == "on") pullup (i);
    if ((enable_bus_hold | "  ") == "on") assign (weak0, weak1) i = i;
  endgenerate
endmodule

// Also: alt_outbuf
module ALT_OUTBUF #(parameter enable_bus_hold = "off", parameter weak_pull_up_resistor = "off") (input i, output o);
  localparam PINS = "o";
  buf (o, i);
  generate
    if ((weak_pull_up_resistor | "  ") == "on") pullup (o);
    if ((enable_bus_hold | "  ") == "on") assign (weak0, weak1) o = o;
  endgenerate
endmodule

// Also: alt_outbuf_tri
module ALT_OUTBUF_TRI #(parameter enable_bus_hold = "off", parameter weak_pull_up_resistor = "off") (
  input i, oe, output o
);
  localparam PINS = "o";
  bufif1 (o, i, oe);
  generate
    if ((weak_pull_up_resistor | "  ") == "on") pullup (o);
    if ((enable_bus_hold | "  ") == "on") assign (weak0, weak1) o = o;
  endgenerate
endmodule

// Also: alt_iobuf
module ALT_IOBUF #(parameter enable_bus_hold = "off", parameter weak_pull_up_resistor = "off") (
  input i, oe, inout io, output o
);
  localparam PINS = "io";
  bufif1 (io, i, oe);
  buf (o, io);
  generate
    if ((weak_pull_up_resistor | "  ") == "on") pullup (io);
    if ((enable_bus_hold | "  ") == "on") assign (weak0, weak1) io = io;
  endgenerate
endmodule

// Also: alt_bidir_buf
module ALT_BIDIR_BUF #(parameter enable_bus_hold = "off", parameter weak_pull_up_resistor = "off") (
  input oe, inout bidirin, io
);
  localparam PINS = "io";
  wire level = ~(~io);
  bufif1 (io, bidirin, oe);
  bufif0 (bidirin, level, oe);
  generate
    if ((weak_pull_up_resistor | "  ") == "on") pullup (io);
    if ((enable_bus_hold | "  ") == "on") assign (weak0, weak1) io = io;
  endgenerate
endmodule

// Also: alt_inbuf_diff
module ALT_INBUF_DIFF #(parameter enable_bus_hold = "off", parameter weak_pull_up_resistor = "off") (
  input i, ibar, output o
);
  localparam PINS = "i ibar";
  assign o = i != ibar ? ~ibar : 1'bx;
  generate
    if ((weak_pull_up_resistor | "  ") == "on") pullup (i), (ibar);
    if ((enable_bus_hold | "  ") == "on") assign (weak0, weak1) i = i, ibar = ibar;
  endgenerate
endmodule

// Also: alt_outbuf_diff
module ALT_OUTBUF_DIFF #(parameter enable_bus_hold = "off", parameter weak_pull_up_resistor = "off") (
  input i, output o, obar
);
  localparam PINS = "o obar";
  buf (o, i);
  not (obar, i);
  generate
    if ((weak_pull_up_resistor | "  ") == "on") pullup (o), (obar);
    if ((enable_bus_hold | "  ") == "on") assign (weak0, weak1) o = o, obar = obar;
  endgenerate
endmodule

// Also: alt_outbuf_tri_diff
module ALT_OUTBUF_TRI_DIFF #(parameter enable_bus_hold = "off", parameter weak_pull_up_resistor = "off") (
  input i, oe, output o, obar
);
  localparam PINS = "o obar";
  bufif1 (o, i, oe);
  notif1 (obar, i, oe);
  generate
    if ((weak_pull_up_resistor | "  ") == "on") pullup (o), (obar);
    if ((enable_bus_hold | "  ") == "on") assign (weak0, weak1) o = o, obar = obar;
  endgenerate
endmodule

// Also: alt_iobuf_diff
module ALT_IOBUF_DIFF #(parameter enable_bus_hold = "off", parameter weak_pull_up_resistor = "off") (
  input i, oe, inout io, iobar, output o
);
  localparam PINS = "io iobar";
  bufif1 (io, i, oe);
  notif1 (iobar, i, oe);
  assign o = io != iobar ? ~iobar : 1'bx;
  generate
    if ((weak_pull_up_resistor | "  ") == "on") pullup (io), (iobar);
    if ((enable_bus_hold | "  ") == "on") assign (weak0, weak1) io = io, iobar = iobar;
  endgenerate
endmodule

// Also: alt_bidir_diff
module ALT_BIDIR_DIFF #(parameter enable_bus_hold = "off", parameter weak_pull_up_resistor = "off") (
  input oe, inout bidirin, io, iobar
);
  localparam PINS = "io iobar";
  wire level = io != iobar ? ~iobar : 1'bx;
  bufif1 (io, bidirin, oe);
  notif1 (iobar, bidirin, oe);
  bufif0 (bidirin, level, oe);
  generate
    if ((weak_pull_up_resistor | "  ") == "on") pullup (io), (iobar);
    if ((enable_bus_hold | "  ") == "on") assign (weak0, weak1) io = io, iobar = iobar;
  endgenerate
endmodule

// Also: cycloneiii_io_ibuf cycloneiv_io_ibuf cyclone10lp_io_ibuf
module cycloneive_io_ibuf #(parameter differential_mode = "false", parameter bus_hold = "false") (
  input i, ibar, output o
);
  localparam PINS = "i ibar";
  generate
    if ((differential_mode | "    ") == "true") assign o = i != ibar ? ~ibar : 1'bx;
    else buf (o, i);
    if ((bus_hold | "    ") == "true") assign (weak0, weak1) i = i;
  endgenerate
endmodule

module fiftyfivenm_io_ibuf #(
  parameter differential_mode = "false", parameter bus_hold = "false", parameter listen_to_nsleep_signal = "false"
) (input i, ibar, nsleep, output o);
  localparam PINS = "i ibar";
  wire level;
  assign o = (listen_to_nsleep_signal | "    ") == "true" && !nsleep ? 1'bx : level;
  generate
    if ((differential_mode | "    ") == "true") assign level = i != ibar ? ~ibar : 1'bx;
    else buf (level, i);
    if ((bus_hold | "    ") == "true") assign (weak0, weak1) i = i;
  endgenerate
endmodule

// Also: cyclone10gx_io_ibuf arriav_io_ibuf stratixiv_io_ibuf stratixv_io_ibuf
module cyclonev_io_ibuf #(parameter differential_mode = "false", parameter bus_hold = "false") (
  input i, ibar, dynamicterminationcontrol, output o
);
  localparam PINS = "i ibar";
  generate
    if ((differential_mode | "    ") == "true") assign o = i != ibar ? ~ibar : 1'bx;
    else buf (o, i);
    if ((bus_hold | "    ") == "true") assign (weak0, weak1) i = i;
  endgenerate
endmodule

module twentynm_io_ibuf #(parameter differential_mode = "false", parameter bus_hold = "false") (
  input i, ibar, input [15:0] seriesterminationcontrol, parallelterminationcontrol, input dynamicterminationcontrol,
  output o
);
  localparam PINS = "i ibar";
  generate
    if ((differential_mode | "    ") == "true") assign o = i != ibar ? ~ibar : 1'bx;
    else buf (o, i);
    if ((bus_hold | "    ") == "true") assign (weak0, weak1) i = i;
  endgenerate
endmodule

// Also: cycloneiii_io_obuf cycloneiv_io_obuf cyclone10lp_io_obuf fiftyfivenm_io_obuf
module cycloneive_io_obuf #(parameter open_drain_output = "false", parameter bus_hold = "false") (
  input i, input tri1 oe, input [15:0] seriesterminationcontrol, input tri1 devoe, output o, obar
);
  localparam PINS = "o obar";
  localparam OPEN_DRAIN = (open_drain_output | "    ") == "true";
  wire drives = oe && devoe && !(OPEN_DRAIN && i);
  wire data = OPEN_DRAIN ? 1'b0 : i;
  bufif1 (o, data, drives);
  notif1 (obar, data, drives);
  generate
    if ((bus_hold | "    ") == "true") assign (weak0, weak1) o = o, obar = obar;
  endgenerate
endmodule

// Driving into its own parallel termination gives no valid level.
// Also: cyclone10gx_io_obuf arriav_io_obuf stratixiv_io_obuf stratixv_io_obuf twentynm_io_obuf
module cyclonev_io_obuf #(parameter open_drain_output = "false", parameter bus_hold = "false") (
  input i, input tri1 oe, input tri0 dynamicterminationcontrol,
  input [15:0] seriesterminationcontrol, parallelterminationcontrol, input tri1 devoe, output o, obar
);
  localparam PINS = "o obar";
  localparam OPEN_DRAIN = (open_drain_output | "    ") == "true";
  wire drives = oe && devoe && !(OPEN_DRAIN && i);
  wire data = dynamicterminationcontrol ? 1'bx : OPEN_DRAIN ? 1'b0 : i;
  bufif1 (o, data, drives);
  notif1 (obar, data, drives);
  generate
    if ((bus_hold | "    ") == "true") assign (weak0, weak1) o = o, obar = obar;
  endgenerate
endmodule
