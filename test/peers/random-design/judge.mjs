// Holds xzlint's report of some designs against a simulation of them.
import { lintFiles, reportDrivers } from "../../../src/index";
import { project } from "../../support/run-xzlint.mjs";
import { confirmedNets, fightingNets, isVector, strangersIn } from "./bench.mjs";
import { PROMISES } from "./promises.mjs";

/** A witness may hold every word of a memory. */
const LONGEST_LINE = 1000;

const topOf = (net) => net.name.split(".")[0];

/** Gives every reported net, and each promise that is broken: `{ promise, design, evidence }`. */
export async function judge(designs) {
  const files = Object.fromEntries(designs.map(({ top, source }) => [`${top}.sv`, source]));
  const options = { cwd: project(files).folder, config: false, cache: false, top: designs.map(({ top }) => top) };
  const { nets } = await reportDrivers(".", options);
  const { diagnostics } = await lintFiles(".", options);
  const watched = new Set([...designs.map(({ bus }) => bus), ...nets.map(({ name }) => name).filter(isVector)]);
  const conflicts = nets
    .filter((net) => net.witness && isVector(net.name) && strangersIn(net.witness, topOf(net)).length === 0)
    .map((net) => ({ net, design: designs.find(({ top }) => top === topOf(net)) }));
  const simulated = { fighting: fightingNets(designs, [...watched]), confirmed: confirmedNets(conflicts) };
  const broken = designs.flatMap((design) => {
    const own = nets.filter((net) => topOf(net) === design.top);
    const findings = diagnostics.filter(({ file }) => file === `${design.top}.sv`);
    return Object.entries(PROMISES)
      .map(([promise, check]) => ({ promise, design, evidence: check({ design, nets: own, findings, ...simulated }) }))
      .filter(({ evidence }) => evidence);
  });
  return { nets, broken };
}

/** The design comes first, so that the report's line numbers count from the start of the text. */
export function describeBreach({ design, evidence }) {
  const { drivers = [], ...rest } = typeof evidence === "string" ? { evidence } : evidence;
  const report = [rest, ...drivers].map((each) =>
    JSON.stringify({ ...each, file: undefined, column: undefined }).slice(0, LONGEST_LINE),
  );
  return `${design.source}// slip: ${design.flaw ?? "none"}; parts: ${design.parts.join(", ")}\n${report.join("\n")}`;
}
