import { existsSync } from "node:fs";
import { readElection } from "../src/io/files.js";
import { generated, networkPath, noNetwork, saved } from "./elections.js";
import { MAIN, popbranch, runNode, type Row, type Section } from "./measure.js";
import { RATIO_HEADINGS, ratioRow } from "./yardstick.js";

/** Those whose number is a multiple of `step` vote, for Yes and No in turn. */
export async function votesIn(file: string, step: number, values?: "score"): Promise<string> {
  const rows = (await readElection(file, { values })).names.flatMap((voter) => {
    const number = Number(voter.replace(/\D/g, ""));
    if (number % step !== 0) return [];
    return [`${voter},${number % (2 * step) === 0 ? "Yes" : "No"}\n`];
  });
  return saved("votes.csv", `voter,vote\n${rows.join("")}`);
}

async function againstPopular(name: string, file: string, step: number, values?: "score"): Promise<Row> {
  const words = ["tally", file, await votesIn(file, step, values), ...(values ? ["--values", values] : [])];
  const popular = runNode([MAIN, ...words], { mostSeconds: 120 });
  return ratioRow(`${name}, 1 in ${step} present`, popbranch(...words, "--rule", "even"), popular, 2, 2048);
}

/** `tally --rule even` against `tally --rule popular`. */
export const even: Section = {
  headings: RATIO_HEADINGS,
  async *rows() {
    for (const name of ["soc-sign-bitcoinotc.csv", "soc-sign-bitcoinalpha.csv", "out.advogato"])
      for (const step of [10, 50])
        yield existsSync(networkPath(name))
          ? await againstPopular(name, networkPath(name), step, "score")
          : noNetwork(name);
    yield await againstPopular("2,000 friends", generated("friends", 2000), 10);
    yield await againstPopular("100,000 spatial", generated("spatial", 100_000), 10);
    yield await againstPopular(
      "1,000,000 uniform, a quarter tied",
      generated("uniform", 1_000_000, "--ties", "0.25"),
      10,
    );
  },
};
