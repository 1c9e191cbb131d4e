import type { Election } from "../../../election/data/election.js";
import type { Control } from "../../../runtime/control.js";
import { LimitError } from "../../../runtime/errors.js";
import { grouped } from "../../../runtime/text.js";

const MOST_VOTERS = 50;
const MOST_OPTIONS = 600;
/** Vertices or facets, of the polytope or of one on the way to it. */
const MOST_RAYS = 5_000;
const MOST_STEPS = 400_000_000;

export type SpendOnRays = (work: number, rayCount: number) => void;

function tooLarge(cause: string): LimitError {
  return new LimitError(
    `This polytope is computed from its vertices, for up to ${MOST_VOTERS} voters, ${MOST_OPTIONS} options ` +
      `and ${grouped(MOST_RAYS)} vertices or facets. ${cause}`,
    { code: "size-limit" },
  );
}

export function demandSmall({ voterCount, voter }: Election): void {
  if (voterCount > MOST_VOTERS || voter.length > MOST_OPTIONS)
    throw tooLarge(`The election has ${grouped(voterCount)} voters and ${grouped(voter.length)} options.`);
}

/** The budget of the double description method. */
export function rayBudget(control: Control): SpendOnRays {
  let left = MOST_STEPS;
  return (work, rayCount) => {
    control.check();
    left -= work;
    if (rayCount > MOST_RAYS) throw tooLarge("There were more on the way.");
    if (left < 0) throw tooLarge(`It took more than ${grouped(MOST_STEPS)} steps.`);
  };
}
