import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { seededRandom } from "../src/election/build/families.js";
import { indices } from "../src/runtime/arrays.js";
import { generated, saved, scratch } from "./elections.js";
import { demandSame, popbranch, type Run, type Section } from "./measure.js";
import { RATIO_HEADINGS, ratioRow } from "./yardstick.js";

/** A tenth vote on each question: the same people each time, or others. */
function counted(
  voters: number,
  questions: number,
  threads: number,
  samePeople = false,
): Run & { digest: string } {
  const rows = [...indices(questions)].flatMap((question) => {
    const random = seededRandom(samePeople ? 0 : question);
    return [...indices(voters)].flatMap((at) => {
      const answer = (at + question) % 3 ? "Yes" : "No";
      return random() < 0.1 ? [`v${at + 1},Q${question},${answer}\n`] : [];
    });
  });
  const [votes, result] = [
    saved("questions.csv", `voter,question,vote\n${rows.join("")}`),
    scratch("questions.json"),
  ];
  const run = popbranch(
    "tally",
    generated("uniform", voters),
    votes,
    "--threads",
    String(threads),
    "-o",
    result,
  );
  return { ...run, digest: createHash("sha256").update(readFileSync(result)).digest("hex") };
}

export const questions: Section = {
  headings: RATIO_HEADINGS,
  *rows() {
    const [two, one] = [2, 1].map((threads) => counted(100_000, 20, threads));
    demandSame("two threads", two.digest, one.digest);
    yield ratioRow("20 questions at 100,000 voters, two threads against one", two, one, 0.625);
    yield ratioRow(
      "the same people at all 20 against others at each, one thread",
      counted(100_000, 20, 1, true),
      one,
    );
    yield ratioRow(
      "10 questions at 200,000 voters against 2, one thread",
      counted(200_000, 10, 1),
      counted(200_000, 2, 1),
    );
  },
};
