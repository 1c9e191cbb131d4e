// What a thread of threads.ts runs. An error, such as the time limit, ends it, and the main thread takes over.
import { parentPort } from "node:worker_threads";
import type { FloatGame } from "../lottery/games/float-game.js";
import { centreOf } from "../lottery/games/interior-point.js";
import { Control } from "../runtime/control.js";

parentPort?.on("message", ({ games, seconds }: { games: FloatGame[]; seconds: number }) => {
  const control = new Control({ timeLimit: seconds });
  parentPort?.postMessage(games.map((game) => centreOf(game, () => control.check())));
});
