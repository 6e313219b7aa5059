import { setTimeout as pause } from "node:timers/promises";
import type { Hint } from "../results/analysis";
import { checkUnit, hintsOf, type UnitResult, unitsOf } from "./units";

/** Just long enough to take in the edits that are already waiting, so that a burst is checked once. */
const BURST_GAP_MS = 2;

/** Keeps a result for every open file, checking again only the units that a change can reach. */
export class Checker {
  private results = new Map<string, UnitResult>();
  private readonly hints = new WeakMap<UnitResult, Map<string, readonly Hint[]>>();
  private changed = new Set<string>();
  private isAllChanged = false;
  private changeCount = 0;
  private isScheduled = false;
  /** One analysis at a time, in the order asked. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly openTexts: () => ReadonlyMap<string, string>,
    private readonly onResults: (all: readonly UnitResult[], fresh: readonly UnitResult[]) => void,
    private readonly onFailure: (error: unknown) => void,
  ) {}

  /** Without a path, everything is checked again. */
  change(path?: string): void {
    if (path === undefined) this.isAllChanged = true;
    else this.changed.add(path);
    this.changeCount++;
    if (this.isScheduled) return;
    this.isScheduled = true;
    void this.enqueue(() => this.checkChanged());
  }

  dependsOn(path: string): boolean {
    return [...this.results.values()].some(({ dependencies }) => dependencies.has(path));
  }

  /** The result for an open file, once the edits so far are checked. */
  resultFor(file: string): Promise<UnitResult | undefined> {
    return this.enqueue(() => this.find(file));
  }

  hintsFor(file: string): Promise<readonly Hint[] | undefined> {
    return this.enqueue(async () => {
      const result = this.find(file);
      if (!result) return [];
      const byFile = this.hints.get(result) ?? new Map<string, readonly Hint[]>();
      this.hints.set(result, byFile);
      if (!byFile.has(file)) byFile.set(file, await hintsOf(result, file));
      return byFile.get(file);
    });
  }

  private find(file: string): UnitResult | undefined {
    return [...this.results.values()].find(({ unit }) => unit.files.includes(file));
  }

  private enqueue<Value>(work: () => Value | Promise<Value>): Promise<Value | undefined> {
    const done = this.queue.then(work).catch((error: unknown) => void this.onFailure(error));
    this.queue = done;
    return done;
  }

  private async checkChanged(): Promise<void> {
    for (let seen = -1; seen !== this.changeCount; await pause(BURST_GAP_MS)) seen = this.changeCount;
    const { changed, isAllChanged } = this;
    this.changed = new Set();
    this.isAllChanged = this.isScheduled = false;

    const texts = this.openTexts();
    const results = new Map<string, UnitResult>();
    const fresh: UnitResult[] = [];
    for (const unit of unitsOf(texts.keys())) {
      const old = this.results.get(unit.key);
      const isCurrent = old && !isAllChanged && ![...changed].some((path) => old.dependencies.has(path));
      const result = isCurrent ? old : await checkUnit(unit, texts);
      results.set(unit.key, result);
      if (!isCurrent) fresh.push(result);
    }
    this.results = results;
    this.onResults([...results.values()], fresh);
  }
}
