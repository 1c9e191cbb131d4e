import { isPlainRanking, type Election } from "../election/data/election.js";
import { goalValueAt, ownValue, type Program, type SumGoal } from "../election/data/program.js";
import { about, type Fraction } from "../election/results/common.js";
import type { FormulationResult } from "../election/results/formulation.js";
import type { LotteryAnswer, Marginal } from "../election/results/lottery.js";
import { rowReports, withDuals } from "../election/results/row-reports.js";
import type { RowReport } from "../election/results/side-rows.js";
import type { SolveResult } from "../election/results/solve.js";
import { formatFraction } from "../math/exact/notation.js";
import { safeFaceOf } from "../methods/branchings/safe-face.js";
import type { Polytope } from "../methods/formulations/catalogue.js";
import { checked } from "../methods/proofs/checked.js";
import { namedMarginals } from "../methods/proofs/lottery.js";
import { coresOf } from "../methods/proofs/sets.js";
import { rowCertificate } from "../methods/proofs/side-rows.js";
import { allBranchings, verticesOf } from "../methods/search/region.js";
import { Settings } from "../methods/search/settings.js";
import { cheapestPoint, cheapestVertex } from "../methods/search/side-rows/regions.js";
import type { Control } from "../runtime/control.js";
import { lotteryForProblem } from "./lottery.js";
import { solveProblem } from "./solve.js";

/** The optimum over a polytope, whichever search found it. */
export interface PolytopeOptimum {
  readonly status: "optimal" | "infeasible" | "limit";
  readonly value: Fraction | null;
  readonly marginals: readonly Marginal[];
  readonly rows: readonly RowReport[];
  /** Null where the checker cannot derive the polytope, or time ran out. */
  readonly result: SolveResult | LotteryAnswer | FormulationResult | null;
}

const STATUSES = {
  popular: "optimal",
  none: "infeasible",
  infeasible: "infeasible",
  limit: "limit",
} as const;

/** Where the polytope's points are just the popular lotteries, or the popular branchings, this is `lottery` or `solve`. */
export async function optimiseOver(
  election: Election,
  polytope: Polytope,
  integer: boolean,
  program: Program<SumGoal>,
  control: Control,
): Promise<PolytopeOptimum> {
  if (polytope === "lottery" && !integer) {
    const result = await lotteryForProblem(
      election,
      program,
      { method: "games", isOptimised: true },
      control,
    );
    const { status = "popular", expectedValue, marginals, rows = [] } = result;
    return { status: STATUSES[status], value: expectedValue, marginals, rows, result };
  }
  if (integer && (polytope === "lottery" || (polytope !== "arborescence" && isPlainRanking(election)))) {
    const result = await solveProblem(election, program, new Settings("auto", undefined, control));
    const { status, exactValue, branching, rows = [] } = result;
    const marginals = (branching ?? []).map((delegation) => ({ ...delegation, probability: "1" }));
    return { status: STATUSES[status], value: exactValue, marginals, rows, result };
  }
  return optimiseByEdmonds(
    election,
    polytope === "arborescence" ? polytope : "face",
    integer,
    program,
    control,
  );
}

async function optimiseByEdmonds(
  election: Election,
  polytope: FormulationResult["polytope"],
  integer: boolean,
  program: Program<SumGoal>,
  control: Control,
): Promise<PolytopeOptimum> {
  const { problem } = program;
  const [goal] = program.goals;
  const face = polytope === "face" ? safeFaceOf(election) : null;
  const region = face
    ? { ...verticesOf(face), options: face.isCheckable ? face.candidates() : face.options }
    : allBranchings(election);
  const { x, proved, proof } = await (integer ? cheapestVertex : cheapestPoint)(
    region,
    goal,
    program,
    control,
  );
  const sideRows = proof && rowCertificate(election, proof, goal.scale);
  let rows = rowReports(program.rows, x);
  if (x && !integer) rows = withDuals(rows, sideRows?.root?.rowMultipliers ?? [], problem);
  const value = x && formatFraction(ownValue(goal, goalValueAt(goal, x)));
  const marginals = x ? namedMarginals(election, x) : [];
  if (!proved) return { status: "limit", value, marginals, rows, result: null };
  const status = x ? "optimal" : "infeasible";
  if (face && !face.isCheckable) return { status, value, marginals, rows, result: null };
  const result = checked<FormulationResult>(election, {
    ...about(election, "formulation"),
    polytope,
    integer,
    status,
    ...problem,
    exactValue: value,
    marginals,
    rows,
    proof: sideRows ? "certificate" : "search",
    certificate: { ...(face && { cores: coresOf(face) }), ...(sideRows && { sideRows }) },
  });
  return { status, value, marginals, rows, result };
}
