import { lineEnd, matchEnd, wordsEnd } from "./lexical";

const NOTHING = /(?:)/y;
const ONE_WORD = /[ \t]*`?[\w.]+/y;
const REST_OF_LINE = /(?:"[^"\n]*"|[^\n/]|\/(?![/*])){0,4096}/y;
const TIME = [/\d+/y, /[munpf]?s/y];

/** Well-formed operands may stand on later lines, and among comments. Any others must be on the directive's line. */
const WELL_FORMED = new Map([
  ["timescale", [...TIME, /\//y, ...TIME]],
  ["default_nettype", [/(?:none|u?wire|wand|wor|tri(?:[01]|and|or|reg)?)\b/y]],
  ["unconnected_drive", [/pull[01]\b/y]],
  ["default_decay_time", [/\d[\w.]*|infinite\b/y]],
  ["default_trireg_strength", [/\d+/y]],
]);

const directivesWith = (operand: RegExp, names: string): [string, RegExp][] =>
  names.split(/\s+/).map((name) => [name, operand]);

/** The directives that change nothing for us, those of vendors included, and what follows each. */
const OPERANDS = new Map([
  ...directivesWith(ONE_WORD, "default_nettype unconnected_drive default_decay_time default_trireg_strength"),
  ...directivesWith(REST_OF_LINE, "timescale line pragma uselib"),
  ...directivesWith(
    NOTHING,
    `resetall celldefine endcelldefine nounconnected_drive protect endprotect endprotected endprotected128
     delay_mode_distributed delay_mode_path delay_mode_unit delay_mode_zero
     suppress_faults nosuppress_faults enable_portfaults disable_portfaults portcoerce noportcoerce
     accelerate noaccelerate autoexpand_vectornets expand_vectornets noexpand_vectornets
     remove_gatenames noremove_gatenames remove_netnames noremove_netnames
     verilog coverage_block_off`,
  ),
]);

/** Where the directive whose name ends at `from` ends; undefined if it is not one to pass over. */
export function passiveDirectiveEnd(name: string, text: string, from: number): number | undefined {
  const operand = OPERANDS.get(name);
  const words = WELL_FORMED.get(name);
  return (words && wordsEnd(words, text, from)) ?? (operand && matchEnd(operand, text, from));
}

const BEGIN_PROTECTED = /[ \t]+protect[ \t]+begin_protected\b/y;
const END_PROTECTED = /pragma[ \t]+protect[ \t]+end_protected\b/g;
/** Encrypted text, and Verilator's sections of C++ or of its own settings. */
const CLOSERS = new Map([
  ["protected", /`endprotected\b/g],
  ["protected128", /`endprotected128\b/g],
  ...directivesWith(
    /`verilog\b/g,
    `verilator_config systemc_header systemc_imp_header systemc_interface systemc_implementation
     systemc_ctor systemc_dtor`,
  ),
]);

/** Where the text that is not Verilog ends, if the directive whose name ends at `from` opens such text. */
export function envelopeEnd(name: string, text: string, from: number): number | undefined {
  const isPragma = name === "pragma" && matchEnd(BEGIN_PROTECTED, text, from) > from;
  const closer = isPragma ? END_PROTECTED : CLOSERS.get(name);
  if (!closer) return undefined;
  const end = matchEnd(closer, text, from);
  return end === from ? text.length : isPragma ? lineEnd(text, end) : end;
}
