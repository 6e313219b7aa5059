// Declarations on which tools disagree.

import { type SourceOf, sourcesOf } from "../../elaborate/source";
import type { Specialization } from "../../elaborate/specialization";
import { isAtom } from "../../model/stretches";
import type { Signal } from "../../semantics/signal";
import type { Site } from "../../semantics/unit";

export interface InoutVariable {
  readonly signal: Signal;
  /** Where it is declared inout. */
  readonly site: Site;
  /** A process that writes it. */
  readonly write: Site | undefined;
}

export interface DrivenInitialiser {
  readonly signal: Signal;
  readonly driver: SourceOf<"assign" | "port" | "gate">;
}

export function inoutVariables({ ports, module, scope }: Specialization): InoutVariable[] {
  return ports.flatMap((signal) => {
    if (signal?.direction !== "inout") return [];
    const { name, storage, type } = signal.declaration;
    const process = sourcesOf(signal)
      .find((source) => source.kind === "process")
      ?.writes.get(signal)?.[0];
    // `inout logic` is a net, unless a process treats it as a variable.
    const isVariable = storage === undefined && type.kind === "builtin" && (type.keyword === "reg" || process);
    if (!isVariable && storage !== "var") return [];
    const port = module.items.find((item) => item.kind === "declaration" && item.name === name && item.direction);
    return {
      signal,
      site: port?.kind === "declaration" ? scope.site(port) : signal.site,
      write: process?.scope.site(process.target),
    };
  });
}

export function drivenInitialisers({ signals }: Specialization): DrivenInitialiser[] {
  return signals
    .filter(({ declaration, direction }) => declaration.value && direction !== "input")
    .flatMap((signal) => {
      const driver = sourcesOf(signal).find(
        (source): source is DrivenInitialiser["driver"] =>
          source.kind === "assign" ||
          source.kind === "gate" ||
          (source.kind === "port" && source.port.direction === "output"),
      );
      // What is written through a handle of a class is not the handle.
      const isHandle = isAtom(signal) && driver?.target.kind === "member";
      return driver && signal.storage === "variable" && !isHandle ? { signal, driver } : [];
    });
}
