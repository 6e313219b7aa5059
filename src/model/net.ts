// A net is a wire with all that is joined to it, through ports and otherwise, and all that drives any of that.

import type { Child } from "../elaborate/child";
import type { Source } from "../elaborate/source";
import type { Doubt } from "../semantics/doubt";
import type { Signal } from "../semantics/signal";
import type { Expression } from "../syntax/tree";
import { BitIndex } from "./bit-index";
import type { Bits } from "./bits";
import type { Instance, Wire } from "./instance";

/** How the walk from the net's own wire came to another. */
export interface Link {
  /** A feed is a port that acts as an assignment: what lies behind it is a net of its own, which drives this one. */
  readonly kind: "join" | "switch" | "input" | "feed";
  /** The instance that holds the connection, the alias or the switch. */
  readonly instance: Instance;
  /** For a port on the way up, through which not every simulator hears. */
  readonly mayBeDeaf?: boolean;
  /** For a port on the way down: the instance, and what is connected, as the parent names it. */
  readonly port?: { readonly child: Child; readonly connection: Expression; readonly signal: Signal };
}

/** Some bits of a wire that belong to a net. `lsb` and `width` count the net's bits. */
export interface Member extends Bits {
  readonly wire: Wire;
  /** Added to the number of a bit of the net, it gives that of the wire's bit. */
  readonly shift: number;
  readonly from: { readonly member: Member; readonly link: Link } | undefined;
  readonly depth: number;
  /** It lies behind a feed. */
  readonly isFed: boolean;
}

/** Bits of a net that one source writes, before any logic is built for it. */
export interface Claim extends Bits {
  readonly member: Member;
  /** The instance that holds the source, and the signal that it writes there. */
  readonly instance: Instance;
  readonly signal: Signal;
  readonly source: Source;
  /** Where its bits begin in the value that the source gives. */
  readonly from: number;
  /** Why it is not known whether the source writes these bits at all. */
  readonly doubt: Doubt | undefined;
  /**
   * A feed stands for all the claims behind it. An extension is the bits beyond those of a narrow output, and a
   * conversion is an output on a two-state variable. An input that is joined to the parent's net is driven by that.
   */
  readonly role?: "feed" | "extension" | "conversion" | "joined-input";
}

/** The members from this one up to an ancestor, which is left out; or else to the net's own wire. */
export function pathOf(member: Member, ancestor?: Member): Member[] {
  const path: Member[] = [];
  for (let at: Member | undefined = member; at && at !== ancestor; at = at.from?.member) path.push(at);
  return path;
}

/** Where the ways to two members part. */
export function meetingOf(one: Member, two: Member): Member {
  let [a, b] = [one, two];
  while (a !== b) {
    if (a.from && a.depth >= b.depth) a = a.from.member;
    else if (b.from) b = b.from.member;
    else break;
  }
  return a;
}

export class Net {
  private readonly index: BitIndex<Claim>;
  /** The bits that the world outside the design can drive too. */
  readonly exposed: readonly Member[];

  constructor(
    readonly wire: Wire,
    readonly members: readonly Member[],
    readonly claims: readonly Claim[],
  ) {
    this.index = new BitIndex(claims);
    this.exposed = members.filter(({ wire: each, isFed }) => !isFed && isExposed(each));
  }

  /** What drives a bit directly: a feed is one claim, whatever lies behind it. */
  at(bit: number): Claim[] {
    return this.index.at(bit).filter(({ member, role }) => !member.isFed && role !== "joined-input");
  }
}

function isExposed({ instance, signal: { direction } }: Wire): boolean {
  return instance.isOutside || (instance.isTop && (direction === "inout" || direction === "ref"));
}
