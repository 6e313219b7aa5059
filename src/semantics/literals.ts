import { type Literal, parseLiteral } from "../logic/literal";
import { fromBigInt, type Vector } from "../logic/vector";

const MAX_REMEMBERED = 4096;
const remembered = new Map<string, Literal | undefined>();

/** A design repeats a few literals very often. */
export function literalOf({ text }: { readonly text: string }): Literal | undefined {
  let literal = remembered.get(text);
  if (!literal) {
    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    remembered.set(text, (literal = parseLiteral(text)));
  }
  return literal;
}

const ESCAPES: Readonly<Record<string, string | undefined>> = { n: "\n", t: "\t" };

export function stringValue(quoted: string): Vector {
  const text = quoted.slice(1, -1).replace(/\\(.)/g, (_, escaped: string) => ESCAPES[escaped] ?? escaped);
  const digits = Buffer.from(text).toString("hex") || "00";
  return fromBigInt(BigInt(`0x${digits}`), digits.length * 4);
}
