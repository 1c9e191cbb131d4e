// The files that are made only when they are asked for.
import { dataOf } from "../../../../election/build/data.js";
import type { Delegation } from "../../../../election/data/delegations.js";
import { INSPECTED_POLYTOPES } from "../../../../election/results/polytope.js";
import { writeJson } from "../../../../io/write/json.js";
import { writeModel } from "../../../../io/write/model.js";
import { model } from "../../../../library.js";
import type { RunOptions } from "../../../../runtime/control.js";
import { InputError } from "../../../../runtime/errors.js";
import type { ProblemFile } from "../../../../tasks/problem-file/data.js";
import { formatProblem } from "../../../../tasks/problem-file/document.js";
import type { Source } from "../../explore/document.js";
import { ELECTION_FILE } from "../../explore/files.js";
import { judgesBranching, type ModelRequest } from "../../explore/model-request.js";
import { PROBLEM_FILE } from "../../explore/problem-file.js";
import { electionOf } from "./source.js";

interface AskedModel {
  readonly source: Source;
  readonly wanted: ModelRequest;
  /** What the graph shows, if that is a branching. */
  readonly branching?: readonly Delegation[];
}

/** The command line, too, takes these from the file's extension. */
function optionsOfFormat({ kind, options, format }: ModelRequest) {
  const hasFacets = !options.compact && INSPECTED_POLYTOPES.some((name) => name === kind);
  return {
    irredundant: (hasFacets && format === "ine") || undefined,
    vertices: (hasFacets && format === "ext") || undefined,
  };
}

export async function modelFile({ source, wanted, branching }: AskedModel, run: RunOptions): Promise<File> {
  const { kind, format, fileName } = wanted;
  if (judgesBranching(kind) && !branching)
    throw new InputError(
      "LP1 and LP2 judge one branching, and the graph shows none. Build one under “Your own branching”, or draw one from the lottery.",
      { code: "missing-option" },
    );
  const options = {
    ...wanted.options,
    ...optionsOfFormat(wanted),
    ...(judgesBranching(kind) && { branching }),
  };
  const result = await model(await electionOf(source), kind, { ...options, ...run });
  return new File([...writeModel(result, format)], fileName);
}

export const electionFile = async (source: Source): Promise<File> =>
  new File([...writeJson(dataOf(await electionOf(source)))], ELECTION_FILE);

export const problemFile = async (data: ProblemFile): Promise<File> =>
  new File([formatProblem(data)], PROBLEM_FILE);
