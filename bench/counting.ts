import { csvOf, generated, saved } from "./elections.js";
import type { Section } from "./measure.js";
import { againstReading, RATIO_HEADINGS, type Timing } from "./yardstick.js";

/** Every tenth voter votes. */
function votesOf(voters: number): string {
  const rows = Array.from({ length: voters / 10 }, (_, turn) => `v${10 * turn},${turn % 3 ? "Yes" : "No"}\n`);
  return saved(`votes-${voters}.csv`, `voter,vote\n${rows.join("")}`);
}

const byRule =
  (voters: number, size: string, most: number) =>
  (rule: string): Timing => [
    `\`--rule ${rule}\`, ${size} uniform`,
    ["tally", votesOf(voters), "--rule", rule],
    most,
  ];

const LADDER = 10_000;

export const counting: Section = {
  headings: RATIO_HEADINGS,
  async *rows() {
    yield* againstReading(
      generated("uniform", 1_000_000),
      1,
      ["`tally`, 1,000,000 uniform", ["tally", votesOf(1_000_000)], 4],
      ...["bfd", "minsum", "leximax", "diffusion", "borda", "top-choice"].map(
        byRule(1_000_000, "1,000,000", 2),
      ),
    );
    yield* againstReading(
      generated("uniform", 100_000),
      1,
      ...["dfd", "mixed-borda"].map(byRule(100_000, "100,000", 10)),
    );
    // Each voter puts the other end of their rung first, and the next rung second.
    const ladder = csvOf(LADDER, (at) => `v${at},v${at ^ 1},1\nv${at},v${at + 2},2`);
    yield* againstReading(ladder, 1, ["`compare`, all rules, a ladder of 10,000", ["compare"]]);
    const chain = csvOf(999_999, (at) => `v${at},v${at + 1},1`);
    yield* againstReading(chain, 1, ["`compare`, all rules, a chain of 1,000,000", ["compare"]]);
  },
};
