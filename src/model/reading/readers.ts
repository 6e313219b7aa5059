// The pieces of a module's hardware that read signals, and which of them name each signal.

import type { Block } from "../../elaborate/block";
import type { Child } from "../../elaborate/child";
import { type SourceOf, sourcesOf } from "../../elaborate/source";
import type { Specialization } from "../../elaborate/specialization";
import { remembered } from "../../logic/memo";
import type { Scope } from "../../semantics/scope";
import type { Signal } from "../../semantics/signal";
import type { Expression, Extent } from "../../syntax/tree";
import { Mentions } from "./mentions";

type Computing = SourceOf<"assign" | "gate" | "process">;

export type Reader = {
  readonly scope: Scope;
  /** The process, the gate, or the expression that is assigned or connected. */
  readonly node: Extent;
  readonly mentions: Mentions;
} & (
  | { readonly kind: "source"; readonly source: Computing; readonly written: Signal[] }
  | { readonly kind: "input"; readonly child: Child; readonly port: Signal }
  /** A connection of a module that we cannot see, which is taken to read it. */
  | { readonly kind: "unseen"; readonly connection: Expression }
);

/** Signals and connections of one module. */
const MAX_SIZE = 300_000;
const NO_READERS: readonly Reader[] = [];

export class Readers {
  readonly all: Reader[] = [];
  private readonly bySignal = new Map<Signal, Reader[]>();

  /** It is too large to list, as a chip's netlist is. */
  readonly isUnknown: boolean;

  constructor(owner: Specialization) {
    this.isUnknown =
      owner.children.reduce((count, { node }) => count + node.connections.length, owner.signals.length) > MAX_SIZE;
    if (this.isUnknown) return;
    this.addSources(owner);
    for (const child of owner.children) {
      const { scope } = child;
      child.forEachConnection((port, node) => {
        if (port?.direction === "input")
          this.add({ kind: "input", scope, node, mentions: new Mentions().expression(node, scope), child, port });
      });
    }
    for (const { items, scope } of owner.blocks) {
      items.forEach((item, at) => {
        if (item.kind !== "instance" || !("cause" in (scope.namespaces as Block).instantiated(at))) return;
        for (const { value: node } of item.connections)
          if (node)
            this.add({
              kind: "unseen",
              scope,
              node,
              mentions: new Mentions().expression(node, scope),
              connection: node,
            });
      });
    }
  }

  of(signal: Signal): readonly Reader[] {
    return this.bySignal.get(signal) ?? NO_READERS;
  }

  private addSources({ signals, remotes }: Specialization): void {
    const written = new Map<Computing, Signal[]>();
    for (const signal of [...signals, ...remotes.values()]) {
      for (const source of sourcesOf(signal))
        if (source.kind === "assign" || source.kind === "gate" || source.kind === "process")
          remembered(written, source, () => []).push(signal);
    }
    for (const [source, each] of written) {
      const node = source.kind === "assign" ? source.value : source.node;
      this.add({
        kind: "source",
        scope: source.scope,
        node,
        mentions: new Mentions().source(source),
        source,
        written: each,
      });
    }
  }

  private add(reader: Reader): void {
    this.all.push(reader);
    for (const signal of reader.mentions.bySignal.keys())
      if (!this.bySignal.get(signal)?.push(reader)) this.bySignal.set(signal, [reader]);
  }
}
