import { type Body, lengthOf, type Piece, type Pieces } from "../pieces";
import { contextOf } from "../shape";
import { TAKES_ELSE } from "../token-kinds";
import type { Case, Expression, If, SkimmedWrite } from "../tree";
import { parenthesised, valueOrInterval } from "./expression";
import { Reader, Unsupported } from "./reader";
import { writesAmong } from "./skim";

/** What lowering one unit keeps track of, and the forms that statements and generate constructs share. */
export class Lowering {
  skipped: Record<string, number> = {};
  readonly unread: number[] = [];
  /** Counts the pieces that were lost, so that a module can tell whether it lost any. */
  losses = 0;
  /** Those of the design unit at hand. */
  skimmedWrites: SkimmedWrite[] = [];
  /** The design unit at hand is declared `automatic`. */
  isAutomatic = false;
  /** For each `if` that an `else` piece may still follow, what takes that piece. */
  private openIfs: ((reader: Reader) => void)[] = [];

  constructor(readonly pieces: Pieces) {}

  skip(name: string): void {
    this.skipped[name] = (this.skipped[name] ?? 0) + 1;
  }

  /** For a piece that was lowered, but means more than the tree holds. */
  lose(piece: Piece): void {
    this.unread.push(this.pieces.firstToken(piece, 0));
    this.losses++;
  }

  /** Lowers a piece, or gives what `salvage` makes of it if it cannot be read. */
  attempt<Result>(piece: Piece, lower: (reader: Reader) => Result, salvage: (piece: Piece) => Result): Result {
    try {
      if (piece.shape.nodes) return lower(new Reader(this.pieces, piece));
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
      this.unread.push(this.pieces.firstToken(piece, 0));
    }
    this.losses++;
    this.openIfs = [];
    return salvage(piece);
  }

  /** Lowers the pieces of a block in order, handing each `else` piece to its `if`. */
  sequence(body: Body, lower: (reader: Reader) => void, salvage: (piece: Piece) => void): void {
    const outer = this.openIfs;
    this.openIfs = [];
    for (const piece of body.pieces) {
      if (piece.afterElse < 0) {
        if (this.openIfs.length > 0) this.openIfs = [];
        this.attempt(piece, lower, salvage);
      } else {
        const takeElse = this.openIfs.pop();
        this.attempt(piece, takeElse ?? lower, salvage);
      }
    }
    this.openIfs = outer;
  }

  /** Lowers what is not hardware: nothing in it is counted, and if any of it is lost it is only skimmed. */
  aside<Result>(reader: Reader, lower: () => Result): Result | undefined {
    const { at } = reader;
    const { losses } = this;
    const [unread, skipped, openIfs] = [this.unread.length, { ...this.skipped }, this.openIfs.slice()];
    let result: Result | undefined;
    try {
      result = lower();
    } catch (error) {
      if (!(error instanceof Unsupported)) throw error;
    }
    const isWhole = result !== undefined && this.losses === losses;
    [this.losses, this.unread.length, this.skipped] = [losses, unread, skipped];
    if (isWhole) return result;
    [reader.at, this.openIfs] = [at, openIfs];
    this.ignoreRest(reader);
    return undefined;
  }

  /** Notes what a piece that is not lowered may write, from this position on. */
  skim(piece: Piece, at: number): void {
    const { pieces } = this;
    if (at >= lengthOf(piece)) return;
    const [first, last] = [pieces.firstToken(piece, at), pieces.lastToken(piece, lengthOf(piece) - 1)];
    for (const write of writesAmong(pieces.tokens, first, last + 1)) this.skimmedWrites.push(write);
  }

  /** Passes over an assertion and its action blocks. */
  assertion(reader: Reader): void {
    this.skip("assertion");
    this.ignoreRest(reader);
  }

  /** Passes over the rest of a piece, and over the `else` pieces that belong to it. */
  ignoreRest(reader: Reader): void {
    this.skim(reader.piece, reader.at);
    while (reader.at < reader.length) {
      const word = reader.take();
      if (TAKES_ELSE.has(word)) this.openIfs.push((rest) => this.ignoreRest(rest));
      else if (word === "else") this.openIfs.pop();
    }
  }

  /** Reads `if (...) body`, as a new chain or as the next branch of one. */
  ifChain<Part>(reader: Reader, part: (reader: Reader) => Part, chain?: If<Part>): If<Part> {
    const node: If<Part> = chain ?? { kind: "if", branches: [], otherwise: undefined };
    reader.expect("if");
    const condition = parenthesised(reader);
    this.openIfs.push((rest) => {
      if (rest.word() === "if") this.ifChain(rest, part, node);
      else node.otherwise = part(rest);
    });
    const branch = { condition, body: part(reader) };
    if (chain) node.branches.push(branch);
    else node.branches = [branch];
    if (reader.accept("else")) this.openIfs.pop()?.(reader);
    return node;
  }

  caseOf<Part>(reader: Reader, part: (reader: Reader) => Part, salvage: (piece: Piece) => Part): Case<Part> {
    const { start } = reader;
    const written = reader.take() as Case<Part>["keyword"];
    const { end } = reader;
    const selector = parenthesised(reader);
    const keyword = reader.accept("inside") ? "inside" : written;
    const items = this.caseItems(reader.body(), part, salvage);
    reader.expect("endcase");
    return { kind: "case", start, end, keyword, selector, items };
  }

  caseItems<Part>(body: Body, part: (reader: Reader) => Part, salvage: (piece: Piece) => Part): Case<Part>["items"] {
    const items: Case<Part>["items"][number][] = [];
    this.sequence(
      body,
      (item) => {
        // What is left of a broken item has no label.
        if (contextOf(item.piece.shape.key) !== body.context) {
          items.push({ labels: [this.placeholder(item.piece)], body: part(item) });
          return;
        }
        items.push({ labels: caseLabels(item), body: part(item) });
      },
      (piece) => items.push({ labels: [this.placeholder(piece)], body: salvage(piece) }),
    );
    return items;
  }

  /** An expression of which nothing is known, in place of what a broken piece held. */
  placeholder(piece: Piece): Expression {
    const token = lengthOf(piece) > 0 ? this.pieces.firstToken(piece, 0) : piece.afterElse;
    return { kind: "opaque", start: this.pieces.tokens.starts[token], end: this.pieces.tokens.ends[token] };
  }
}

/** Reads up to the statement of a case item. The default has no labels. */
export function caseLabels(reader: Reader): Expression[] {
  const labels = reader.accept("default") ? [] : reader.separated(() => valueOrInterval(reader));
  if (labels.length > 0) reader.expect(":");
  else reader.accept(":");
  return labels;
}

/** Passes over `name :` before a statement or block, and gives the name. */
export function leadingLabel(reader: Reader): string | undefined {
  if (!reader.isName() || reader.word(1) !== ":") return undefined;
  const label = reader.name();
  reader.take();
  return label;
}

/** Reads `begin : name ... end : name`, with any other pair of keywords too. */
export function namedBody(reader: Reader): { name: string | undefined; body: Body } {
  reader.take();
  const name = reader.accept(":") ? reader.name() : undefined;
  const body = reader.body();
  reader.take();
  if (reader.accept(":")) reader.take();
  return { name, body };
}
