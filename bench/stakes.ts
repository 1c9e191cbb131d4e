import { existsSync } from "node:fs";
import { seededRandom } from "../src/election/build/families.js";
import { readElection } from "../src/io/files.js";
import { grouped } from "../src/runtime/text.js";
import { generated, networkPath, noNetwork, saved } from "./elections.js";
import { MAIN, popbranch, runNode, time, type Row, type Run, type Section } from "./measure.js";
import { againstReading, RATIO_HEADINGS, ratioRow } from "./yardstick.js";

const STAKED = ["--stakes", "12", "--present", "0.1"];
const NETWORKS = ["soc-sign-bitcoinalpha.csv", "soc-sign-bitcoinotc.csv", "out.advogato"];
const SIZES = [200, 500, 2_000, 10_000, 30_000, 100_000];
const MOST_SECONDS = 10;

/** A popular branching, or the proof that there is none. */
const isProved = ({ status }: Run): boolean => status === 0 || status === 1;

/** The slowest of four cases: a fifth or a fiftieth present, with and without stakes. */
async function onNetwork(name: string): Promise<Row> {
  if (!existsSync(networkPath(name))) return noNetwork(name);
  const { names } = await readElection(networkPath(name), { values: "score" });
  const random = seededRandom(1);
  const stakes = saved(
    "stakes.csv",
    `voter,stake\n${names.map((voter) => `${voter},${Math.ceil(10 ** (12 * random()))}\n`).join("")}`,
  );
  const command = ["solve", networkPath(name), "--values", "score"];
  const runs = [5, 50].flatMap((every) => {
    const present = saved("present.txt", names.filter((_, at) => at % every === 0).join("\n"));
    return [[], ["--stakes", stakes]].map((flags) =>
      runNode([MAIN, ...command, "--present", present, ...flags]),
    );
  });
  if (!runs.every(isProved)) throw new Error(`A case of ${name} was not proved.`);
  const [slowest] = runs.sort((a, b) => b.seconds - a.seconds);
  return ratioRow(`\`solve\`, ${name}, against plain \`solve\``, slowest, popbranch(...command), 10);
}

export const stakes: Section = {
  headings: RATIO_HEADINGS,
  async *rows() {
    yield* againstReading(
      generated("uniform", 1_000_000, ...STAKED),
      1,
      ["`solve`, 1,000,000 uniform", ["solve"], 3, 1536],
      ["`lottery`, 1,000,000 uniform", ["lottery"], 3, 1536],
    );
    yield* againstReading(generated("spatial", 100_000, ...STAKED), 1, [
      "`lottery`, 100,000 spatial",
      ["lottery"],
      30,
    ]);
    for (const name of NETWORKS) yield await onNetwork(name);
    for (const family of ["spatial", "friends"] as const) {
      let reach = "none";
      for (const voters of SIZES) {
        const run = runNode([MAIN, "solve", generated(family, voters, ...STAKED)], {
          mostSeconds: MOST_SECONDS,
        });
        if (!isProved(run)) break;
        reach = `${grouped(voters)} in ${time(run.seconds)}, ${run.status === 0 ? "popular" : "none"}`;
      }
      yield [`Largest ${family} \`solve\` proved in ${MOST_SECONDS} s`, reach, "", "", ""];
    }
  },
};
