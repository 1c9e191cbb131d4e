import { availableParallelism } from "node:os";
import type { SingleBar } from "cli-progress";
import type { Progress, RunOptions } from "../../runtime/control.js";
import { grouped } from "../../runtime/text.js";

const QUIET_MS = 700;
const MOST_THREADS_BY_DEFAULT = 8;

function standingOf({ best, bound }: Progress): string[] {
  const shown = (value: number): string => String(Number(value.toPrecision(10)));
  const gap = best && bound !== undefined ? (100 * Math.abs(best - bound)) / Math.abs(best) : undefined;
  return [
    ...(best === undefined ? [] : [`best ${shown(best)}`]),
    ...(bound === undefined ? [] : [`bound ${shown(bound)}`]),
    ...(gap === undefined ? [] : [`gap ${Number(gap.toPrecision(2))}%`]),
  ];
}

/** Runs a task with the time limit, the threads and, on a terminal, a progress bar that shows once the run proves long. */
export async function withProgress<Result>(
  { timeLimit, threads = Math.min(MOST_THREADS_BY_DEFAULT, availableParallelism()) }: RunOptions,
  task: (options: RunOptions) => Promise<Result>,
): Promise<Result> {
  if (!process.stderr.isTTY) return task({ timeLimit, threads });
  const { default: library } = await import("cli-progress");
  const started = performance.now();
  let bar: SingleBar | undefined;
  let latest: Progress;
  const onProgress = (progress: Progress): void => {
    latest = progress;
    if (performance.now() - started < QUIET_MS) return;
    if (!bar) {
      bar = new library.SingleBar({
        clearOnComplete: true,
        linewrap: true,
        format: (options, { progress: share }) => {
          const { stage, done, total, detail } = latest;
          if (total)
            return `${stage} [${library.Format.BarFormat(share, options)}] ${grouped(done)}/${grouped(total)}`;
          const details = [detail, ...standingOf(latest)].filter(Boolean).join(", ");
          return `${stage} ${grouped(done)}${details && `: ${details}`}`;
        },
      });
      bar.start(1, 0);
    }
    bar.update(progress.total ? progress.done / progress.total : 0);
  };
  try {
    return await task({ timeLimit, threads, onProgress });
  } finally {
    bar?.stop();
  }
}
