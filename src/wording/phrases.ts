// Conditions as source text, joined and negated without needless brackets.

import type { Expression } from "../syntax/tree";
import type { Child } from "../elaborate/child";
import type { Scope } from "../semantics/scope";
import { quote } from "../semantics/unit";

const LONGEST = 160;

/** Source text, and whether it needs brackets as an operand. */
export interface Phrase {
  readonly text: string;
  readonly compound: boolean;
}

export const ON: Phrase = { text: "1", compound: false };
export const OFF: Phrase = { text: "0", compound: false };

export const operand = ({ text, compound }: Phrase): string => (compound ? `(${text})` : text);
export const shortened = (text: string): string => (text.length > LONGEST ? `${text.slice(0, LONGEST - 3)}...` : text);
export const joined = (a: Phrase, operator: string, b: Phrase): Phrase => ({
  text: shortened(`${operand(a)} ${operator} ${operand(b)}`),
  compound: true,
});

export function negated(phrase: Phrase): Phrase {
  // Whatever is no compound and starts so is the negation of one operand.
  const isNegation = !phrase.compound && phrase.text.startsWith("!");
  return { text: isNegation ? phrase.text.slice(1) : `!${operand(phrase)}`, compound: false };
}

export function chosen(condition: Phrase, yes: Phrase, no: Phrase): Phrase {
  if (condition === OFF) return no;
  if (condition === ON || yes.text === no.text) return yes;
  if (no === OFF) return yes === ON ? condition : joined(condition, "&&", yes);
  if (yes === OFF) return no === ON ? negated(condition) : joined(negated(condition), "&&", no);
  if (yes === ON) return joined(condition, "||", no);
  if (no === ON) return joined(negated(condition), "||", yes);
  return { text: shortened(`${operand(condition)} ? ${operand(yes)} : ${operand(no)}`), compound: true };
}

/** Text from the model of a vendor's cell, with what the instance connects in place of each port's name. */
export function inCallersWords(text: string, { connections, scope }: Child): string {
  const given = new Map(Array.from(connections, ([port, value]) => [port.name, phraseOf(value, scope)]));
  const whole = given.get(text);
  const spelt = (word: string): string => {
    const phrase = given.get(word);
    return phrase ? operand(phrase) : word;
  };
  return whole?.text ?? shortened(text.replace(/[\w$']+/g, spelt));
}

export function phraseOf(expression: Expression, scope: Scope): Phrase {
  return {
    text: quote(scope.site(expression), LONGEST),
    compound: ["chain", "conditional", "inside"].includes(expression.kind),
  };
}
