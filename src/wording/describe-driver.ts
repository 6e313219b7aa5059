// Puts a driver's enable and data into the words of its own source.

import type { WrittenZ } from "../analysis/buses/written-z";
import { holds } from "../elaborate/generate";
import { type Source, type SourceOf, sourcesOf } from "../elaborate/source";
import { overlap } from "../model/bits";
import { targetStretches } from "../model/stretches";
import type { Driver } from "../model/drivers";
import { strengthsOf } from "../model/gates";
import { scopeWithin } from "../semantics/declare";
import { orUnknown } from "../semantics/evaluation/values";
import { statesOf } from "../semantics/four-state";
import type { Scope } from "../semantics/scope";
import { type Signal, signalOf } from "../semantics/signal";
import { typeOf } from "../semantics/type-of";
import type { Expression, Statement } from "../syntax/tree";
import { passedLeaves, passedOn, targetParts } from "../syntax/walk";
import { chosen, inCallersWords, joined, negated, OFF, ON, operand, type Phrase, phraseOf, shortened } from "./phrases";

export interface Description {
  readonly enable: string;
  readonly data: string;
  /** Its z is written in a clocked process, from which it may have been copied. */
  readonly registered: boolean;
}

/** Copies of copies that are looked through. */
const MAX_COPIES = 8;

function conditionPhrase(condition: Expression, scope: Scope): Phrase {
  const constant = holds(condition, scope);
  return constant === undefined ? phraseOf(condition, scope) : constant ? ON : OFF;
}

/** The item of a concatenation that gives this bit of it, and the bit's place in the item. */
function itemAt(items: readonly Expression[], position: number, scope: Scope): [Expression, number] | undefined {
  const widths = items.map((item) => typeOf(item, scope).width);
  let rest = position % widths.reduce((sum, width) => sum + width, 0);
  for (let at = items.length - 1; at >= 0; rest -= widths[at--]) if (rest < widths[at]) return [items[at], rest];
  return undefined;
}

/** Follows one bit of a signal. A bit or a position is NaN where it is not known. */
class Describer {
  readonly data = new Set<string>();
  registered = false;
  private copies = 0;

  constructor(private readonly writtenZ: WrittenZ) {}

  source(source: Source, signal: Signal, bit: number): Phrase {
    if (source.kind === "assign") return this.write(source, source.scope, signal, bit) ?? OFF;
    if (source.kind === "process") {
      this.registered ||= source.clocked;
      return this.statement(source.node.body, source.scope, signal, bit, OFF);
    }
    if (source.kind !== "gate") return ON;
    const { enable, data } = describeGate(source);
    this.data.add(data);
    return enable;
  }

  /** Undefined if it does not write the bit. */
  private write(
    { target, value }: { target: Expression; value: Expression },
    scope: Scope,
    signal: Signal,
    bit: number,
  ): Phrase | undefined {
    if (!targetParts(target).some((part) => signalOf(part, scope) === signal)) return undefined;
    const stretches = Number.isNaN(bit) ? undefined : orUnknown(() => targetStretches(target, signal, scope));
    const stretch = stretches?.find((each) => overlap(each, { lsb: bit, width: 1 }));
    if (stretches && !stretch) return undefined;
    return this.value(value, scope, stretch ? stretch.from + bit - stretch.lsb : NaN);
  }

  private value(value: Expression, scope: Scope, position: number): Phrase {
    if (value.kind === "conditional") {
      const conditions = value.conditions.map((condition) => conditionPhrase(condition, scope));
      const arms = value.results.map((result, at) =>
        conditions[at] === OFF ? OFF : this.value(result, scope, position),
      );
      return conditions.reduceRight((rest, condition, at) => chosen(condition, arms[at], rest), arms[arms.length - 1]);
    }
    if (passedLeaves(value).every((leaf) => statesOf(leaf, scope)?.hasZ)) return OFF;
    const { text } = phraseOf(value, scope);
    if (!this.writtenZ.inValue(value, scope)) {
      this.data.add(text);
      return ON;
    }
    const parts = passedOn(value) ?? [];
    const item = value.kind === "concatenation" ? itemAt(parts, position, scope) : undefined;
    if (item || parts.length === 1) return this.value(item?.[0] ?? parts[0], scope, item?.[1] ?? position);
    const copied = signalOf(value, scope);
    const phrase = copied && this.copy(copied, value, scope, position);
    if (phrase) return phrase;
    this.data.add(text);
    return { text: `${copied?.name ?? text} is driven`, compound: true };
  }

  /** A copy of a signal with one driver is put in that driver's words. */
  private copy(copied: Signal, value: Expression, scope: Scope, position: number): Phrase | undefined {
    const [source, second] = sourcesOf(copied) as readonly (Source | undefined)[];
    this.registered ||= this.isRegistered(copied);
    if (!source || second || source.kind === "port" || source.kind === "afar" || ++this.copies > MAX_COPIES)
      return undefined;
    const lsb = orUnknown(() => targetStretches(value, copied, scope))?.[0]?.lsb ?? NaN;
    return this.source(source, copied, lsb + position);
  }

  private isRegistered(signal: Signal): boolean {
    const sources = sourcesOf(signal);
    const only = sources.length === 1 ? sources[0] : undefined;
    return only?.kind === "port"
      ? this.isRegistered(only.port)
      : sources.every((each) => each.kind === "process" && each.clocked) && sources.length > 0;
  }

  private statement(statement: Statement, outer: Scope, signal: Signal, bit: number, before: Phrase): Phrase {
    const scope = scopeWithin(statement, outer);
    const after = (inner: Statement | undefined): Phrase =>
      inner ? this.statement(inner, scope, signal, bit, before) : before;
    switch (statement.kind) {
      case "assignment":
        return this.write(statement, scope, signal, bit) ?? before;
      case "block":
        return statement.statements.reduce(
          (phrase, inner) => this.statement(inner, scope, signal, bit, phrase),
          before,
        );
      case "if": {
        const arms = statement.branches.map(({ condition, body }) => {
          const phrase = conditionPhrase(condition, scope);
          return [phrase, phrase === OFF ? OFF : after(body)];
        });
        return arms.reduceRight((rest, [condition, arm]) => chosen(condition, arm, rest), after(statement.otherwise));
      }
      case "case": {
        const selector = phraseOf(statement.selector, scope);
        const takes = (labels: readonly Expression[]): Phrase => {
          const texts = labels.map((label) => phraseOf(label, scope).text);
          if (texts.length > 1 || statement.keyword === "inside")
            return joined(selector, "inside", { text: `{${texts.join(", ")}}`, compound: false });
          return joined(selector, statement.keyword === "case" ? "==" : "==?", phraseOf(labels[0], scope));
        };
        const arms = statement.items
          .filter(({ labels }) => labels.length > 0)
          .map(({ labels, body }) => [takes(labels), after(body)]);
        const otherwise = after(statement.items.find(({ labels }) => labels.length === 0)?.body);
        return arms.reduceRight((rest, [condition, arm]) => chosen(condition, arm, rest), otherwise);
      }
      default:
        return "body" in statement ? after(statement.body) : before;
    }
  }
}

function describeGate({ node, scope }: SourceOf<"gate">): { enable: Phrase; data: string } {
  const terminals = node.connections.map(({ value }) => (value ? phraseOf(value, scope) : OFF));
  const [, data = OFF, control = OFF, second = OFF] = terminals;
  const { of } = node;
  if (of.startsWith("pull")) return { enable: ON, data: of === "pullup" ? "1" : "0" };
  if (!node.gate || !/if[01]$|mos$/.test(of))
    return {
      enable: ON,
      data: `${of}(${terminals
        .slice(1)
        .map(({ text }) => text)
        .join(", ")})`,
    };
  const enable = of.endsWith("cmos")
    ? joined(control, "||", negated(second))
    : /0$|pmos$/.test(of)
      ? negated(control)
      : control;
  return { enable, data: of.startsWith("not") ? `~${operand(data)}` : data.text };
}

/** As it is for the first of its bits. */
export function describeDriver(driver: Driver, writtenZ: WrittenZ): Description {
  const own = inOwnWords(driver, writtenZ);
  const { of, above } = driver.instance;
  if (!of.unit.builtIn || !above) return own;
  return { ...own, enable: inCallersWords(own.enable, above.child), data: inCallersWords(own.data, above.child) };
}

function inOwnWords({ source, signal, lsb, member, role }: Driver, writtenZ: WrittenZ): Description {
  if (source.kind === "unwritten")
    return { enable: ON.text, data: `the first value of ${signal.name}`, registered: false };
  if (source.kind === "port") {
    const port = `${source.child.name}.${source.port.name}`;
    return {
      enable: `${port} is driven`,
      data: role === "extension" ? `the extension of ${port}` : port,
      registered: false,
    };
  }
  if (source.kind === "net") return { enable: ON.text, data: signal.storage.slice(-1), registered: false };
  if (source.kind === "outside") return { enable: ON.text, data: `input ${signal.name}`, registered: false };
  const describer = new Describer(writtenZ);
  const enable = describer.source(source, signal, lsb + member.shift);
  const { registered } = describer;
  const data = shortened([...describer.data].join(", ")) || signal.name;
  const released = strengthsOf(source, signal).indexOf("highz");
  if (released >= 0) {
    const level: Phrase =
      source.kind === "assign" && enable === ON
        ? phraseOf(source.value, source.scope)
        : { text: data, compound: !/^[\w$.[\]]+$/.test(data) };
    return {
      enable: chosen(enable, released === 1 ? negated(level) : level, OFF).text,
      data: String(1 - released),
      registered,
    };
  }
  const fallback = `${enable === ON && describer.data.size === 1 ? data : signal.name} is driven`;
  return { enable: enable === ON || enable === OFF ? fallback : enable.text, data, registered };
}
