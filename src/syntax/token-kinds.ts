const words = (text: string): string[] => text.trim().split(/\s+/);

/** Tokens whose text varies, and the stand-ins that the outline puts in place of what it has taken out. */
const CLASSES = words(`
  <name> <number> <four-state> <real> <string> <system> <hole> <invalid> <end>
  <body> <case-body> <list> <unnamed-list> <skipped> <elaboration-task>`);

export const OPERATORS = words(`
  <<<= >>>= <<< >>> <<= >>= === !== ==? !=? <-> ->> += -= *= /= %= &= |= ^= << >> <= >= == != && || ** ++ --
  ~& ~| ~^ ^~ -> +: -: :: .* '{ ## + - * / % & | ^ ~ ! < > = ? : ; , . # @ ' $ ( ) [ ] { }`);

// The words of library maps and configurations (cell, design, use...) are left out: elsewhere they serve as names.
const KEYWORDS_1995 = words(`
  always and assign begin buf bufif0 bufif1 case casex casez cmos deassign default defparam disable edge else end
  endcase endfunction endmodule endprimitive endspecify endtable endtask event for force forever fork function
  highz0 highz1 if initial inout input integer join large macromodule medium module nand negedge nmos nor not
  notif0 notif1 or output parameter pmos posedge primitive pull0 pull1 pulldown pullup rcmos real realtime reg
  release repeat rnmos rpmos rtran rtranif0 rtranif1 scalared small specify specparam strong0 strong1 supply0
  supply1 table task time tran tranif0 tranif1 tri tri0 tri1 triand trior trireg vectored wait wand weak0 weak1
  while wire wor xnor xor`);
const KEYWORDS_2001 = words("automatic endconfig endgenerate generate genvar localparam signed unsigned");
const KEYWORDS_2005 = ["uwire"];
// Words that only properties, covergroups, constraints and classes use are left out too, as their text is skipped.
const KEYWORDS_SYSTEMVERILOG = words(`
  alias always_comb always_ff always_latch assert assume bind bit break byte chandle checker class clocking const
  constraint continue cover covergroup do endchecker endclass endclocking endgroup endinterface endpackage
  endprogram endproperty endsequence enum expect export extern final foreach iff import inside int interconnect
  interface join_any join_none let logic longint matches modport nettype new null package packed priority program
  property rand randc randcase randsequence ref restrict return sequence shortint shortreal static string struct
  tagged timeprecision timeunit type typedef union unique unique0 var virtual void wait_order with`);

/** The text of each kind. Used as keys first, so that the strings are interned and compare by identity. */
export const SPELLINGS: readonly string[] = Object.keys(
  Object.fromEntries(
    [CLASSES, OPERATORS, KEYWORDS_1995, KEYWORDS_2001, KEYWORDS_2005, KEYWORDS_SYSTEMVERILOG]
      .flat()
      .map((spelling) => [spelling, true]),
  ),
);

const KINDS = new Map(SPELLINGS.map((spelling, kind) => [spelling, kind]));

export function kindOf(spelling: string): number {
  const kind = KINDS.get(spelling);
  if (kind === undefined) throw new Error(`no token is spelt ${spelling}`);
  return kind;
}

export const NAME = kindOf("<name>");
export const FIRST_KEYWORD = CLASSES.length + OPERATORS.length;
const AFTER_1995 = FIRST_KEYWORD + KEYWORDS_1995.length;
const AFTER_2001 = AFTER_1995 + KEYWORDS_2001.length;
export const AFTER_VERILOG = AFTER_2001 + KEYWORDS_2005.length;

/** The kind below which words are reserved under a `` `begin_keywords `` version. */
export function keywordLimit(version: string): number {
  if (version === "1364-1995") return AFTER_1995;
  if (version.startsWith("1364-2001")) return AFTER_2001;
  return version === "1364-2005" ? AFTER_VERILOG : SPELLINGS.length;
}

export const wordSet = (text: string): ReadonlySet<string> => new Set(words(text));

export const GATES = wordSet(`
  and nand or nor xor xnor buf not bufif0 bufif1 notif0 notif1 nmos pmos rnmos rpmos cmos rcmos
  tran rtran tranif0 tranif1 rtranif0 rtranif1 pullup pulldown`);
export const STRENGTHS = wordSet(
  "supply0 supply1 strong0 strong1 pull0 pull1 weak0 weak1 highz0 highz1 small medium large",
);
export const NET_TYPES = wordSet("wire tri wand wor triand trior tri0 tri1 trireg uwire supply0 supply1 interconnect");
export const DIRECTIONS = wordSet("input output inout ref");
export const PROCESSES = wordSet("always always_comb always_ff always_latch initial final");
export const ASSERTIONS = wordSet("assert assume cover restrict expect wait_order");
/** The words to which an `else` can belong. */
export const TAKES_ELSE = wordSet("if assert assume expect wait_order");
export const OPENING_BRACKETS = wordSet("( [ { '{");
export const CLOSING_BRACKETS = wordSet(") ] }");
export const UNARY_OPERATORS = wordSet("+ - ! ~ & ~& | ~| ^ ~^ ^~");
/** Without `<=`, which may as well be a comparison. */
export const ASSIGNING = wordSet("= += -= *= /= %= &= |= ^= <<= >>= <<<= >>>= ++ --");
export const BUILTIN_TYPES = wordSet(
  "logic reg bit byte shortint int longint integer time real realtime shortreal string chandle event void",
);
