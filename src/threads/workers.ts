import { once } from "node:events";
import { Worker } from "node:worker_threads";
import { lendHelpers, type Helper } from "../methods/lotteries/games/helpers.js";

/** A thread starts when it first gets work, and keeps the process alive only while it has some. */
function helper(script: () => URL): Helper {
  let worker: Worker | undefined;
  let isFree = true;
  return async (games, seconds) => {
    // Runs side by side share the threads, and one that has failed is never free again.
    if (!isFree) return null;
    isFree = false;
    try {
      worker ??= new Worker(script(), { execArgv: [] });
      worker.ref();
      worker.postMessage({ games, seconds });
      const [centres] = await once(worker, "message");
      isFree = true;
      return centres;
    } catch {
      return null;
    } finally {
      worker?.unref();
    }
  };
}

/** `script` finds the build of game-worker.ts. Where a bundler has left that behind, the games stay on one thread. */
export const allowThreads = (script: () => URL): void => lendHelpers(() => helper(script));
