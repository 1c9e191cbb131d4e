import type { Election } from "../../../../election/data/election.js";
import { electorateOf } from "../../../../election/data/electorate.js";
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
  rangeSentences,
  sizeSentences,
  supportSentences,
} from "../../../../report/polytope-sentences.js";
import { namesIn, omissions } from "../../../../report/sentences.js";
import type { Findings, NestedSets, OwnModel } from "../../explore/findings.js";
import { chancesOf } from "./chances.js";
import type { JobRunner } from "./job.js";
import { groups } from "./nests.js";
import { promiseOf } from "./texts.js";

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

/** The paper's rows for the polytope. Where it has no face, the popular branchings are the whole points of the lotteries. */
function modelOf(election: Election, { polytopeName = "face", constraints }: InspectResult): OwnModel {
  if (polytopeName === "face" && electorateOf(election).isGeneral)
    return { kind: "lottery", options: { integer: true } };
  return { kind: polytopeName, promise: constraints && promiseOf(constraints.value) };
}

function supportOf(election: Election, { support, constantShares }: InspectResult): Findings["support"] {
  if (!support) return undefined;
  const constant = chancesOf(election, constantShares);
  return new Map(
    Array.from(chancesOf(election, support).keys(), (option) => [option, constant.get(option) ?? "varies"]),
  );
}

export const inspectJob: JobRunner<"inspect"> = async (election, { options }, run) => {
  const result = await inspect(election, { ...options, ...run });
  const { inequality, polytope, constraints, dimension } = result;
  const about = [
    dimensionSentence(result),
    ...supportSentences(result),
    ...sizeSentences({ ...result, dimension: null }),
    ...productSentences(result),
  ];
  const asked = [...inequalitySentences(result), ...rangeSentences(result)];
  const [headline, ...details] = asked.length > 0 ? asked : about;
  const support = inequality?.witness ? undefined : supportOf(election, result);
  const findings: Findings = {
    isPositive: inequality ? inequality.valid : dimension !== -1,
    offers:
      dimension === -1 ? [{ label: "Inspect the popular lotteries", view: { polytope: "lottery" } }] : [],
    headline,
    support,
    details: polytope ? details : [...details, ...omissions(result)],
    notes: [...(asked.length > 0 ? about : []), ...(polytope ? omissions(result) : [])],
    chances: chancesOf(election, inequality?.witness),
    caption: inequality?.witness
      ? `A point that ${inequality.valid ? "makes it tight" : "breaks it"}`
      : support && "The chances in all popular lotteries",
    factors: polytope?.factors,
    sets: safeSetsOf(result),
    html: constraints && markup`${constraintBlocks(constraints, paperRowsText(result))}`.text,
    model: modelOf(election, result),
  };
  return { result, findings };
};
