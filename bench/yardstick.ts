import {
  figure,
  medians,
  popbranch,
  runNode,
  timeAndMemory,
  verdict,
  wasStopped,
  type Row,
  type Run,
} from "./measure.js";

export const RATIO_HEADINGS = ["Whole process", "Ours", "Yardstick", "Ratio", "At most"];

export const reading = (file: string): Run => runNode(["bench/peers/yardstick.js", file]);

/** A run that was stopped would have taken longer. */
function boundOf(ours: Run, yardstick: Run): string {
  if (wasStopped(ours)) return "over ";
  return wasStopped(yardstick) ? "under " : "";
}

export function ratioRow(
  name: string,
  ours: Run,
  yardstick: Run,
  most = Infinity,
  mostMemory = Infinity,
): Row {
  const ratio = ours.seconds / yardstick.seconds;
  const target = [most < Infinity && most, mostMemory < Infinity && `${figure(mostMemory)} MiB`].filter(
    Boolean,
  );
  const isMet = !wasStopped(ours) && ratio <= most && ours.mebibytes <= mostMemory;
  return [
    name,
    timeAndMemory(ours),
    timeAndMemory(yardstick),
    boundOf(ours, yardstick) + figure(ratio),
    target.length > 0 ? verdict(target.join(", "), isMet) : "",
  ];
}

/** The row's name, the command's words after the file, and the targets. */
export type Timing = readonly [name: string, words: readonly string[], most?: number, mostMemory?: number];

/** Commands on one file, taking turns with the yardstick. */
export async function* againstReading(
  file: string,
  rounds: number,
  ...timings: Timing[]
): AsyncIterable<Row> {
  const [yardstick, ...runs] = await medians(
    rounds,
    () => reading(file),
    ...timings.map(
      ([, [command, ...words]]) =>
        () =>
          popbranch(command, file, ...words),
    ),
  );
  for (const [at, [name, , ...targets]] of timings.entries())
    yield ratioRow(name, runs[at], yardstick, ...targets);
}
