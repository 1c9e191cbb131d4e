import { seededRandom } from "../src/election/build/families.js";
import { csvOf } from "./elections.js";
import { medians, popbranch, type Row, type Section } from "./measure.js";
import { RATIO_HEADINGS, ratioRow } from "./yardstick.js";

/** Everyone ties everyone, at differing costs. One voter lists nobody. */
function allTied(voters: number, costOf: (draw: number) => number, name: string): string {
  const random = seededRandom(1);
  const row = (at: number): string => {
    const [voter, step] = [1 + Math.floor(at / (voters - 1)), 1 + (at % (voters - 1))];
    return `v${voter},v${(voter + step) % voters},1,${costOf(random())}`;
  };
  return csvOf((voters - 1) ** 2, row, { name, header: "voter,delegate,rank,cost" });
}

const whole = (draw: number): number => Math.ceil(99 * draw);

async function againstCombinatorial(name: string, file: string): Promise<Row> {
  const [ours, plain] = await medians(
    3,
    () => popbranch("solve", file),
    () => popbranch("solve", file, "--method", "combinatorial"),
  );
  return ratioRow(
    `\`solve\`, ${name}, against \`--method combinatorial\``,
    ours,
    plain,
    Math.max(3, Math.floor(1 + 1 / plain.seconds)),
  );
}

export const overheads: Section = {
  headings: RATIO_HEADINGS,
  async *rows() {
    yield await againstCombinatorial(
      "a cycle of 10,000",
      csvOf(10_000, (at) => `v${at},v${(at + 1) % 10_000},1`),
    );
    yield await againstCombinatorial("300 all tied", allTied(300, whole, "tied.csv"));
    const files = [allTied(1000, (draw) => 99 * draw, "long.csv"), allTied(1000, whole, "whole.csv")];
    const [long, short] = await medians(3, ...files.map((file) => () => popbranch("solve", file)));
    yield ratioRow("`solve`, 1,000 all tied, 17-digit costs against whole ones", long, short, 3);
  },
};
