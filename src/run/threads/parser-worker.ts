import { parentPort } from "node:worker_threads";
import { loadBackend } from "../../syntax/parser/backend";
import { Grammar } from "../../syntax/parser/grammar";
import { type Batch, claim } from "./parser-batch";

void loadBackend().then((backend) => {
  const grammar = new Grammar(backend);
  parentPort?.on("message", (batch: Batch) => {
    if (claim(batch)) parentPort?.postMessage({ id: batch.id, trees: grammar.parse(batch.keys) });
  });
});
