// Inputs that an instance leaves open, and that its module reads.

import type { Child } from "../../elaborate/child";
import type { Specialization } from "../../elaborate/specialization";
import type { Instance } from "../../model/instance";
import { isUndrivenInput } from "../../model/open-inputs";
import { ANY_BIT } from "../../model/bits";
import type { Read } from "../../model/reading/readership";
import type { Answer } from "../../model/reading/search";
import type { WireBit } from "../../model/reading/uses";
import { isPlainInput } from "../../model/wiring";
import type { Signal } from "../../semantics/signal";
import { defaultsOf } from "./defaults";
import { anyOf, type Inquiry } from "./inquiry";
import { hasUnreadParent, mayBeSwitchedOn } from "./unread";

export interface OpenInputs {
  readonly child: Child;
  readonly parent: Instance;
  readonly inputs: readonly { readonly port: Signal; readonly read: Read }[];
}

function unconnectedInputs(child: Child): Signal[] {
  const { node, of, isOutside } = child;
  const isFull =
    node.connections.length === of.ports.length && node.connections.every(({ name, value }) => value && name !== "*");
  // A vendor's tools give the open inputs of its cells a level, and what a hidden module reads is not known.
  if (isFull || isOutside || of.unit.builtIn || of.hidden) return [];
  return of.ports.filter((port): port is Signal => port?.direction === "input" && !child.connections.has(port));
}

function openInputsOf(
  inquiry: Inquiry,
  owner: Specialization,
  child: Child,
  ports: readonly Signal[],
): OpenInputs | undefined {
  const { readership } = inquiry;
  const bitIn = (parent: Instance, port: Signal): WireBit => ({ wire: parent.below(child).wire(port), bit: ANY_BIT });
  const isRead = (parent: Instance): Answer =>
    anyOf(ports, (port) => (isUndrivenInput(bitIn(parent, port).wire) ? readership.isRead(bitIn(parent, port)) : "no"));

  return inquiry.find<OpenInputs>(owner, {
    site: child.scope.site(child.node),
    mayHold: isRead,
    ask(parent) {
      const answer = isRead(parent);
      if (answer !== "yes") return answer;
      const inputs = ports.flatMap((port) => {
        const at = bitIn(parent, port);
        const read = isUndrivenInput(at.wire) && readership.nearestRead(at);
        // A module that we cannot see may have a default for what it is handed.
        return read && read.kind !== "unseen" ? { port, read } : [];
      });
      return inputs.length > 0 ? { child, parent, inputs } : "no";
    },
    restsOnUnread: ({ inputs }, parent) =>
      inputs.some(({ port }) => mayBeSwitchedOn(inquiry, parent, port.declaration.name)) ||
      (defaultsOf(parent.below(child)).length > 0 && hasUnreadParent(inquiry, parent)),
  });
}

export function findOpenInputs(inquiry: Inquiry): OpenInputs[] {
  const found = new Map<object, OpenInputs>();
  for (const owner of inquiry.modules) {
    for (const child of owner.module.incomplete ? [] : owner.children) {
      const unconnected = unconnectedInputs(child);
      if (unconnected.length === 0 || found.has(child.node)) continue;
      inquiry.examined.add(owner).add(child.of);
      const open = openInputsOf(inquiry, owner, child, unconnected.filter(isPlainInput));
      if (open) found.set(child.node, open);
    }
  }
  return [...found.values()];
}
