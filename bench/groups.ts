import type { Family } from "../src/election/build/families.js";
import { generated, scratch } from "./elections.js";
import { demandSame, figure, MAIN, popbranch, runNode, time, verdict, type Section } from "./measure.js";

const SEEDS = [1, 2, 3, 4, 5];
const MOST_SECONDS = 100;

/** A name, the flags of `generate`, and the targets for any lottery and for the cheapest. Without a target one seed is run. */
const GROUPS: readonly (readonly [string, Family, number, string[], number, number | null])[] = [
  ["200 friends", "friends", 200, [], 8, 12],
  ["500 friends", "friends", 500, [], 15, 25],
  ["Club of 500", "club", 500, [], 5, 10],
  ["300 who rank everyone", "club", 300, ["--degree", "299"], 5, 10],
  ["1,000 who rank everyone", "club", 1000, ["--degree", "999"], 5, null],
  ["2,000 friends", "friends", 2000, [], 100, null],
  ["G_10", "hypercube", 1024, [], 100, null],
];

/** The slowest of the files, as a multiple of `approximate` on that file. The first that is stopped ends the row. */
function slowest(files: readonly string[], flags: readonly string[], target: number | null): string {
  let worst = { ratio: 0, seconds: 0 };
  let mebibytes = 0;
  for (const file of files) {
    const yardstick = popbranch("approximate", file, "-o", scratch("result.json"));
    const run = runNode([MAIN, "lottery", file, ...flags, "-o", scratch("result.json")], {
      mostSeconds: MOST_SECONDS,
    });
    if (run.status === null) return `over ${MOST_SECONDS} s`;
    demandSame(`the exit code for ${file}`, run.status, 0);
    mebibytes = Math.max(mebibytes, run.mebibytes);
    if (run.seconds / yardstick.seconds > worst.ratio)
      worst = { ratio: run.seconds / yardstick.seconds, seconds: run.seconds };
  }
  const measured = `${figure(worst.ratio)} (${time(worst.seconds)}, ${figure(mebibytes)} MiB)`;
  return target === null
    ? measured
    : `${measured}; ${verdict(String(target), worst.ratio <= target && mebibytes <= 1024)}`;
}

export const groups: Section = {
  headings: ["Election", "`lottery`", "`--minimize rank`"],
  *rows() {
    for (const [name, family, voters, flags, any, cheapest] of GROUPS) {
      for (const ties of ["0", "0.25"]) {
        // Without ties G_10 is the same for every seed.
        const seeds = family === "hypercube" && ties === "0" ? [1] : SEEDS;
        const files = seeds.map((seed) =>
          generated(family, voters, ...flags, "--ties", ties, "--seed", String(seed)),
        );
        yield [
          ties === "0" ? name : `${name}, a quarter tied`,
          slowest(files, [], any),
          slowest(cheapest === null ? files.slice(0, 1) : files, ["--minimize", "rank"], cheapest),
        ];
      }
    }
    const file = generated("friends", 200);
    const [page, cheapest] = [
      popbranch("report", file, "--minimize", "rank", "-o", scratch("report.html")),
      popbranch("lottery", file, "--minimize", "rank"),
    ];
    const ratio = page.seconds / cheapest.seconds;
    yield [
      "`report` on 200 friends, against the cheapest lottery",
      "",
      `${figure(ratio)} (${time(page.seconds)}); ${verdict("2", ratio <= 2)}`,
    ];
  },
};
