// Which parts of a refused request are at fault, so that the page can offer to lift them.
import { compileAim, compileRows } from "../../../../election/data/compile.js";
import type { Delegation } from "../../../../election/data/delegations.js";
import type { Election } from "../../../../election/data/election.js";
import { InputError } from "../../../../runtime/errors.js";
import { DelegationFinder } from "../../../../tasks/input.js";
import type { ProblemOptions } from "../../../../tasks/problem.js";
import type { Refusal } from "../../explore/findings.js";
import type { Request } from "../../explore/request.js";

function refusedAmong<Part>(parts: readonly Part[] | undefined, attempt: (part: Part) => unknown): Part[] {
  return (parts ?? []).filter((part) => {
    try {
      attempt(part);
      return false;
    } catch (error) {
      return error instanceof InputError;
    }
  });
}

export function unfitIn(election: Election, request: Request): Refusal["unfit"] {
  const options: ProblemOptions & { solver: string } = request.options;
  const finder = new DelegationFinder(election);
  const gone = (list?: readonly Delegation[]): Delegation[] => refusedAmong(list, (own) => finder.find(own));
  const objectives = [options.minimize, options.maximize, options.thenMinimize, options.thenMaximize];
  return {
    subjectTo: refusedAmong([options.subjectTo ?? []].flat(), (row) => compileRows(election, [row])),
    force: gone(options.force),
    forbid: gone(options.forbid),
    own: request.task === "audit" ? gone(request.own) : [],
    objectives: refusedAmong(
      request.task === "tradeoff" ? request.axes : objectives.filter((own) => own !== undefined),
      (objective) => compileAim(election, { objective }),
    ),
  };
}
