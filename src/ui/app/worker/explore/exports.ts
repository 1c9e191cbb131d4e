// The files that are made only when they are asked for.
import type { Delegation } from "../../../../election/data/delegations.js";
import type { ModelFormat, ModelKind } from "../../../../election/results/model.js";
import { INSPECTED_POLYTOPES } from "../../../../election/results/polytope.js";
import { writeModel } from "../../../../io/write/model.js";
import { model, report } from "../../../../library.js";
import type { RunOptions } from "../../../../runtime/control.js";
import { InputError } from "../../../../runtime/errors.js";
import type { Question, Source } from "../../workbench.js";
import { capOptions, conditionOptions, objectiveOptions, runOptions, solveOptions } from "./options.js";
import { electionOf, titleOf } from "./source.js";

interface Asked {
  readonly source: Source;
  readonly question: Question;
}

interface ModelRequest extends Asked {
  readonly kind: ModelKind | "compact";
  readonly format: ModelFormat;
  readonly branching?: readonly Delegation[];
}

function modelOptions({ question, kind, format, branching }: ModelRequest) {
  const hasFacets = INSPECTED_POLYTOPES.some((name) => name === kind);
  const description = {
    irredundant: (hasFacets && format === "ine") || undefined,
    vertices: (hasFacets && format === "ext") || undefined,
  };
  if (kind !== "lp1" && kind !== "lp2")
    return {
      ...objectiveOptions(question.goal),
      ...conditionOptions(question),
      maxFollowers: capOptions(question).maxFollowers,
      ...description,
      compact: kind === "compact" || undefined,
    };
  if (branching) return { branching };
  throw new InputError(
    "LP1 and LP2 judge one branching, and the graph shows none. Build one under “Your own branching”, or draw one from the lottery.",
    { code: "missing-option" },
  );
}

export async function modelFile(request: ModelRequest, run: RunOptions): Promise<File> {
  const { source, question, kind, format } = request;
  const options = { ...modelOptions(request), ...runOptions(question), ...run };
  const result = await model(await electionOf(source), kind === "compact" ? "lottery" : kind, options);
  return new File([...writeModel(result, format)], `${kind}.${format === "text" ? "txt" : format}`);
}

export async function reportFile({ source, question }: Asked, run: RunOptions): Promise<File> {
  const page = await report(await electionOf(source), {
    ...solveOptions(question),
    title: titleOf(source),
    ...run,
  });
  return new File([page], "report.html");
}
