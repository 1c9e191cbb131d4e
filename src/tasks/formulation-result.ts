import { delegationsOf } from "../election/data/delegations.js";
import { isPlainRanking, type Branching, type Election } from "../election/data/election.js";
import { massesOf } from "../election/data/parts.js";
import {
  goalValueAt,
  keeping,
  ownValue,
  type Constraints,
  type LinearGoal,
  type Program,
} from "../election/data/program.js";
import { multipliersInTurn } from "../election/results/bound.js";
import { about, type Fraction } from "../election/results/common.js";
import type { FormulationResult } from "../election/results/formulation.js";
import type { LotteryAnswer, Marginal } from "../election/results/lottery.js";
import { rowReports, withDuals } from "../election/results/row-reports.js";
import type { RowReport } from "../election/results/side-rows.js";
import type { SolveResult } from "../election/results/solve.js";
import { formatFraction } from "../math/exact/notation.js";
import type { Rational } from "../math/exact/rational.js";
import type { SafeFace } from "../methods/branchings/face.js";
import { safeFaceOf } from "../methods/branchings/safe-face.js";
import type { Polytope } from "../methods/formulations/catalogue.js";
import { checked } from "../methods/proofs/checked.js";
import { namedMarginals } from "../methods/proofs/lottery.js";
import { coresOf } from "../methods/proofs/sets.js";
import { rowCertificate } from "../methods/proofs/side-rows.js";
import type { RowProof } from "../methods/search/evidence.js";
import { LotteryOptimiser } from "../methods/search/lottery-optimiser.js";
import { bestIn } from "../methods/search/optimiser.js";
import { allBranchings, verticesOf, type Region } from "../methods/search/region.js";
import { RegionLp } from "../methods/search/region-lp.js";
import { Settings } from "../methods/search/settings.js";
import { lazily } from "../runtime/arrays.js";
import type { Control } from "../runtime/control.js";
import { unlessLimit } from "../runtime/errors.js";
import { asBranching } from "./branching-input.js";
import { lotteryForProblem } from "./lottery.js";
import { gapIn, type SearchingOptions } from "./searching.js";
import { solveProblem } from "./solve.js";

/** The optimum over a polytope, whichever search found it. */
export interface PolytopeOptimum {
  readonly status: "optimal" | "infeasible" | "limit";
  readonly value: Fraction | null;
  readonly secondValue?: Fraction | null;
  readonly marginals: readonly Marginal[];
  readonly rows: readonly RowReport[];
  /** Null where the checker cannot derive the polytope, or time ran out. */
  readonly result: SolveResult | LotteryAnswer | FormulationResult | null;
}

/** The best point by one goal. */
interface Staged {
  readonly x: readonly Rational[] | null;
  /** Whether nothing is better or, with no point, whether there is none. */
  readonly proved: boolean;
  /** Absent where the search has no proof that is short enough to keep. */
  readonly proof?: RowProof;
}

const STATUSES = {
  popular: "optimal",
  none: "infeasible",
  infeasible: "infeasible",
  limit: "limit",
} as const;

type Request = { readonly integer: boolean } & Pick<SearchingOptions, "gap">;

/** Solves one problem after another over a polytope. Its LP stays warm, and an integer search starts from the last plan. */
export class PolytopeSolver {
  private lotteries: LotteryOptimiser | undefined;
  private regionLp: RegionLp | undefined;
  private plan: Branching | undefined;
  private readonly face: () => SafeFace | null;

  constructor(
    private readonly election: Election,
    private readonly polytope: Polytope,
  ) {
    this.face = lazily(() => (polytope === "arborescence" ? null : safeFaceOf(election)));
  }

  /** Where the polytope's points are just the popular lotteries, or the popular branchings, this is `lottery` or `solve`. */
  solve(program: Program<LinearGoal>, request: Request, control: Control): Promise<PolytopeOptimum> {
    const { polytope, election } = this;
    if (polytope === "lottery" && !request.integer) return this.overLotteries(program, control);
    if (
      request.integer &&
      (polytope === "lottery" || (polytope !== "arborescence" && isPlainRanking(election)))
    )
      return this.overPopularBranchings(program, request, control);
    return this.overRegion(program, request, control);
  }

  dispose(): void {
    this.lotteries?.dispose();
    this.regionLp?.dispose();
  }

  private async overLotteries(program: Program<LinearGoal>, control: Control): Promise<PolytopeOptimum> {
    this.lotteries ??= new LotteryOptimiser(this.election, "games", { control });
    const request = { method: "games", isOptimised: true, optimiser: this.lotteries } as const;
    const result = await lotteryForProblem(this.election, program, request, control);
    const { status, exactValue, secondValue, marginals, rows = [] } = result;
    return { status: STATUSES[status], value: exactValue, secondValue, marginals, rows, result };
  }

  private async overPopularBranchings(
    program: Program,
    { gap }: Request,
    control: Control,
  ): Promise<PolytopeOptimum> {
    const { election, plan } = this;
    const start = plan && delegationsOf(election, plan);
    const result = await solveProblem(election, program, new Settings("auto", undefined, control), {
      gap,
      start,
    });
    const { exactValue, secondValue, branching, rows = [] } = result;
    if (branching) this.plan = asBranching(election, branching);
    const marginals = (branching ?? []).map((delegation) => ({ ...delegation, probability: "1" }));
    const status = result.gap === undefined ? STATUSES[result.status] : "limit";
    return { status, value: exactValue, secondValue, marginals, rows, result };
  }

  private async overRegion(
    program: Program<LinearGoal>,
    request: Request,
    control: Control,
  ): Promise<PolytopeOptimum> {
    const { election } = this;
    const { integer } = request;
    const [goal, secondGoal] = program.goals;
    const first = await this.bestInRegion(goal, program, request, control);
    let second: Staged | null = null;
    if (secondGoal && first.x && first.proved) {
      const kept = keeping(election, program, goal, goalValueAt(goal, first.x));
      second = await this.bestInRegion(secondGoal, kept, request, control).catch(unlessLimit);
    }
    const x = second?.x ?? first.x;
    const valueBy = (own: LinearGoal): Fraction | null =>
      x && formatFraction(ownValue(own, goalValueAt(own, x)));
    const secondValue = secondGoal && { secondValue: valueBy(secondGoal) };
    const found = { value: valueBy(goal), ...secondValue, marginals: x ? namedMarginals(election, x) : [] };
    let rows = rowReports(program.rows, x);
    if (!first.proved || (secondGoal && x && !second?.proved))
      return { status: "limit", ...found, rows, result: null };

    const sideRows = first.proof && rowCertificate(election, first.proof, goal.scale);
    if (x && !integer) rows = withDuals(rows, multipliersInTurn(sideRows?.root ?? {}), goal);
    const status = x ? "optimal" : "infeasible";
    const face = this.face();
    if (face && !face.isCheckable) return { status, ...found, rows, result: null };
    const ofSecond = secondGoal && second?.proof && rowCertificate(election, second.proof, secondGoal.scale);
    const isCertified = sideRows && (!second || ofSecond);
    const result = checked<FormulationResult>(election, {
      ...about(election, "formulation"),
      polytope: face ? "face" : "arborescence",
      integer,
      status,
      ...program.problem,
      exactValue: found.value,
      ...secondValue,
      marginals: found.marginals,
      rows,
      proof: isCertified ? "certificate" : "search",
      certificate: {
        ...(face && { cores: coresOf(face) }),
        ...(isCertified && { sideRows, ...(ofSecond && { second: ofSecond }) }),
      },
    });
    return { status, ...found, rows, result };
  }

  private async bestInRegion(
    goal: LinearGoal,
    constraints: Constraints,
    request: Request,
    control: Control,
  ): Promise<Staged> {
    if (!request.integer) {
      this.regionLp ??= new RegionLp(this.region());
      return { ...(await this.regionLp.best(goal, constraints, control)), proved: true };
    }
    const settings = new Settings("auto", undefined, control);
    const searching = { known: this.plan, gap: gapIn(request) };
    const { branching, proved, sideRows } = await bestIn(
      this.region(),
      goal,
      constraints,
      settings,
      searching,
    );
    this.plan = branching ?? this.plan;
    return { x: branching && massesOf(this.election, branching), proved, proof: sideRows };
  }

  private region(): Region {
    const face = this.face();
    if (!face) return allBranchings(this.election);
    return { ...verticesOf(face), options: face.isCheckable ? face.candidates() : face.options };
  }
}
