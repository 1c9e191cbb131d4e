// What each click does to the terms of the problem.
import type { Delegation } from "../../../../election/data/delegations.js";
import type { Change, Document, Job, Terms, View } from "../../explore/document.js";
import { isSame } from "../../explore/edits.js";

/** What every control gets: the document, and the one way to change it. */
export interface Editing {
  readonly document: Document;
  readonly change: (change: Change) => void;
}

export const JOBS: Readonly<Record<Job, string>> = {
  solve: "Best branching",
  lottery: "Lottery",
  tradeoff: "Trade-off",
  inspect: "Polytope",
  audit: "Your own branching",
};

export type Condition = "force" | "forbid";

export const takesConditions = (job: Job): boolean => job !== "inspect" && job !== "audit";

export const showsChances = ({ job, overLotteries }: View): boolean =>
  job === "lottery" || (job === "tradeoff" && overLotteries);

export const holds = (terms: Terms, condition: Condition, delegation: Delegation): boolean =>
  terms[condition].some((other) => isSame(other, delegation));

/** Sets the condition, or lifts it if it was set. A voter can be forced to one option only. */
export function toggled(terms: Terms, condition: Condition, delegation: Delegation): Pick<Terms, Condition> {
  const isOther = (other: Delegation): boolean => !isSame(other, delegation);
  const lifted = { force: terms.force.filter(isOther), forbid: terms.forbid.filter(isOther) };
  if (holds(terms, condition, delegation)) return lifted;
  if (condition === "forbid") return { ...lifted, forbid: [...lifted.forbid, delegation] };
  return {
    ...lifted,
    force: [...lifted.force.filter(({ voter }) => voter !== delegation.voter), delegation],
  };
}

/** An objective as the form shows it. */
export interface Goal {
  readonly sense: "minimize" | "maximize";
  readonly expression: string;
}

const GOAL_KEYS = { first: ["minimize", "maximize"], second: ["thenMinimize", "thenMaximize"] } as const;
export type GoalOrder = keyof typeof GOAL_KEYS;

export function goalIn(terms: Terms, order: GoalOrder): Goal {
  const [least, most] = GOAL_KEYS[order].map((key) => terms[key]);
  return most === undefined
    ? { sense: "minimize", expression: least ?? "" }
    : { sense: "maximize", expression: most };
}

export function termsOfGoal(order: GoalOrder, { sense, expression }: Goal): Partial<Terms> {
  const [least, most] = GOAL_KEYS[order];
  return { [least]: undefined, [most]: undefined, [sense === "minimize" ? least : most]: expression };
}
