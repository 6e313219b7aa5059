import { positionOf } from "../source/source-file";
import type { DriverKind, DriverReport, NetReport, Witness } from "../results/net-report";
import type { Signal } from "../semantics/signal";
import { type Field, indexAtPosition, type Type } from "../semantics/type";
import { spanOf } from "../semantics/unit";
import { type Description, siteOfWrite } from "./describe-driver";
import type { Driver } from "../model/drivers";
import type { Meeting, Net } from "../analysis/buses/net";
import type { Outcome } from "../analysis/buses/pairs";
import { type Bits, isAtom, overlap } from "../model/stretches";
import type { Survey } from "../analysis/buses/survey";

/** The bits as a select in the signal's own terms, empty for the whole; and their bounds, in a vector's own numbering. */
export function boundsOfBits({ type: whole }: Signal, bits: Bits): { select: string; bounds: [number, number] } {
  const width = Number.isFinite(bits.width) ? bits.width : 1;
  const isVector = whole.kind === "array" && whole.element.width === 1;
  const [left, right] = [bits.lsb + width - 1, bits.lsb].map((bit) => (isVector ? indexAtPosition(whole, bit) : bit));
  let select = "";
  let { lsb } = bits;
  for (let type: Type | undefined = whole; type && width < type.width;) {
    const within: Type = type;
    type = undefined;
    if (within.kind === "struct") {
      const found: [string, Field] | undefined = [...within.fields].find(
        ([, each]) => lsb >= each.lsb && lsb + width <= each.lsb + each.type.width,
      );
      if (found) [select, lsb, type] = [`${select}.${found[0]}`, lsb - found[1].lsb, found[1].type];
    } else if (within.kind === "array") {
      const [high, low] = [lsb + width - 1, lsb].map((bit) => Math.floor(bit / within.element.width));
      select += `[${high === low ? "" : `${indexAtPosition(within, high)}:`}${indexAtPosition(within, low)}]`;
      if (high === low) [lsb, type] = [lsb - low * within.element.width, within.element];
    }
  }
  return { select, bounds: [left, right] };
}

/** Neighbouring bits of one source whose enables read the same. */
interface Listed extends Bits {
  readonly first: Driver;
  readonly kind: DriverKind;
  readonly description: Description;
}

function listedDrivers(net: Net): Listed[] {
  const listed: Listed[] = [];
  for (const driver of net.drivers) {
    const kind = net.kindOf(driver);
    if (!kind) continue;
    const description = net.describe(driver);
    const last = listed.at(-1);
    const isSame =
      last?.kind === kind && last.first.source === driver.source && last.first.instance === driver.instance;
    if (isSame && last.lsb + last.width === driver.lsb && last.description.enable === description.enable)
      listed[listed.length - 1] = { ...last, width: last.width + driver.width };
    else listed.push({ first: driver, kind, description, lsb: driver.lsb, width: driver.width });
  }
  return listed;
}

function driverReport(listed: Listed, signal: Signal): DriverReport {
  const { first, kind } = listed;
  const { file, start } = spanOf(siteOfWrite(first.source, first.signal));
  const { enable, data, registered } = listed.description;
  const block = first.source.scope.kind.path.slice(0, -1);
  const [strength0, strength1] = first.strengths;
  const releases = kind === "three-state" || kind === "open-drain";
  return {
    file: file.path,
    ...positionOf(file, start),
    instance: first.instance.path + (block && `.${block}`),
    bits: boundsOfBits(signal, listed).bounds,
    kind,
    enable: releases ? enable : null,
    data: kind === "unknown" ? null : data,
    registered: releases && registered,
    strength: strength0 === strength1 ? strength0 : `(${strength0}0, ${strength1}1)`,
    ...(first.unknown && { reason: first.unknown.reason }),
  };
}

function witnessOf({ earlier, later, clash }: Meeting, listed: readonly Listed[], isOwn: boolean): Witness {
  const indexOf = (driver: Driver): number => {
    const isIt = (each: Listed): boolean =>
      each.first.source === driver.source && each.first.instance === driver.instance;
    return Math.max(
      listed.findIndex((each) => isIt(each) && (!isOwn || overlap(each, driver))),
      0,
    );
  };
  return { drivers: [indexOf(earlier), indexOf(later)], inputs: clash.inputs, resolves: clash.resolves };
}

function verdictOf(
  net: Net,
  survey: Survey,
  listed: readonly Listed[],
): Pick<NetReport, "verdict" | "witness" | "reason"> {
  const family = new Set([net]);
  for (const each of family) for (const inner of survey.below(each)) family.add(inner);
  const faulty = [...family].find(({ meetings }) => meetings.length > 0);
  if (faulty) {
    const plainest = faulty.meetings.find(({ clash }) => clash.differs) ?? faulty.meetings[0];
    return { verdict: "conflict", witness: witnessOf(plainest, listed, faulty === net) };
  }
  const outcome = (kind: Outcome["kind"]): Outcome | undefined =>
    [...family].map(({ outcomes }) => outcomes.get(kind)).find(Boolean);
  const unproved = outcome("unproved");
  const reason =
    unproved?.kind === "unproved"
      ? unproved.reason
      : outcome("wired")
        ? undefined
        : listed.find(({ kind }) => kind === "unknown")?.first.unknown?.reason;
  if (reason !== undefined) return { verdict: "unproved", reason };
  return { verdict: outcome("wired") ? "wired" : outcome("exclusive") ? "exclusive" : "single" };
}

/** Undefined if, once parameters and ports are taken into account, it has one plain driver a bit. */
export function reportOf(net: Net, survey: Survey): NetReport | undefined {
  const listed = listedDrivers(net);
  const seen = listed.filter(({ kind }) => kind !== "unknown").sort((a, b) => a.lsb - b.lsb);
  const isShared = net.meetings.length > 0 || seen.some((each, at) => at > 0 && overlap(seen[at - 1], each));
  const mayRelease = listed.some(
    ({ kind, first }) => kind === "three-state" || kind === "open-drain" || (first.unknown && net.mayRelease(first)),
  );
  if (!isShared && !mayRelease) return undefined;
  const { signal, instance } = net;
  const { file, start } = spanOf(signal.site);
  return {
    name: `${instance.path}.${signal.name}`,
    type: signal.storage,
    file: file.path,
    line: positionOf(file, start).line,
    width: signal.type.width || Number(isAtom(signal)),
    ...verdictOf(net, survey, listed),
    idle: net.idle(),
    drivers: listed.map((each) => driverReport(each, signal)),
  };
}
