import type { Tokens } from "../lexer";
import { type Body, lengthOf, type Piece, type Pieces } from "../pieces";
import { SPELLINGS, STRENGTHS } from "../token-kinds";

/** The grammar accepts this, but it has no form in our tree. */
export class Unsupported extends Error {}

const BACKSLASH = 92;

export const NONE: readonly never[] = [];

/** A list that was pushed to has room for sixteen more, which would be most of the tree's size. */
export const trimmed = <Entry>(list: readonly Entry[]): readonly Entry[] => (list.length === 0 ? NONE : list.slice());

/** Reads one piece from left to right: its tokens, and the grammar's nodes as they begin. */
export class Reader {
  /** The position within the piece. */
  at = 0;
  readonly length: number;
  private readonly key: string;
  private readonly nodes: Int32Array;
  private readonly tokens: Tokens;
  private nextNode = 0;

  constructor(
    readonly pieces: Pieces,
    readonly piece: Piece,
  ) {
    if (!piece.shape.nodes) throw new Unsupported();
    this.key = piece.shape.key;
    this.nodes = piece.shape.nodes;
    this.tokens = pieces.tokens;
    this.length = lengthOf(piece);
  }

  word(ahead = 0): string {
    const at = this.at + ahead;
    return at < this.length ? SPELLINGS[this.key.charCodeAt(at + 1)] : "<end>";
  }

  /** The offset of the next token. */
  get start(): number {
    return this.tokens.starts[this.pieces.firstToken(this.piece, this.at < this.length ? this.at : this.length - 1)];
  }

  /** The offset after the last token taken. */
  get end(): number {
    return this.tokens.ends[this.pieces.lastToken(this.piece, this.at - 1)];
  }

  take(): string {
    const word = this.word();
    if (this.at++ >= this.length) throw new Unsupported();
    return word;
  }

  accept(word: string): boolean {
    if (this.word() !== word) return false;
    this.at++;
    return true;
  }

  expect(word: string): void {
    if (!this.accept(word)) throw new Unsupported();
  }

  /** Takes a token and gives its text. */
  text(): string {
    const token = this.pieces.entries[this.piece.first + this.at];
    this.take();
    const { text, starts, ends } = this.tokens;
    return text.slice(starts[token], ends[token]);
  }

  isName(ahead = 0): boolean {
    const word = this.word(ahead);
    return word === "<name>" || word === "<hole>";
  }

  /** `\abc` and `abc` are the same name. */
  name(): string {
    if (!this.isName()) throw new Unsupported();
    const text = this.text();
    return text.charCodeAt(0) === BACKSLASH ? text.slice(1) : text;
  }

  /** The name of a port or a cell, which a netlist repeats a million times. */
  commonName(): string {
    const name = this.name();
    const { commonNames } = this.pieces;
    const known = commonNames.get(name);
    if (known === undefined) commonNames.set(name, name);
    return known ?? name;
  }

  body(): Body {
    const entry = this.pieces.entries[this.piece.first + this.at];
    this.take();
    if (entry >= 0) throw new Unsupported();
    return this.pieces.bodies[~entry];
  }

  /** If a node of this kind begins here, goes into it and gives the position where it ends; else -1. */
  enter(kind: number): number {
    const { nodes, at } = this;
    while (this.nextNode < nodes.length && nodes[this.nextNode + 1] < at) this.nextNode += 3;
    for (let node = this.nextNode; node < nodes.length && nodes[node + 1] === at; node += 3) {
      if (nodes[node] !== kind) continue;
      this.nextNode = node + 3;
      return nodes[node + 2];
    }
    return -1;
  }

  /** Passes over a bracketed group, or else one token. */
  skipGroup(): void {
    let depth = 0;
    do {
      const word = this.take();
      if (word === "(" || word === "[" || word === "{" || word === "'{") depth++;
      else if (word === ")" || word === "]" || word === "}") depth--;
    } while (depth > 0);
  }

  /** Whether a type's name and dimensions come next, and then the name that they declare. */
  startsNamedType(): boolean {
    if (!this.isName()) return false;
    const { at } = this;
    this.take();
    while (this.accept("::")) this.take();
    while (this.word() === "[") this.skipGroup();
    const declares = this.isName();
    this.at = at;
    return declares;
  }

  skipDelay(): void {
    if (this.accept("#") || this.accept("##")) this.skipTiming();
  }

  /** Passes over what follows `#` or `@`. */
  skipTiming(): void {
    this.skipGroup();
    while (this.accept("::") || this.accept(".")) this.take();
  }

  /** `(weak0, strong1)` and the like, if that comes next. */
  strengths(): readonly string[] {
    if (this.word() !== "(" || !STRENGTHS.has(this.word(1))) return NONE;
    const strengths: string[] = [];
    while (this.take() !== ")") strengths.push(this.take());
    return strengths;
  }

  /** Reads `a, b, c`. */
  separated<Entry>(read: () => Entry): Entry[] {
    const entries = [read()];
    while (this.accept(",")) entries.push(read());
    return entries.length === 1 ? entries : entries.slice();
  }
}
