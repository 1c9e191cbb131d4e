// What a thread of workers.ts runs. Each message asks for one more question.
import { parentPort, workerData } from "node:worker_threads";
import { Count, type HelperJob } from "../tasks/count.js";

const { election, votes, options, places } = workerData as HelperJob;
const numbers = new Map(election.names.map((name, voter) => [name, voter]));
const questions = new Count(
  { ...election, voterNamed: (name) => numbers.get(name) ?? -1 },
  votes,
  options,
).questionsAt(places);

parentPort?.on("message", async () => {
  // After a failure the main thread takes over, and meets the time limit or the fault itself.
  const next = await questions.next().catch(() => null);
  parentPort?.postMessage(next?.value ?? null);
});
