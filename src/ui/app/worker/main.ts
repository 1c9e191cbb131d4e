import * as z from "zod";
import type { Progress, RunOptions } from "../../../runtime/control.js";
import type { Reply, SentProgress } from "../protocol.js";
import { check } from "./count/check.js";
import { compareRules, count } from "./count/count.js";
import { answer } from "./explore/answer.js";
import { sortDropped } from "./explore/dropped.js";
import { electionFile, modelFile, problemFile } from "./explore/exports.js";
import { reportFile } from "./explore/report.js";
import { openElection } from "./explore/source.js";
import { problemOf } from "./files.js";
import { prepare } from "./count/prepare.js";

// The page's policy forbids making code from text.
z.config({ jitless: true });

const TASKS = {
  prepare,
  count,
  compareRules,
  check,
  sortDropped,
  openElection,
  answer,
  modelFile,
  reportFile,
  electionFile,
  problemFile,
};
export type Tasks = typeof TASKS;

const REPORT_EVERY_MS = 100;
const reply = (message: Reply<unknown>): void => self.postMessage(message);

self.onmessage = async ({ data }: MessageEvent<{ task: keyof Tasks; input: never }>) => {
  let reported = -Infinity;
  let standing: Omit<SentProgress, "stage" | "done"> = {};
  const onProgress = ({ stage, done, total, detail, branching, ...numbers }: Progress): void => {
    // A better plan is sent at once, for the solver may then be silent for long.
    const isBetter = numbers.best !== undefined && numbers.best !== standing.best;
    standing = { ...standing, ...numbers, ...(isBetter && { branching: branching?.() }) };
    if (!isBetter && performance.now() - reported < REPORT_EVERY_MS) return;
    reported = performance.now();
    reply({ progress: { stage, done, total, detail, ...standing } });
  };
  const task: (input: never, run: RunOptions) => Promise<unknown> = TASKS[data.task];
  try {
    reply({ answer: await task(data.input, { onProgress }) });
  } catch (error) {
    reply({ problem: problemOf(error) });
  }
};
