// From file names to lowered units.

import { basename, join } from "node:path";
import type { Unit } from "../semantics/unit";
import { DesignPreprocessor } from "../preprocess/preprocess-design";
import type { Preprocessed } from "../preprocess/preprocessed";
import type { DesignInput, SourceEntry } from "../source/design-input";
import { UnreadableFile } from "../source/file-system";
import type { AnalysisOptions } from "../results/analysis";
import { digestOf, type StoredUnits } from "../cache/cache-units";
import type { Parsing } from "./parsing";

export interface Sources {
  readonly units: readonly Unit[];
  /** The names of binary files that a folder held. */
  readonly unreadable: readonly string[];
}

/** The `-y` files that would define the modules that are still missing. */
function libraryFiles(units: readonly Unit[], input: DesignInput, { store }: AnalysisOptions): SourceEntry[] {
  if (input.libraryDirs.length === 0) return [];
  const modules = units.flatMap(({ tree }) => tree.modules);
  const defined = new Set(modules.map(({ name }) => name));
  const read = new Set(units.map(({ source }) => source.file.path));
  const missing = new Set(modules.flatMap(({ instantiates }) => instantiates).filter((name) => !defined.has(name)));
  return [...missing].flatMap((name) => {
    const candidates = input.libraryDirs.flatMap((folder) =>
      input.libraryExtensions.map((ending) => join(folder, name + ending)),
    );
    const path = candidates.find((each) => store.exists(each));
    return path === undefined || read.has(path) ? [] : [{ path, role: "context", ordered: false }];
  });
}

export async function readSources(
  input: DesignInput,
  options: AnalysisOptions,
  parsing: Parsing,
  stored: StoredUnits | undefined,
): Promise<Sources> {
  const preprocessor = new DesignPreprocessor(input, options.store);
  const units: Unit[] = [];
  const refused = new Map<string, UnreadableFile>();
  const preprocess = (entry: SourceEntry): Preprocessed | undefined => {
    try {
      return preprocessor.preprocess(entry);
    } catch (error) {
      // An encrypted core in a folder should not stop the rest from being checked; a file given by name must be read.
      if (!(error instanceof UnreadableFile) || entry.ordered || !error.reason.includes("binary")) throw error;
      refused.set(entry.path, error);
      return undefined;
    }
  };
  for (let entries = input.sources; entries.length > 0;) {
    const started = entries.flatMap((entry, done) => {
      options.onProgress?.("preprocess", done, entries.length);
      const source = preprocess(entry);
      options.onProgress?.("outline", done, entries.length);
      if (!source) return [];
      const linted = entry.role === "lint";
      const digest = stored && digestOf(source, linted);
      const earlier = stored?.get(entry.path);
      const finish =
        earlier && earlier.digest === digest && !earlier.isNeeded
          ? parsing.defer(source, earlier.index)
          : parsing.start(source);
      return [{ source, linted, digest, finish }];
    });
    await parsing.settle((done, total) => options.onProgress?.("parse", done, total));
    // Taken off the list one by one, so that each unit's tokens are freed as its tree is made.
    const total = started.reverse().length;
    for (let next = started.pop(); next; next = started.pop()) {
      options.onProgress?.("lower", total - started.length - 1, total);
      units.push({ source: next.source, linted: next.linted, digest: next.digest, tree: await next.finish() });
    }
    entries = libraryFiles(units, input, options).filter(({ path }) => !refused.has(path));
  }
  const [firstRefusal] = refused.values();
  if (firstRefusal && !units.some(({ linted }) => linted)) throw firstRefusal;
  return { units, unreadable: [...refused.keys()].map((path) => basename(path)) };
}
