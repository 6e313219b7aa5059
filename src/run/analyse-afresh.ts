import { InsideNeeded } from "../elaborate/summary";
import type { DesignInput } from "../source/design-input";
import { readSources } from "./analyse-sources";
import { analyseUnits, type Result } from "./analyse-units";
import type { AnalysisOptions } from "../results/analysis";
import type { Kept } from "../cache/cache";
import { withEarlierResults } from "../cache/cache-units";
import { Parsing } from "./parsing";

export async function analyseAfresh(
  input: DesignInput,
  options: AnalysisOptions,
  { units: stored, shapes }: Kept,
): Promise<Result> {
  const parsing = new Parsing(options, shapes);
  const sources = await readSources(input, options, parsing, stored).finally(() => parsing.close());
  try {
    const units = stored ? withEarlierResults(sources.units, stored) : sources.units;
    return analyseUnits({ ...sources, units }, input.tops, options);
  } catch (error) {
    if (error instanceof InsideNeeded) return analyseUnits(sources, input.tops, options);
    throw error;
  }
}
