import { parentPort, workerData } from "node:worker_threads";
import { SourceStore } from "../../source/source-store";
import { UserError } from "../../source/user-error";
import { analyseAfresh } from "../analyse-afresh";
import type { LargeStackJob, LargeStackResult } from "./large-stack";

async function run({ input, overlay, ...asked }: LargeStackJob): Promise<LargeStackResult> {
  try {
    const options = { ...asked, store: new SourceStore(overlay), jobs: 1, cache: false };
    return { analysis: (await analyseAfresh(input, options, {})).analysis };
  } catch (error) {
    if (error instanceof UserError) return { refusal: error.message };
    throw error;
  }
}

void run(workerData as LargeStackJob).then((result) => parentPort?.postMessage(result));
