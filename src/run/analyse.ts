import type { DesignInput } from "../source/design-input";
import type { Analysis, AnalysisOptions } from "../results/analysis";

const overflowedStack = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes("call stack");

/** Runs every stage, or takes the result from the cache. */
export async function analyse(input: DesignInput, asked: AnalysisOptions): Promise<Analysis> {
  const stopwatch = process.env.XZLINT_TIMING ? new (await import("./stopwatch")).Stopwatch() : undefined;
  const options = stopwatch?.watching(asked) ?? asked;
  try {
    const cache = options.cache ? (await import("../cache/cache")).Cache.open(input, options) : undefined;
    const cached = cache?.analysis();
    if (cached) return cached;
    const kept = cache?.kept() ?? {};
    const result = await (await import("./analyse-afresh")).analyseAfresh(input, options, kept);
    options.onProgress?.("cache", 0, 1);
    cache?.store(result, kept);
    return result.analysis;
  } catch (error) {
    if (!overflowedStack(error)) throw error;
    return await (await import("./threads/large-stack")).analyseOnLargeStack(input, options);
  } finally {
    stopwatch?.print();
  }
}
