import { describe, expect, test } from "vitest";
import { codeOf, preprocessTop, problemsOf, textOf } from "./harness.mjs";

function expectClean(_, source, code) {
  const result = preprocessTop(source);
  expect([codeOf(result), result.problems]).toEqual([code, []]);
}

describe("macros", () => {
  test.each([
    ["glued to their neighbours", "`define W 8\n`define V xz\n`W'bx 8'h`V `W'h`V", "8'bx 8'hxz 8'hxz"],
    ["a comment is not part of the body", "`define A 1 // one\n`A + 2", "1 + 2"],
    ["a comment on a continued line", "`define A 1 // one \\\n + 2\n`A + 3", "1 + 2 + 3"],
    ["a blank after the backslash", "`define A 1 \\ \n + 2\n`A", "1 + 2"],
    ["defaults", "`define F(a=1, b=(2,3)) a:b\n`F() `F(4) `F(,5)", "1:(2,3) 4:(2,3) 1:5"],
    ["parameters on two lines", "`define F(a, \\\n b) a+b\n`F(1, 2)", "1+2"],
    ["parameters on two lines without a backslash", "`define F(a, // one\n b = 2\n) a+b\n`F(1)", "1+2"],
    ["such parameters in an inactive branch", "`ifdef A\n`define F(a,\n b) `endif\n`endif c", "c"],
    ["a default of two lines", "`define F(a = 1 + \\\n 2) a\n`F()", "1 + 2"],
    ["nested brackets and strings", '`define F(a,b) b a\n`F({1,2}, "x,)")', '"x,)" {1,2}'],
    ["a comment after an argument", "`define F(a,b) a+b;\n`F(1, // one\n 2 // two\n)", "1+2;"],
    ["a macro in its own argument", "`define F(a) (a)\n`F(`F(1))", "((1))"],
    ["arguments after the expansion", "`define F(a) [a]\n`define G `F\n`G(1)", "[1]"],
    ["pasting", "`define J(a,b) a``_``b\n`J(x, y)", "x_y"],
    ["quoting", '`define Q(a) `"a: `\\`"a`\\`"`"\n`Q(x)', '"x: \\"x\\""'],
    ["quoting a string and a line end", '`define Q(a) `"a`"\n`Q(f("s",\n1))', '"f(\\"s\\", 1)"'],
    ["no substitution in a string or a longer word", '`define F(a) "a" aa $a a\n`F(1)', '"a" aa $a 1'],
    ["an escaped identifier keeps its end", "`define E \\a+b \n`define F(x) x;\n`E;`F(\\c,d )", "\\a+b ;\\c,d ;"],
    ["strings and escaped identifiers hide backticks", '"`A" \\b`B """ "`C"\n`D"""', '"`A" \\b`B """ "`C" `D"""'],
    ["`__LINE__", "`define L `__LINE__\n`__LINE__\n`L", "2 3"],
    ["`undefineall", "`define A\n`undefineall\n`ifdef A a `endif `ifdef SYNTHESIS s `endif", "s"],
  ])("%s", expectClean);

  test("`__FILE__", () => {
    const result = preprocessTop("`__FILE__");
    expect(result.text).toBe(JSON.stringify(result.file.path));
  });
});

describe("conditionals", () => {
  test.each([
    ["the first true branch", "`define B\n`ifdef A a `elsif B b `elsif B c `else d `endif", "b"],
    ["nesting in an inactive branch", "`ifdef A `ifndef B a `else b `endif `else c `endif", "c"],
    ["an inactive branch does nothing", '`ifdef A\n`define E `endif\n`U `include "x" // `endif\n`endif a', "a"],
    ["in a macro", "`define M(n) `ifdef n y `else no `endif\n`M(SYNTHESIS) `M(A)", "y no"],
  ])("%s", expectClean);

  test.each([
    ["(T && F)", false],
    ["(T || F && F)", true],
    ["(!(T || F))", false],
    ["(F -> F -> F)", true],
    ["(T -> F)", false],
    ["(F <-> !T)", true],
  ])("`ifdef %s", (condition, holds) => {
    expectClean("", `\`define T\n\`ifdef ${condition} y \`else n \`endif`, holds ? "y" : "n");
  });
});

describe("directives that change nothing", () => {
  test.each([
    ["standard", "`timescale 1 ns/1ps a `default_nettype none b `resetall `celldefine c `pragma p x=1\nd", "a b c d"],
    ["vendors'", "`delay_mode_zero `suppress_faults a `uselib lib=x\n`default_decay_time 1.5 b", "a b"],
    ["comments before operands", "`timescale /**/ 1 // a\n ns /**/ / 1\nps a `default_nettype // b\n none b", "a b"],
    ["no operand", "`default_nettype\nmodule `unconnected_drive\nm", "module m"],
    ["a comment before a version", '`begin_keywords /* old */ "1364-2001" a', "a"],
    ["`line", '`line 100 "a//b.v" 0\n`__LINE__', "2"],
    ["an envelope", 'a\n`pragma protect begin_protected\n/*"`X\n`pragma protect end_protected\nb', "a b"],
    ["an envelope in comments", "a\n// pragma protect begin_protected\n`X\n// pragma protect end_protected\nb", "a b"],
    ["`protected", "a `protected\n/*`endif\n`endprotected b `protect c `endprotect", "a b c"],
    ["an inactive envelope", "`ifdef A `protected\n/*\n`endprotected `endif b", "b"],
  ])("%s", expectClean);

  test("`begin_keywords nests", () => {
    const source = 'a`begin_keywords "1364-2001" b`begin_keywords "1800-2017" c`end_keywords d`end_keywords';
    expect(preprocessTop(source).keywordVersions).toEqual([
      { offset: 1, version: "1364-2001" },
      { offset: 3, version: "1800-2017" },
      { offset: 5, version: "1364-2001" },
      { offset: 7, version: undefined },
    ]);
  });
});

describe("comments", () => {
  const vendors = ["synopsys", "synthesis", "pragma", "xilinx", "altera", "exemplar", "cadence"];
  const switches = vendors.flatMap((vendor) => [
    `${vendor} translate_`,
    `${vendor} synthesis_`,
    `${vendor} synthesis `,
  ]);
  test.each([...switches, "synthesis ", "SYNOPSYS TRANSLATE_"])("%soff", (words) => {
    const result = preprocessTop(`a //${words}off\nb\n// ${words}on\nc/* ${words}off */d/*${words}on*/e`);
    expect([codeOf(result), result.translateOffRegions, result.problems]).toEqual(["a c e", 2, []]);
  });

  test.each([
    [
      "prose hides nothing",
      "// see synopsys translate_off\na // synthesis off by one\nb //\nsynthesis off",
      "a b synthesis off",
    ],
    ["an inactive pragma", "`ifdef A\n// synopsys translate_off\n`endif a", "a"],
    [
      "directives act in a region, silently",
      '// synthesis off\n`define A 1\n`U `include "x"\n// synthesis on\n`A',
      "1",
    ],
    ["a region in a macro", "`define D(s) /* synthesis off */ s /* synthesis on */\na `D(b) c", "a c"],
  ])("%s", expectClean);

  test("those for xzlint and Verilator are collected once", () => {
    const { comments } = preprocessTop(
      "// xzlint a\n/*verilator b */ // xzlinter\n`ifdef A // xzlint c\n`endif\n" +
        "`define F(x) x x // xzlint d\n`F(1 /* xzlint e */ + 2 // xzlint f\n)",
    );
    expect(comments.map(({ text }) => text)).toEqual(["xzlint a", "verilator b", "xzlint d", "xzlint e", "xzlint f"]);
    expect(textOf(comments[1].span)).toBe("/*verilator b */");
  });
});

describe("one cause gives one problem, and the rest is kept", () => {
  test.each([
    ["a `U(1, 2) b\n`U c", "a `U b `U c", "undefined-macro top.v:1"],
    ["`define A\n`undef A\n`A", "`A", "undefined-macro top.v:3"],
    ["// synthesis off\n`U\n// synthesis on\n`U", "`U", "undefined-macro top.v:4"],
    ["a\n// synopsys translate_off\nb", "a b", "unclosed-translate-off top.v:2"],
    ["a\n`endif b", "a b", "syntax-error top.v:2"],
    ["a\n`else b", "a b", "syntax-error top.v:2"],
    ["a\n`ifdef A\nb", "a", "syntax-error top.v:2"],
    ["`ifndef A\nb", "b", "syntax-error top.v:1"],
    ["`ifdef A `else a\n`else b `endif c", "a c", "syntax-error top.v:2"],
    ["`ifdef (A &&) a `endif b", "b", "syntax-error top.v:1"],
    ["`define\na", "a", "syntax-error top.v:1"],
    ["`define F(a,\nwire w = (c);", "wire w = (c);", "syntax-error top.v:1"],
    ["`define F(a b) a\nc", "c", "syntax-error top.v:1"],
    ["`define F(a) a\n`F(1, 2) b", "`F b", "syntax-error top.v:2"],
    ["`define F(a, b) a\n`F(1) b", "`F b", "syntax-error top.v:2"],
    ["`define F(a) a\n`F(1 ;\n`F(2)", "`F(1 ; 2", "syntax-error top.v:2"],
    ["`include\na", "a", "syntax-error top.v:1"],
    ["a ` b", "a b", "syntax-error top.v:1"],
    ["a\n/* b", "a", "syntax-error top.v:2"],
  ])("%j", (source, code, problem) => {
    const result = preprocessTop(source);
    expect([codeOf(result), problemsOf(result)]).toEqual([code, [problem]]);
  });
});
