// What a thread of workers.ts runs.
import { parentPort } from "node:worker_threads";
import type { FloatGame } from "../methods/lotteries/games/float-game.js";
import { centreOf } from "../methods/lotteries/games/interior-point.js";
import { Control } from "../runtime/control.js";

parentPort?.on("message", ({ games, seconds }: { games: FloatGame[]; seconds: number }) => {
  const control = new Control({ timeLimit: seconds });
  try {
    parentPort?.postMessage(games.map((game) => centreOf(game, () => control.check())));
  } catch {
    // The main thread takes over, and meets the time limit or the fault itself.
    parentPort?.postMessage(null);
  }
});
