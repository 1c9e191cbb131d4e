import { inequalitiesOf } from "../election/data/inequalities.js";
import { expectedUnits } from "../election/data/parts.js";
import { hasCaps, ownValue, unconstrained } from "../election/data/program.js";
import type { FormulationResult } from "../election/results/formulation.js";
import { divide, equal, isInteger } from "../math/exact/rational.js";
import { allowedBy, type Allowed } from "./allowed.js";
import { demand, fractionOf, type Claims } from "./claims.js";
import { shownBy } from "./lagrangian.js";
import { readMarginals } from "./marginals.js";
import { checkDuals, checkPointMeets, checkProblem, checkRowReports } from "./problem.js";
import { provesByRows } from "./side-rows.js";

function polytopeOf(claims: Claims, { polytope, certificate: { cores } }: FormulationResult): Allowed {
  if (polytope === "arborescence")
    return { flags: unconstrained(claims.election).open, primaryCost: () => 0, leastPrimaryCost: 0 };
  const allowed = allowedBy(claims, { cores });
  demand(allowed, "The face is known only from the cores, and only under rankings.");
  return allowed;
}

export function checkFormulation(claims: Claims, result: FormulationResult): void {
  const { integer, exactValue } = result;
  demand(!result.second, "A formulation has one objective.");
  const program = checkProblem(claims, result);
  const [prices] = program.goals;
  demand(
    prices.kind === "sum" && !hasCaps(program),
    "A formulation has a sum for its objective, and no caps.",
  );
  const whole = polytopeOf(claims, result);
  const { open } = program;
  const allowed = { ...whole, flags: whole.flags.map((flag, option) => flag & open[option]) };
  const region = { ...allowed, inequalities: inequalitiesOf(program.rows, integer) };
  const { sideRows } = result.certificate;
  const settle = (claim: string, isProved: () => boolean): void => {
    if (result.proof === "search" && integer) {
      claims.unchecked.push(claim);
      return;
    }
    demand(isProved(), `The certificate does not prove that ${claim}.`);
    claims.checked.push(claim);
  };
  const kind = `${integer ? "vertex" : "point"} of the ${result.polytope === "face" ? "face" : "arborescence polytope"}`;
  const root = sideRows?.root;

  demand((exactValue === null) === (result.status === "infeasible"), "The value does not fit the status.");
  demand(
    result.rows.every(({ attainable }) => attainable === undefined),
    "A formulation's rows have no attainable side.",
  );
  if (exactValue === null) {
    demand(result.marginals.length === 0, "There is a point but no value.");
    checkRowReports(claims, program, result.rows, null);
    checkDuals(claims, result, undefined);
    return settle(`no ${kind} meets the rows`, () => {
      if (!sideRows || integer) return sideRows !== undefined && provesByRows(claims, sideRows, region);
      return root !== undefined && shownBy(claims, root, region).isEmpty;
    });
  }

  const x = readMarginals(claims, result.marginals);
  const primaryCosts = x.map((_, option) => allowed.primaryCost(option));
  demand(
    x.every((mass, option) => mass === 0 || (allowed.flags[option] && (!integer || isInteger(mass)))) &&
      expectedUnits(primaryCosts, x) === allowed.leastPrimaryCost,
    `The point is no ${kind}.`,
  );
  claims.checked.push(`the point is a ${kind}`);
  checkPointMeets(claims, program, result, x);
  const value = expectedUnits(prices.units, x);
  demand(equal(ownValue(prices, divide(value, prices.scale)), fractionOf(exactValue)), "The value is wrong.");
  settle(`no ${kind} that meets the rows is better`, () => {
    if (!sideRows || integer)
      return sideRows !== undefined && provesByRows(claims, sideRows, region, { goal: prices, value });
    return root !== undefined && shownBy(claims, root, region, prices).reaches(value);
  });
  checkDuals(claims, result, integer ? undefined : root?.rowMultipliers);
}
