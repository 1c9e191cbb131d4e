import type { InspectResult } from "../../../../election/results/inspect.js";
import { inspect } from "../../../../library.js";
import { grouped } from "../../../../runtime/text.js";
import { constraintBlocks } from "../../../../report/html/polytope.js";
import { markup } from "../../../../report/markup.js";
import {
  inequalitySentences,
  paperRowsText,
  polytopeText,
  productSentences,
  sizeSentences,
} from "../../../../report/polytope-sentences.js";
import { namesIn, omissions } from "../../../../report/sentences.js";
import { SMALL_ELECTION, type Findings, type NestedSets } from "../../workbench.js";
import { chancesOf } from "./chances.js";
import type { JobRunner } from "./job.js";
import { groups } from "./nests.js";
import { inspectOptions } from "./options.js";

function safeSetsOf({ safeSets, entryVoters }: InspectResult): NestedSets[] {
  if (safeSets.length === 0) return [];
  const notes = entryVoters.map((voters) => `way out: ${namesIn(voters, 4) || "none"}`);
  return [
    {
      title: "Safe sets",
      meaning: "A popular branching leaves each exactly once.",
      nests: groups(safeSets, notes),
    },
  ];
}

function dimensionSentence(result: InspectResult): string {
  const { dimension } = result;
  if (dimension === null) return `The dimension of ${polytopeText(result)} was not found.`;
  if (dimension < 0) return `There is no point in ${polytopeText(result)}.`;
  return `The dimension of ${polytopeText(result)} is ${grouped(dimension)}.`;
}

export const inspectJob: JobRunner = async (election, question, run) => {
  const options = {
    ...inspectOptions(question),
    families: election.voterCount <= SMALL_ELECTION || undefined,
  };
  const result = await inspect(election, { ...options, ...run });
  const { inequality, polytope, constraints, dimension } = result;
  const about = [
    dimensionSentence(result),
    ...sizeSentences({ ...result, dimension: null }),
    ...productSentences(result),
  ];
  const [headline, ...details] = inequality ? inequalitySentences(result) : about;
  const findings: Findings = {
    isPositive: inequality ? inequality.valid : dimension !== -1,
    headline,
    details: polytope ? details : [...details, ...omissions(result)],
    notes: [...(inequality ? about : []), ...(polytope ? omissions(result) : [])],
    chances: chancesOf(election, inequality?.witness),
    caption: inequality?.witness
      ? `A point that ${inequality.valid ? "makes it tight" : "breaks it"}`
      : undefined,
    factors: polytope?.factors,
    sets: safeSetsOf(result),
    html: constraints && markup`${constraintBlocks(constraints, paperRowsText(result))}`.text,
  };
  return { result, options, findings };
};
