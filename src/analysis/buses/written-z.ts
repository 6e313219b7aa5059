// Which signals of a module are meant to be three-state, going by its text and that of the modules below.

import { sourcesOf } from "../../elaborate/source";
import { type Expansion, FlagFlow } from "../../model/flag-flow";
import { Passed, type Passes, SEEN_Z } from "../../model/passes";
import type { Scope } from "../../semantics/scope";
import type { Signal } from "../../semantics/signal";
import type { Expression } from "../../syntax/tree";

/** What is read from a port may come from anywhere, and is taken for data. */
const isInternal = ({ direction }: Signal): boolean => direction !== "input" && direction !== "inout";

export class WrittenZ {
  private readonly flow = new FlagFlow<Signal>((signal) => this.expand(signal));

  constructor(private readonly passes: Passes) {}

  inSignal(signal: Signal): boolean {
    return this.flow.of(signal) !== 0;
  }

  inValue(value: Expression, scope: Scope): boolean {
    const { flags, copies } = new Passed().value(value, scope);
    return (flags & SEEN_Z) !== 0 || [...copies].some((copy) => isInternal(copy) && this.inSignal(copy));
  }

  private expand(signal: Signal): Expansion<Signal> {
    let flags = 0;
    const sources: [Signal, number][] = [];
    for (const source of sourcesOf(signal)) {
      if (source.kind === "port") sources.push([source.port, SEEN_Z]);
      if (source.kind !== "assign" && source.kind !== "gate" && source.kind !== "process") continue;
      const passed = this.passes.of(source, signal);
      flags |= passed.flags & SEEN_Z;
      // A register that samples a bus is not meant as a driver, whatever a simulator puts in it.
      const counts = (copy: Signal): boolean =>
        isInternal(copy) && !(source.kind === "process" && source.clocked && !source.writes.has(copy));
      for (const copy of passed.copies) if (counts(copy)) sources.push([copy, SEEN_Z]);
    }
    return { flags, sources };
  }
}
