import { describeConditions, type Conditions } from "../election/data/conditions.js";
import type { Aim } from "../election/data/problem.js";
import type { CertifiedResult } from "../election/results/checks.js";
import { shorten } from "../runtime/text.js";

const aimInWords = ({ objective, maximize }: Aim): string =>
  `${maximize ? "maximise" : "minimise"} ${shorten(objective, 200)}`;

const aimsInWords = (first: Aim & { readonly second?: Aim }): string =>
  first.second ? `${aimInWords(first)}, and then ${aimInWords(first.second)},` : aimInWords(first);

function subjectTo(conditions: Conditions = {}): string {
  const described = describeConditions(conditions);
  return described.length > 0 ? `, subject to ${described.join("; ")}` : "";
}

/** Which problem a result answers. It is right only for that one, so the verdict shows it. */
export function problemInWords(result: CertifiedResult): string | undefined {
  switch (result.kind) {
    case "solve":
      return `${aimsInWords(result)} over the popular branchings${subjectTo(result.conditions)}`;
    case "lottery": {
      // An infeasible result holds for any objective.
      const isOptimised = result.minimized || result.maximize || result.bound !== undefined;
      const task = isOptimised
        ? `${aimsInWords(result)} over the popular lotteries`
        : "find a popular lottery";
      return task + subjectTo(result.conditions);
    }
    case "formulation": {
      const polytope = result.polytope === "face" ? "popular branching" : "arborescence";
      const points = result.integer ? "vertices" : "points";
      return `${aimsInWords(result)} over the ${points} of the ${polytope} polytope${subjectTo(result.conditions)}`;
    }
    case "approximate": {
      if (result.status === "infeasible") return `find any branching${subjectTo(result.conditions)}`;
      const { objective, maximize, measure, conditions } = result;
      if (!objective) return conditions && `minimise the ${measure}${subjectTo(conditions)}`;
      return `${aimInWords({ objective, maximize })} at the least ${measure}${subjectTo(conditions)}`;
    }
    case "tradeoff": {
      const [first, second] = result.objectives.map((objective) => shorten(objective, 200));
      const answers = result.lottery ? "lotteries" : "branchings";
      return `trade ${first} against ${second} over the popular ${answers}${subjectTo(result.conditions)}`;
    }
    default:
      return undefined;
  }
}
