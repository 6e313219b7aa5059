import type { Span } from "../../source/source-file";
import { spanOf } from "../../semantics/unit";
import { hasXArm, siteOfWrite } from "../../wording/describe-driver";
import type { Driver } from "../../model/drivers";
import type { Meeting, Net } from "./net";
import { boundsOfBits } from "../../wording/net-reports";
import type { Clash } from "./pairs";

export interface Party {
  /** Where it enters the module in which the two meet. */
  readonly span: Span;
  /** `this assignment`, `instance u_uart` and the like, without the first word. */
  readonly noun: string;
  /** The statement that really drives, if that is in a module below. */
  readonly inner: Span | undefined;
  /** Undefined if it never lets go. */
  readonly enable: string | undefined;
  readonly hasXArm: boolean;
}

/** Two drivers that must not share a bit. */
export interface Conflict {
  readonly kind: Clash["kind"];
  /** The signal, with a select if only some of its bits are shared. */
  readonly bits: string;
  readonly storage: string;
  readonly declaration: Span;
  readonly earlier: Party;
  readonly later: Party;
  /** `addr = 4'h8, rd = 1'b1`; empty if any input will do. */
  readonly witness: string;
  readonly resolves: string;
}

const MOST_WITNESSES = 8;

function nounOf({ via }: Driver): string {
  if (via.kind === "port") return `instance ${via.child.name}`;
  const nouns = {
    assign: "assignment",
    process: "process",
    gate: "gate",
    outside: "input port",
    net: "net type",
    unknown: "driver",
  };
  const block = via.scope.kind.path.slice(0, -1);
  return nouns[via.kind] + (block.includes("[") ? ` in ${block}` : "");
}

function partyOf(driver: Driver, net: Net): Party {
  const { via, source, signal } = driver;
  return {
    span: spanOf(siteOfWrite(via, net.signal)),
    noun: nounOf(driver),
    inner: via === source ? undefined : spanOf(siteOfWrite(source, signal)),
    enable: net.isThreeState(driver) ? net.describe(driver).enable : undefined,
    hasXArm: hasXArm(driver),
  };
}

export function conflictOf(net: Net, { earlier, later, clash }: Meeting): Conflict {
  const { signal, instance } = net;
  const lsb = Math.max(earlier.lsb, later.lsb);
  const width = Math.min(earlier.lsb + earlier.width, later.lsb + later.width) - lsb;
  const { select } = boundsOfBits(signal, { lsb, width });
  const inputs = Object.entries(clash.enables).map(([name, value]) => {
    const isLocal = name.startsWith(`${instance.path}.`);
    return `${isLocal ? name.slice(instance.path.length + 1) : name} = ${value}`;
  });
  const rest = inputs.length - MOST_WITNESSES;
  return {
    kind: clash.kind,
    bits: signal.name + select,
    storage: signal.storage,
    declaration: spanOf(signal.site),
    earlier: partyOf(earlier, net),
    later: partyOf(later, net),
    witness: inputs.slice(0, MOST_WITNESSES).join(", ") + (rest > 0 ? ` (and ${rest} more, see xzlint drivers)` : ""),
    resolves: clash.resolves,
  };
}
