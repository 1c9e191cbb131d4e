// An error about an option of the library, in terms of the form's field for it.
import { isLargest } from "../../../../election/data/problem.js";
import type { Problem } from "../../protocol.js";
import type { Offer, Question } from "../../workbench.js";

type Wording = (question: Question) => string | undefined;

/** By an error's code and option. Any other error speaks for itself. */
const WORDINGS: Readonly<Record<string, Wording | undefined>> = {
  "bad-option maxFollowers": ({ maxFollowers }) =>
    `“${maxFollowers}” is no number of followers. Type a whole number, such as 3.`,
  "bad-option maxWeight": ({ maxWeight }) =>
    `“${maxWeight}” is no cap on the votes cast. Type a number such as 10, or a share such as 5%.`,
  "bad-option timeLimit": ({ timeLimit }) => `“${timeLimit}” is no time limit. Type seconds, such as 30.`,
  "bad-option maximize": ({ goal }) =>
    isLargest(goal.expression) ? "This objective is no sum, and can only be made least." : undefined,
  "conflicting-options sensitivity": () =>
    "Regrets need an objective that is a sum, such as the sum of ranks.",
  "conflicting-options even": () =>
    "The chances can be spread evenly only with no conditions, and with nothing more among equals.",
};

/** By the option that is at fault, or that a mend would change. */
function offerFor(option: string, { goal }: Question): Offer[] {
  switch (option) {
    case "sensitivity":
      return [{ label: "Leave out the regrets", changes: { sensitivity: false } }];
    case "even":
      return [{ label: "Do not spread them evenly", changes: { even: false } }];
    case "timeLimit":
      return [{ label: "Lift the time limit", changes: { timeLimit: "" } }];
    case "maximize":
      return isLargest(goal.expression)
        ? [{ label: "Make it least", changes: { goal: { ...goal, sense: "minimize" } } }]
        : [];
    default:
      return [];
  }
}

export function adviceOn(problem: Problem, question: Question): { text: string; offers: Offer[] } {
  const { code, option = "", mends = [] } = problem;
  const mended = new Set([option, ...mends.map((mend) => mend.option)]);
  const text = WORDINGS[`${code} ${option}`]?.(question) ?? problem.text;
  const hint = mended.has("columns.attributes")
    ? " To use a column of your file, give it the role Attribute under “The columns” above."
    : "";
  return { text: text + hint, offers: [...mended].flatMap((own) => offerFor(own, question)) };
}
