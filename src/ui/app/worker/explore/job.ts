import type { Election } from "../../../../election/data/election.js";
import { electorateOf } from "../../../../election/data/electorate.js";
import type { RunOptions } from "../../../../runtime/control.js";
import type { Findings, OwnModel } from "../../explore/findings.js";
import type { Request, RequestFor } from "../../explore/request.js";

/** What a job hands back: the library's result, and what the page shows of it. */
export interface Done {
  readonly result?: object;
  readonly findings: Findings;
}

export type JobRunner<Task extends Request["task"]> = (
  election: Election,
  request: RequestFor<Task>,
  run: RunOptions,
) => Promise<Done>;

/** The model of all popular branchings. Beyond rankings with equal stakes, they are the whole points of the lotteries. */
export function branchingsModel(election: Election): OwnModel {
  const { isGeneral, preferences } = electorateOf(election);
  return isGeneral || preferences === "partial"
    ? { kind: "lottery", options: { integer: true } }
    : { kind: "face" };
}

export const RIVAL_MODEL: OwnModel = {
  kind: "lp1",
  promise: "Its optimum is all the votes less the margin of the branching on the graph.",
};
