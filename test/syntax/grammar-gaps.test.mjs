// Valid code that the grammar rejects as it stands must give the tree of what was written.
import { describe, expect, test } from "vitest";
import { moduleOf, readText } from "./read-text.mjs";

const inModule = (text) => `module m (input i);\n${text}\nendmodule\n`;
const itemsOf = (text) => moduleOf(inModule(text)).items.slice(1);

/** With brackets around each operation, so that precedence shows. */
function spell(node) {
  switch (node.kind) {
    case "name":
      return node.package ? `${node.package}::${node.name}` : node.name;
    case "number":
      return node.text;
    case "member":
      return `${spell(node.base)}.${node.name}`;
    case "index":
      return `${spell(node.base)}[${spell(node.index)}]`;
    case "range":
      return `${spell(node.base)}[${spell(node.left)}${node.mode}${spell(node.right)}]`;
    case "call":
      return `${spell(node.callee)}(${node.args.map(({ value }) => spell(value)).join(",")})`;
    case "cast":
      return spell(node.target) + (node.operand.kind === "pattern" ? spell(node.operand) : `'(${spell(node.operand)})`);
    case "chain":
      return node.operands.map(spell).reduce((left, right, at) => `(${left}${node.operators[at - 1]}${right})`);
    case "pattern":
      return `'{${node.items.map(({ key, value }) => (key ? `${key.name ?? key}:` : "") + spell(value)).join(",")}}`;
    case "effect":
      return `${spell(node.assignment.target)}++`;
    case "type":
      return node.type.keyword + node.type.packed.map(({ left, right }) => `[${spell(left)}:${spell(right)}]`).join("");
    case "concatenation": {
      const list = `{${node.items.map(spell).join(",")}}`;
      const { stream } = node;
      return stream ? `{${stream.reversed ? "<<" : ">>"}${stream.slice ? spell(stream.slice) : ""}${list}}` : list;
    }
  }
  throw new Error(`cannot spell a ${node.kind}`);
}

// « and » mark the brackets that `spell` must add, and that the parser is not shown.
const written = (text) => text.replaceAll(/«|»/g, "");
const bracketed = (text) => text.replaceAll("«", "(").replaceAll("»", ")");

describe("expressions", () => {
  test.each([
    "f(a)[«i+«j*2»»][2]",
    "f(«a+«b*c»»).b.c[«i-1»:0]",
    "p::f(a)[1].x[3+:2]",
    "«a+«b[0].f(a)[1]*c»»",
    "a.f(b).g(c)[1]",
    "f()[1].g(«a+b»,c)",
    "f(a)[1].g()",
    "q.size()'(a)",
    "«p::W[1]'(«a+b»)+c»",
    "{<<bit[«W-1»:0]{«a+«b*c»»}}",
  ])("%s", (text) => {
    expect(spell(itemsOf(`assign y = ${written(text)};`)[0].value)).toBe(bracketed(text));
  });

  test.each([
    "{<<{B}}",
    "{>>4{B,C}}",
    "{<<byte{B}}",
    "«A+{<<«W+1»{«B+«C[1][2:0]*2»»}}»",
    "p::f(1)[1][2]",
    "{t'{a:«1+«2*3»»,default:0},p::t'{1,'{B[0],2}}}",
  ])("the constant %s", (text) =>
    expect(spell(itemsOf(`localparam K = ${written(text)};`)[0].value)).toBe(bracketed(text)),
  );

  test.each([
    "y[p::a[i][3:0]]",
    "y[p::a[i][3:0]][«p::b[1][1:0]+1»]",
    "{y[p::a[i][3:0]],z.q[p::b[1:0]].r}",
    "fifo[next++].data",
    "p::fifo[next[0]++].data[«W-1»:0]",
    "{>>bit[1:0]{a,b}}",
  ])("the target %s", (text) => {
    const target = written(text);
    const [plain, labelled] = itemsOf(`always @* ${target} <= 1; always @* case (i) 1: ${target} = 1; endcase`);
    expect(spell(plain.body.body.target)).toBe(bracketed(text));
    expect(spell(labelled.body.body.items[0].body.target)).toBe(bracketed(text));
  });
});

describe("items", () => {
  const twoDimensions = { kind: "named", packed: [{}, {}] };
  const assigning = (text) => ({ body: { body: { kind: "assignment", value: { text } } } });

  test.each([
    ["input tag_t [1:0][2:0] a;", { name: "a", type: twoDimensions }],
    ["function f(t [1:0][2:0] a, p::t [1:0][1:0] b); endfunction", { args: [{ type: twoDimensions }, { name: "b" }] }],
    ["parameter type T = p::t [3:0];", { isType: true, value: { kind: "range", base: { package: "p" } } }],
    ["function f(input wire t [1:0][2:0] a); endfunction", { args: [{ storage: undefined, type: twoDimensions }] }],
    ["task t; input wire [3:0] a; endtask", { args: [{ name: "a", storage: undefined }] }],
    ["reg real r;", { name: "r", type: { keyword: "real" } }],
    ["reg logic [3:0] r;", { name: "r", type: { keyword: "logic", packed: [{}] } }],
    ["int table_of [string][real];", { unpacked: [{}, {}] }],
    ['(* note = "a *) b" *) wire w;', { name: "w" }],
    ["$lut #(.WIDTH(2)) u (.A(a));", { of: "$lut", name: "u", overrides: [{ name: "WIDTH" }] }],
    ["$_NOT_ u (a, y);", { of: "$_NOT_", connections: [{}, {}] }],
    ["always_comb ;", { kind: "process", body: { kind: "empty" } }],
    ["always @((a or b), (c) + 1) ;", { body: { events: [{}, {}, { value: { kind: "chain" } }] } }],
    ["defparam u[0].K = {<<{A}};", { kind: "defparam", target: { name: "K" } }],
    ["always @(a) q <= #(1:2:3, 4) 1'b1;", assigning("1'b1")],
    ["always @(a) q <= #10'b1;", assigning("'b1")],
    ["always @(a) q <= #2'd1 1'b0;", assigning("1'b0")],
    ["always_comb for (automatic int k = 0; k < 2; k++) ;", { body: { definitions: [{ name: "k" }] } }],
    ["always_comb for (t [1:0][2:0] k = 0; k < 2; k++) ;", { body: { definitions: [{ type: twoDimensions }] } }],
    ["always_comb for (p::k = 0; p::k < 2; p::k++) ;", { body: { start: [{ kind: "assignment" }] } }],
    ['if (A) import "DPI-C" function void f(); else wire w;', { otherwise: { items: [{ name: "w" }] } }],
    ["if (A) wire w; else property p; a; endproperty", { otherwise: { items: [] } }],
    ["case (A) 1: specify endspecify default: wire w; endcase", { items: [{}, { body: { items: [{ name: "w" }] } }] }],
  ])("%s", (text, item) => expect(itemsOf(text)).toMatchObject([item]));

  test("a parameter of a user type with two dimensions needs no keyword", () => {
    const { items } = moduleOf("module m #(A = 1, t [1:0][2:0] B = 0); endmodule");
    expect(items[1]).toMatchObject({ name: "B", type: twoDimensions });
  });

  test("type parameters from a package may share a declaration", () => {
    expect(itemsOf("localparam type T = p::t, U = p::t [1:0];")).toMatchObject([{ name: "T" }, { isType: true }]);
  });

  test("Yosys's `$` names and `...`", () => {
    const { name, ports, incomplete } = moduleOf("module $cell (b, ...); input a, b; wire w; output y; endmodule");
    expect([name, ports.map(({ signal }) => signal), incomplete]).toEqual(["$cell", ["b", "a", "y"], false]);
  });
});

describe("what the tree has no form for is lost, without an error", () => {
  test.each([
    "always @* a.f().b = 1;",
    "always @* a[0].f(x + 1).b[2] <= 1;",
    "always @* p::f(a).b++;",
    "assign y = a inside {[8 +/- 1], [100 +%- 5]};",
    "rand reg r;",
  ])("%s", (text) => {
    const { errors, unread, modules } = readText(inModule(text));
    expect([errors, unread.length, modules[0].incomplete]).toEqual([[], 1, true]);
  });

  test("a block after an unknown macro may be a process", () => {
    const text =
      "for (g = 0; g < 2; g = g + 1)\n`PROCESS begin\nq[g] <= 1;\n@(posedge i);\nif (q[g]) $stop;\n#1;\nif (i) $stop;\nq[g] = 0;\nend";
    const { errors, modules } = readText(inModule(text));
    expect([errors, modules[0].incomplete]).toEqual([[], true]);
  });
});

test.each([
  "assign y = f(a)[1][];",
  "assign y = a[1] b;",
  "always @* f(a) = 1;",
  "always @* a[1].b[] = 1;",
  "always @* q <= #(1, ) d;",
  "localparam K = {<< 4 B};",
  "output wire y = ;",
  "reg integer k;",
  "$lut u (a) b;",
])("%s is still an error", (text) => expect(readText(inModule(text)).errors).toHaveLength(1));
