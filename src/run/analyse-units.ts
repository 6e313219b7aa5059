import { rules } from "../../rules/index";
import { reportOf } from "../wording/net-reports";
import { Design } from "../analysis/design";
import type { NetReport } from "../results/net-report";
import type { Unit } from "../semantics/unit";
import type { Sources } from "./analyse-sources";
import type { Analysis, AnalysisOptions, Finding } from "../results/analysis";
import { indexOf, type StoredUnits } from "../cache/cache-units";
import { byLocation, collectFindings, locationOf } from "./collect-findings";
import { collectHints } from "./collect-hints";

const filesOf = (units: readonly Unit[]): Set<string> =>
  new Set(units.flatMap(({ source }) => [source.file, ...source.includes].map(({ path }) => path)));

function skippedIn(units: readonly Unit[]): Record<string, number> {
  const counts: Record<string, number> = {};
  for (const { source, tree } of units) {
    for (const [name, count] of Object.entries({
      ...tree.skipped,
      "translate_off region": source.translateOffRegions,
    })) {
      if (count > 0) counts[name] = (counts[name] ?? 0) + count;
    }
  }
  return counts;
}

function netsOf(design: Design, checkedFiles: ReadonlySet<string>): NetReport[] {
  const survey = design.fullSurvey();
  const reports = survey.nets.flatMap((net) => (survey.above(net).length === 0 && reportOf(net, survey)) || []);
  return reports.filter((net) => [net, ...net.drivers].some(({ file }) => checkedFiles.has(file)));
}

export interface Result {
  readonly analysis: Analysis;
  readonly unitsToStore: () => StoredUnits;
}

function unitsToStore(units: readonly Unit[], design: Design, findings: readonly Finding[]): StoredUnits {
  const aboutInput = new Set(rules.filter(({ group }) => group === "input").map(({ name }) => name));
  const places = findings
    .filter(({ rule }) => !aboutInput.has(rule))
    .flatMap((finding) => [finding, ...finding.related]);
  const noisy = new Set(places.map(({ file }) => file));
  const isQuiet = ({ source }: Unit): boolean => ![source.file, ...source.includes].some(({ path }) => noisy.has(path));
  const notable = design.notableUnits();
  const made = design.summaries(isQuiet);
  return new Map(
    units.map((unit) => {
      const { source, tree, digest = "", earlier } = unit;
      const summaries = tree.modules.map((module, at) =>
        made.has(module) ? made.get(module) : earlier?.summaries[at],
      );
      return [
        source.file.path,
        {
          digest,
          index: indexOf(tree),
          summaries,
          isQuiet: isQuiet(unit),
          isNeeded: !isQuiet(unit) || notable.has(unit),
        },
      ];
    }),
  );
}

/** Everything that comes after parsing. */
export function analyseUnits(
  { units, unreadable }: Sources,
  tops: readonly string[],
  options: AnalysisOptions,
): Result {
  const linted = units.filter((unit) => unit.linted);
  const checkedFiles = filesOf(linted);
  options.onProgress?.("elaborate", 0, 1);
  const design = new Design(units, tops);
  options.onProgress?.("drivers", 0, 1);
  const nets = options.nets ? netsOf(design, checkedFiles) : [];
  const findings = collectFindings(design, options, checkedFiles);
  const hints = options.hintsFor === undefined ? [] : collectHints(design, units, options.hintsFor);
  for (const name of unreadable) design.notes.add("files that are not text", name);
  const comments = new Map(
    linted.flatMap(({ source }) => source.comments).map((each) => [`${each.span.start} ${each.span.file.path}`, each]),
  );
  const analysis = {
    findings,
    comments: [...comments.values()].map(({ span, text }) => ({ ...locationOf(span), text })).sort(byLocation),
    checkedFiles: [...checkedFiles],
    readFiles: [...filesOf(units)],
    skipped: skippedIn(linted),
    notes: design.notes.sentences(),
    nets,
    hints,
  };
  return { analysis, unitsToStore: () => unitsToStore(units, design, findings) };
}
