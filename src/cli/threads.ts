import { once } from "node:events";
import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { lendHelpers, type Helper } from "../lottery/games/helpers.js";
import { wholeNumber } from "../runtime/errors.js";

const MOST_BY_DEFAULT = 8;
const MOST_THREADS = 64;

/** A thread starts when it first gets work, and keeps the process alive only while it has some. */
function helper(): Helper {
  let worker: Worker | undefined;
  let hasFailed = false;
  return async (games, seconds) => {
    if (hasFailed) return null;
    try {
      worker ??= new Worker(new URL("game-worker.js", import.meta.url));
      worker.ref();
      worker.postMessage({ games, seconds });
      return (await once(worker, "message"))[0];
    } catch {
      hasFailed = true;
      return null;
    } finally {
      worker?.unref();
    }
  };
}

export function useThreads(count = Math.min(MOST_BY_DEFAULT, availableParallelism())): void {
  lendHelpers(Array.from({ length: Math.min(MOST_THREADS, wholeNumber("threads", count, 1)) - 1 }, helper));
}
