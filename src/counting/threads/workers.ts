import { on } from "node:events";
import { Worker } from "node:worker_threads";
import type { QuestionResult } from "../results/count.js";
import { threads, type Helper, type HelperJob } from "../tasks/count.js";

/** A thread stays so many questions ahead, which bounds the memory. */
const AHEAD = 2;

function helper(script: () => URL, job: HelperJob): Helper {
  const worker = new Worker(script(), { execArgv: [], workerData: job });
  const messages = on(worker, "message");
  let hasFailed = false;
  for (let asked = 0; asked < AHEAD; asked++) worker.postMessage(null);
  return {
    async next() {
      const message = hasFailed ? null : await messages.next().catch(() => null);
      const question: QuestionResult | null = message?.value?.[0] ?? null;
      hasFailed = question === null;
      worker.postMessage(null);
      return question;
    },
    stop() {
      worker.terminate();
    },
  };
}

/** `script` finds the build of question-worker.ts. Where a bundler has left that behind, a count stays on one thread. */
export function allowThreads(script: () => URL): void {
  threads.start = (job) => {
    try {
      return helper(script, job);
    } catch {
      return { next: async () => null, stop: () => undefined };
    }
  };
}
