// What each click does to the question that is asked.
import type { Delegation } from "../../../../election/data/delegations.js";
import type { Election } from "../../../../election/data/election.js";
import { defaultObjective } from "../../../../election/data/objectives.js";
import { isLargest } from "../../../../election/data/problem.js";
import type { Job, Question } from "../../workbench.js";
import { isSame } from "./edits.js";

export const JOBS: Readonly<Record<Job, string>> = {
  solve: "Best branching",
  lottery: "Lottery",
  tradeoff: "Trade-off",
  inspect: "Polytope",
  audit: "Your own branching",
};

export const NO_QUESTION: Question = {
  job: "solve",
  goal: { sense: "minimize", expression: "" },
  secondGoal: { sense: "minimize", expression: "" },
  rows: [],
  force: [],
  forbid: [],
  maxFollowers: "",
  maxWeight: "",
  timeLimit: "",
  best: 1,
  sensitivity: false,
  even: false,
  seed: "",
  axes: ["", ""],
  overLotteries: false,
  polytope: "",
  inequality: "",
};

export type Condition = "force" | "forbid";

export const takesConditions = (job: Job): boolean => job !== "inspect" && job !== "audit";

export const holds = (question: Question, condition: Condition, delegation: Delegation): boolean =>
  question[condition].some((other) => isSame(other, delegation));

/** Sets the condition, or lifts it if it was set. A voter can be forced to one option only. */
export function toggled(question: Question, condition: Condition, delegation: Delegation): Question {
  const isOther = (other: Delegation): boolean => !isSame(other, delegation);
  const lifted = {
    ...question,
    force: question.force.filter(isOther),
    forbid: question.forbid.filter(isOther),
  };
  if (holds(question, condition, delegation)) return lifted;
  if (condition === "forbid") return { ...lifted, forbid: [...lifted.forbid, delegation] };
  return {
    ...lifted,
    force: [...lifted.force.filter(({ voter }) => voter !== delegation.voter), delegation],
  };
}

/** The sums that an objective or a row can name, with what each means. */
export function quantitiesOf({ hasCosts, attributes }: Election): Record<string, string> {
  return {
    ...(hasCosts && { cost: "the total cost" }),
    ...Object.fromEntries([...attributes.keys()].map((name) => [name, `the total ${name}`])),
    rank: "the sum of ranks",
    direct: "the number of direct voters",
  };
}

/** Fills in what depends on the election: the objective, and the two sides of a trade-off. */
export function withDefaults(question: Question, election: Election): Question {
  const { goal, axes, job } = question;
  const [first, second] = Object.keys(quantitiesOf(election));
  const isUsable = goal.expression !== "" && (job === "solve" || !isLargest(goal.expression));
  return {
    ...question,
    goal: isUsable ? goal : { ...goal, expression: defaultObjective(election) },
    axes: [axes[0] || first, axes[1] || second],
  };
}

export const showsChances = ({ job, overLotteries }: Question): boolean =>
  job === "lottery" || (job === "tradeoff" && overLotteries);
