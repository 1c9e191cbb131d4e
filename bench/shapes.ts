import { csvOf, generated, partialOrders, saved } from "./elections.js";
import { figure, MAIN, runNode, time, type Run, type Section } from "./measure.js";

/** Each shape with two sizes, of which the second has about ten times the options. */
const SHAPES: readonly (readonly [string, number, number, (size: number) => string])[] = [
  ["One chain of 1,000,000", 100_000, 1_000_000, (size) => csvOf(size - 1, (at) => `v${at},v${at + 1},1`)],
  [
    "One cycle of 1,000,000",
    100_000,
    1_000_000,
    (size) => csvOf(size, (at) => `v${at},v${(at + 1) % size},1`),
  ],
  ["One delegate for 1,000,000", 100_000, 1_000_000, (size) => csvOf(size, (at) => `v${at},star,1`)],
  ["A voter with 100,000 delegates", 10_000, 100_000, (size) => csvOf(size, (at) => `fan,v${at},${at + 1}`)],
  ["1,000 voters, all tied", 316, 1_000, (size) => generated("complete", size)],
  ["G_16, against G_13", 2 ** 13, 2 ** 16, (size) => generated("hypercube", size)],
  [
    "100,000 uniform with partial orders",
    10_000,
    100_000,
    (voters) => saved("shape.json", JSON.stringify(partialOrders("uniform", { voters }, 0.6))),
  ],
];

const COMMANDS = [
  ["solve"],
  ["approximate"],
  ["approximate", "--measure", "factor"],
  ["lottery", "--time-limit", "60"],
];

function outcome(small: Run, large: Run): string {
  for (const { status, output } of [small, large])
    if (![0, 1, 3].includes(status ?? -1)) throw new Error(`A shape ended with ${status}: ${output}`);
  return large.status === 3
    ? `no answer, after ${time(large.seconds)}`
    : `${time(large.seconds)} (×${figure(large.seconds / small.seconds)})`;
}

export const shapes: Section = {
  headings: ["Shape", ...COMMANDS.map((words) => `\`${words.join(" ")}\``)],
  *rows() {
    for (const [name, smallSize, largeSize, fileOf] of SHAPES) {
      const [small, large] = [smallSize, largeSize].map((size) => {
        const file = fileOf(size);
        return COMMANDS.map((words) => runNode([MAIN, ...words, file], { mostSeconds: 200 }));
      });
      yield [name, ...small.map((run, at) => outcome(run, large[at]))];
    }
  },
};
