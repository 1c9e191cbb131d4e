// An error about an option of the library, in terms of the form's field for it.
import type { Delegation } from "../../../../election/data/delegations.js";
import { isLargest } from "../../../../election/data/problem.js";
import { counted, listed, shorten } from "../../../../runtime/text.js";
import type { Document, Offer } from "../../explore/document.js";
import { arrowOf, isSame } from "../../explore/edits.js";
import type { Refusal } from "../../explore/findings.js";
import { withoutLimits } from "./limit-texts.js";

type Wording = (document: Document) => string | undefined;

/** By an error's code and option. Any other error speaks for itself. */
const WORDINGS: Readonly<Record<string, Wording | undefined>> = {
  "bad-option maxFollowers": ({ terms }) =>
    `“${terms.maxFollowers}” is no number of followers. Type a whole number, such as 3.`,
  "bad-option maxWeight": ({ terms }) =>
    `“${terms.maxWeight}” is no cap on the votes cast. Type a number such as 10, or a share such as 5%.`,
  "bad-option timeLimit": ({ view }) => `“${view.timeLimit}” is no time limit. Type seconds, such as 30.`,
  "bad-option maximize": ({ terms }) =>
    isLargest(terms.maximize ?? "") ? "This objective is no sum, and can only be made least." : undefined,
  "conflicting-options sensitivity": () =>
    "Regrets need an objective that is a sum, such as the sum of ranks.",
  "bad-option gap": ({ view }) => `“${view.gap}” is no gap. Type a percentage, such as 0.1%.`,
};

/** By the option that is at fault, or that a mend would change. */
function offerFor(option: string, { terms: { maximize = "" } }: Document): Offer[] {
  switch (option) {
    case "sensitivity":
      return [{ label: "Leave out the regrets", view: { sensitivity: false } }];
    case "gap":
      return [{ label: "Search to the end", view: { gap: "" } }];
    case "best":
      return [{ label: "Find only the best", view: { best: 1 } }];
    case "even":
      return [{ label: "Do not spread them evenly", view: { even: false } }];
    case "timeLimit":
      return [{ label: "Lift the time limit", view: { timeLimit: "" } }];
    case "maximize":
      return isLargest(maximize)
        ? [{ label: "Make it least", terms: { minimize: maximize, maximize: undefined } }]
        : [];
    default:
      return [];
  }
}

const without = (list: readonly Delegation[], gone: readonly Delegation[]): Delegation[] =>
  list.filter((own) => !gone.some((other) => isSame(own, other)));

/** A button for each kind of part that does not fit the election. */
function liftings({ unfit }: Refusal, { terms, view }: Document): Offer[] {
  const { subjectTo = [], force = [], forbid = [], own = [], objectives = [] } = unfit;
  const offers: Offer[] = [];
  const conditions = [...subjectTo, ...[...force, ...forbid].map(arrowOf)];
  if (conditions.length > 0)
    offers.push({
      label:
        conditions.length === 1
          ? `Lift the condition ${shorten(conditions[0], 40)}`
          : `Lift the ${conditions.length} conditions that do not fit`,
      terms: {
        subjectTo: withoutLimits(terms.subjectTo, subjectTo),
        force: without(terms.force, force),
        forbid: without(terms.forbid, forbid),
      },
    });
  if (own.length > 0)
    offers.push({
      label: `Take back ${counted(own.length, "choice")} that the ballots no longer have`,
      view: { own: without(view.own ?? [], own) },
    });
  if (objectives.length > 0) {
    const kept = (objective?: string): string | undefined =>
      objectives.includes(objective?.trim() ?? "") ? undefined : objective;
    const keys = ["minimize", "maximize", "thenMinimize", "thenMaximize"] as const;
    offers.push({
      label: `Give up the objective ${shorten(listed(objectives), 40)}`,
      terms: Object.fromEntries(keys.filter((key) => !kept(terms[key])).map((key) => [key, undefined])),
      view: { axes: [kept(view.axes[0]) ?? "", kept(view.axes[1]) ?? ""] },
    });
  }
  return offers;
}

export function adviceOn(refusal: Refusal, document: Document): { text: string; offers: Offer[] } {
  const { code, option = "", mends = [], text: own } = refusal.problem;
  const mended = new Set([option, ...mends.map((mend) => mend.option)]);
  // The app has no command convert to point to.
  const text = WORDINGS[`${code} ${option}`]?.(document) ?? own.replace(/ convert shows [^.]*\./, "");
  const hint = mended.has("columns.attributes")
    ? " To use a column of your file, give it the role Attribute under “The columns” above."
    : "";
  return {
    text: text + hint,
    offers: [...[...mended].flatMap((name) => offerFor(name, document)), ...liftings(refusal, document)],
  };
}
