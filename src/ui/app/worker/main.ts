import * as z from "zod";
import type { Progress, RunOptions } from "../../../runtime/control.js";
import type { Reply } from "../protocol.js";
import { check } from "./count/check.js";
import { compareRules, count } from "./count/count.js";
import { answer } from "./explore/answer.js";
import { electionFile, modelFile } from "./explore/exports.js";
import { reportFile } from "./explore/report.js";
import { openElection } from "./explore/source.js";
import { problemOf, tablesIn } from "./files.js";
import { prepare } from "./count/prepare.js";

// The page's policy forbids making code from text.
z.config({ jitless: true });

const TASKS = {
  prepare,
  count,
  compareRules,
  check,
  tablesIn,
  openElection,
  answer,
  modelFile,
  reportFile,
  electionFile,
};
export type Tasks = typeof TASKS;

const REPORT_EVERY_MS = 100;
const reply = (message: Reply<unknown>): void => self.postMessage(message);

self.onmessage = async ({ data }: MessageEvent<{ task: keyof Tasks; input: never }>) => {
  let reported = -Infinity;
  const onProgress = (progress: Progress): void => {
    if (performance.now() - reported < REPORT_EVERY_MS) return;
    reported = performance.now();
    reply({ progress });
  };
  const task: (input: never, run: RunOptions) => Promise<unknown> = TASKS[data.task];
  try {
    reply({ answer: await task(data.input, { onProgress }) });
  } catch (error) {
    reply({ problem: problemOf(error) });
  }
};
