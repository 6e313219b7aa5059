// Parses shapes, on other threads too once there are enough of them to pay for starting those.

import { join } from "node:path";
import type * as Threads from "node:worker_threads";
import { loadBackend } from "../../syntax/parser/backend";
import { batchesOf, Grammar } from "../../syntax/parser/grammar";
import type { Nodes, Shape } from "../../syntax/shape";
import { type Batch, claim, newBatch } from "./parser-batch";

/** About as many as are parsed in the time that a thread takes to start. */
const TOKENS_PER_THREAD = 25_000;
const TOKENS_PER_OFFER = 3_000;

let loading: Promise<Grammar> | undefined;

/** This thread's parser. */
export const localGrammar = (): Promise<Grammar> => (loading ??= loadBackend().then((backend) => new Grammar(backend)));

export class ParserPool {
  private readonly open = new Map<number, { readonly batch: Batch; readonly shapes: readonly Shape[] }>();
  private readonly workers: Threads.Worker[] = [];
  private waiting: Shape[] = [];
  private waitingTokens = 0;
  private tokens = 0;
  private batches = 0;
  private hasFailed = false;
  private onChange: (() => void) | undefined;

  constructor(private readonly jobs: number) {}

  add(shape: Shape): void {
    this.waiting.push(shape);
    this.waitingTokens += shape.key.length;
    if (this.waitingTokens >= TOKENS_PER_OFFER) this.offer();
  }

  /** Resolves when every shape added is parsed. This thread works from the back of the queue, the others from the front. */
  async settle(onProgress: (done: number, total: number) => void): Promise<void> {
    this.offer();
    const total = this.open.size;
    for (const { batch } of [...this.open.values()].reverse()) {
      onProgress(total - this.open.size, total);
      if (claim(batch)) this.receive(batch.id, (await localGrammar()).parse(batch.keys));
    }
    while (this.open.size > 0 && !this.hasFailed) await new Promise<void>((resolve) => (this.onChange = resolve));
    for (const { batch } of this.open.values()) this.receive(batch.id, (await localGrammar()).parse(batch.keys));
  }

  close(): void {
    for (const worker of this.workers.splice(0)) void worker.terminate();
  }

  private offer(): void {
    for (const shapes of batchesOf(this.waiting)) {
      const batch = newBatch(
        this.batches++,
        shapes.map(({ key }) => key),
      );
      this.open.set(batch.id, { batch, shapes });
      for (const worker of this.workers) worker.postMessage(batch);
    }
    this.tokens += this.waitingTokens;
    [this.waiting, this.waitingTokens] = [[], 0];
    const isWorthIt = this.tokens > (this.workers.length + 1) * TOKENS_PER_THREAD;
    if (isWorthIt && this.workers.length + 1 < this.jobs && !this.hasFailed) this.startWorker();
  }

  private startWorker(): void {
    const { Worker } = process.getBuiltinModule("node:worker_threads");
    const worker = new Worker(join(__dirname, "parser-worker.js"));
    worker.on("message", ({ id, trees }: { id: number; trees: Nodes[] }) => this.receive(id, trees));
    // Whatever it had claimed is then parsed here.
    worker.on("error", () => {
      this.hasFailed = true;
      this.onChange?.();
    });
    for (const { batch } of this.open.values()) worker.postMessage(batch);
    this.workers.push(worker);
  }

  private receive(id: number, trees: readonly Nodes[]): void {
    this.open.get(id)?.shapes.forEach((shape, at) => (shape.nodes = trees[at]));
    this.open.delete(id);
    this.onChange?.();
  }
}
