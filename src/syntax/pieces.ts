import { grown, type Tokens } from "./lexer";
import type { Context, Shape, ShapeTable } from "./shape";
import { SPELLINGS } from "./token-kinds";
import type { Expression } from "./tree";

/** One item, statement, case item or list entry, with a stand-in for each block or list inside it. */
export interface Piece {
  readonly shape: Shape;
  /** Where its entries start in `Pieces.entries`. */
  readonly first: number;
  /** The `else` token before it, or -1. An else branch is a piece of its own, so that chains stay flat. */
  readonly afterElse: number;
}

/** What a stand-in stands for: the pieces between two tokens. */
export interface Body {
  pieces: Piece[];
  readonly context: Context;
  readonly open: number;
  readonly close: number;
}

export const lengthOf = (piece: Piece): number => piece.shape.key.length - 1;

export const wordAt = (piece: Piece, at: number): string =>
  at < lengthOf(piece) ? SPELLINGS[piece.shape.key.charCodeAt(at + 1)] : "<end>";

/** Holds the pieces of one unit. An entry is a token's index, or the complement of a body's. */
export class Pieces {
  entries: Int32Array;
  readonly bodies: Body[] = [];
  readonly shapesUsed = new Set<Shape>();
  // What the tree repeats most is made once a unit.
  readonly commonNames = new Map<string, string>();
  readonly bounds = new Map<string, Expression>();
  /** Counts the calls and assignments that were lowered as expressions. */
  effects = 0;
  /** The first names of the dotted paths in the design unit at hand. */
  pathRoots = new Set<string>();
  private size = 0;
  // The pieces being built, one on top of the other.
  private openKinds = new Uint16Array(256);
  private openEntries = new Int32Array(256);
  height = 0;

  constructor(
    readonly tokens: Tokens,
    private readonly shapes: ShapeTable,
  ) {
    this.entries = new Int32Array(tokens.count + 16);
  }

  push(kind: number, entry: number): void {
    if (this.height === this.openKinds.length) {
      this.openKinds = grown(this.openKinds, new Uint16Array(this.height * 2));
      this.openEntries = grown(this.openEntries, new Int32Array(this.height * 2));
    }
    this.openKinds[this.height] = kind;
    this.openEntries[this.height++] = entry;
  }

  pushBody(kind: number, body: Body): void {
    this.push(kind, ~(this.bodies.push(body) - 1));
  }

  /** Pushes a stretch of an existing piece again. */
  pushPart(piece: Piece, from: number, to: number): void {
    for (let at = from; at < to; at++) this.push(piece.shape.key.charCodeAt(at + 1), this.entries[piece.first + at]);
  }

  /** Makes a piece of everything pushed since the height was `base`. */
  close(context: Context, base: number, afterElse: number): Piece {
    const first = this.size;
    const needed = first + this.height - base;
    if (needed > this.entries.length) this.entries = grown(this.entries, new Int32Array(needed * 2));
    for (let at = base; at < this.height; at++) this.entries[this.size++] = this.openEntries[at];
    const shape = this.shapes.shapeOf(context, this.openKinds, base, this.height);
    this.height = base;
    this.shapesUsed.add(shape);
    return { shape, first, afterElse };
  }

  firstToken(piece: Piece, at: number): number {
    const entry = this.entries[piece.first + at];
    return entry >= 0 ? entry : this.bodies[~entry].open;
  }

  lastToken(piece: Piece, at: number): number {
    const entry = this.entries[piece.first + at];
    return entry >= 0 ? entry : this.bodies[~entry].close;
  }

  bodiesOf(piece: Piece): Body[] {
    const own = this.entries.subarray(piece.first, piece.first + lengthOf(piece));
    return Array.from(
      own.filter((entry) => entry < 0),
      (entry) => this.bodies[~entry],
    );
  }
}
