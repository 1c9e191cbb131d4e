import { looksLikeProblem } from "../../../../io/read/problem-signs.js";
import { InputError } from "../../../../runtime/errors.js";
import { listed } from "../../../../runtime/text.js";
import { ProblemDocument } from "../../../../tasks/problem-file/document.js";
import type { Dropped } from "../../explore/findings.js";
import { bytesOf, tablesIn } from "../files.js";

const MOST_PROBLEM_BYTES = 20_000_000;

const holdsProblem = async (file: File): Promise<boolean> =>
  file.size <= MOST_PROBLEM_BYTES && looksLikeProblem(new TextDecoder("latin1").decode(await bytesOf(file)));

/** Tells a problem file from the tables. */
export async function sortDropped(files: readonly File[]): Promise<Dropped> {
  const verdicts = await Promise.all(files.map(holdsProblem));
  const problems = files.filter((_, at) => verdicts[at]);
  if (problems.length > 1)
    throw new InputError(
      `${listed(problems.map(({ name }) => name))} each state a problem. Drop one of them.`,
      {
        code: "conflicting-options",
      },
    );
  const tables = await tablesIn(files.filter((_, at) => !verdicts[at]));
  if (problems.length === 0) return { tables };
  const [file] = problems;
  return {
    tables,
    problem: { name: file.name, data: new ProblemDocument(await bytesOf(file), file.name).data },
  };
}
