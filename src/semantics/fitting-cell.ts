import type { Instance, Module } from "../syntax/tree";
import type { Definition } from "./library";

const directionsOf = ({ items }: Module): string =>
  items.flatMap((item) => (item.kind === "declaration" && item.direction) || []).join();

/** The model whose ports the instance connects. Ordered connections cannot tell vendors apart, so all that fit must agree. */
export function fittingCell(
  { connections, overrides }: Instance,
  models: readonly Definition[],
): Definition | undefined {
  // A model declares only the parameters that change its behaviour, so their order is not the vendor's.
  if (overrides.some(({ name, value }) => name === undefined && value)) return undefined;
  if (connections.some(({ name }) => name !== undefined)) {
    return models.find(({ module }) =>
      connections.every(
        ({ name, value }) => (name === undefined && !value) || module.ports.some((port) => port.name === name),
      ),
    );
  }
  const fitting = models.filter(({ module }) => module.ports.length === connections.length);
  return fitting.every(({ module }) => directionsOf(module) === directionsOf(fitting[0].module))
    ? fitting[0]
    : undefined;
}
