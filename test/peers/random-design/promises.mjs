// What xzlint's report of a design promises. Each check gives the net or finding that breaks its promise, if any.
import { isVector, strangersIn } from "./bench.mjs";

const RANKS = ["weak", "pull", "strong", "supply"];
const rankOf = ({ strength }) => Math.max(...RANKS.map((name, rank) => (strength.includes(name) ? rank : 0)));
const isDoubted = ({ verdict }) => verdict === "conflict" || verdict === "unproved";
const isDriverFinding = ({ rule }) => /^bus-(contention|overlap)$|drivers$/.test(rule);

/** Beside a plain driver a second one is wrong even where the two agree or their data is unknown, and a stronger third hides any fight. */
function mustShow({ witness, drivers }, design) {
  const pair = witness.drivers.map((at) => drivers[at]);
  if (drivers.some((driver) => rankOf(driver) > rankOf(pair[0]))) return false;
  const mayAgree = design.dataMayAgree || design.parts.some((part) => /takingTurns|^forced/.test(part));
  return !mayAgree || pair.every(({ kind }) => kind !== "plain");
}

/** Each takes the design, its `nets` and `findings`, and the names that are `fighting` or `confirmed` in Icarus. */
export const PROMISES = {
  "the generator's right designs do not fight": ({ design, fighting }) =>
    !design.flaw && fighting.has(design.bus) && design.bus,

  "a net that is exclusive, single or wired never fights": ({ nets, fighting }) =>
    nets.find((net) => !isDoubted(net) && fighting.has(net.name)),

  // Nets that are joined may be listed under any of their names.
  "a bus that fights is a conflict or unproved": ({ design, nets, fighting }) =>
    fighting.has(design.bus) &&
    !nets.some((net) => net.name === design.bus || (isDoubted(net) && fighting.has(net.name))) &&
    `${design.bus} is not listed`,

  "what is listed is a signal": ({ nets }) => nets.find(({ name }) => !isVector(name) && !/\.words\d+/.test(name)),

  // A net that is forced holds a state of its own.
  "a witness names only inputs and state": ({ design, nets }) =>
    !design.parts.some((part) => part.startsWith("forced")) &&
    nets.find(({ witness }) => witness && strangersIn(witness, design.top).length > 0),

  "a witness makes its bus fight": ({ design, nets, confirmed }) =>
    nets.find(
      (net) =>
        net.witness &&
        strangersIn(net.witness, design.top).length === 0 &&
        mustShow(net, design) &&
        !confirmed.has(net.name),
    ),

  "a design has a driver finding just when it has a conflict": ({ nets, findings }) => {
    const [conflict, finding] = [nets.find(({ verdict }) => verdict === "conflict"), findings.find(isDriverFinding)];
    return Boolean(conflict) !== Boolean(finding) && (conflict ?? finding);
  },

  "a right design has no driver finding": ({ design, nets, findings }) =>
    !design.flaw && (nets.find(({ verdict }) => verdict === "conflict") ?? findings.find(isDriverFinding)),

  "a right design of well-modelled parts is proved": ({ design, nets }) =>
    design.provable &&
    (nets.find(({ verdict }) => verdict === "unproved") ??
      (nets.length === 0 && !design.mayBeUnlisted && `${design.bus} is not listed`)),

  "every design is read in full": ({ findings }) =>
    findings.find(({ rule }) => /^(syntax-error|input-limit)$/.test(rule)),
};
