import type { Election } from "../../../election/data/election.js";
import type { Control } from "../../../runtime/control.js";
import { LimitError } from "../../../runtime/errors.js";
import { grouped } from "../../../runtime/text.js";

const MOST_VOTERS = 2_000;
/** Vertices or facets, of a group's polytope or of one on the way to it. */
const MOST_RAYS = 5_000;
export const MOST_STEPS = 400_000_000;

/** What a search for a violated row costs, in steps for each option. */
export const STEPS_TO_SEPARATE = 100;

export type SpendOnRays = (work: number, rayCount?: number) => void;

function tooLarge(cause: string): LimitError {
  return new LimitError(
    `This polytope is computed from its vertices, for up to ${grouped(MOST_VOTERS)} voters, in independent groups of ` +
      `up to ${grouped(MOST_RAYS)} vertices or facets. ${cause}`,
    { code: "size-limit" },
  );
}

export function demandFewVoters({ voterCount }: Election): void {
  if (voterCount > MOST_VOTERS) throw tooLarge(`The election has ${grouped(voterCount)} voters.`);
}

/** The budget of the double description method. */
export function rayBudget(control: Control, effort = 1): SpendOnRays {
  let left = effort * MOST_STEPS;
  return (work, rayCount = 0) => {
    control.check();
    left -= work;
    if (rayCount > effort * MOST_RAYS) throw tooLarge("One group had more on the way.");
    if (left < 0) throw tooLarge(`It took more than ${grouped(MOST_STEPS)} steps.`);
  };
}
