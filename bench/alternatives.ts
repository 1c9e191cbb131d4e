import { existsSync } from "node:fs";
import { generated, networkPath, noNetwork } from "./elections.js";
import { medians, popbranch, type Row, type Section } from "./measure.js";
import { RATIO_HEADINGS, ratioRow } from "./yardstick.js";

const ROUNDS = 3;

/** What is added to a command, and at most how many times as long it may then take. */
type Addition = readonly [flags: readonly string[], most: number];

const TO_SOLVE: readonly Addition[] = [
  [["--best", "100"], 3],
  [["--sensitivity"], 10],
];

/** Each addition takes turns with the plain command, and may use twice its memory. */
async function* againstPlain(
  name: string,
  command: readonly string[],
  additions: readonly Addition[],
): AsyncIterable<Row> {
  const [plain, ...runs] = await medians(
    ROUNDS,
    () => popbranch(...command),
    ...additions.map(
      ([flags]) =>
        () =>
          popbranch(...command, ...flags),
    ),
  );
  for (const [at, [flags, most]] of additions.entries())
    yield ratioRow(
      `\`${command[0]} ${flags.join(" ")}\`, ${name}`,
      runs[at],
      plain,
      most,
      2 * plain.mebibytes,
    );
}

export const alternatives: Section = {
  headings: RATIO_HEADINGS,
  async *rows() {
    const otc = networkPath("soc-sign-bitcoinotc.csv");
    if (existsSync(otc)) yield* againstPlain("Bitcoin OTC", ["solve", otc, "--values", "score"], TO_SOLVE);
    else yield noNetwork("soc-sign-bitcoinotc");
    yield* againstPlain("100,000 uniform", ["solve", generated("uniform", 100_000)], TO_SOLVE);
    // Strict ballots leave few popular branchings. Ties put most voters into one factor.
    const tied = generated("uniform", 100_000, "--ties", "0.3");
    yield* againstPlain("100,000 uniform with ties", ["solve", tied], TO_SOLVE);
    const spatial = generated("spatial", 100_000);
    yield* againstPlain("100,000 spatial", ["approximate", spatial], [[["--minimize", "cost"], 2]]);
  },
};
