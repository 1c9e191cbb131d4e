import type { Branching, Election } from "../election/data/election.js";
import type { ApproximateOutcome, ApproximateResult } from "../election/results/audit.js";
import { about, exactFields } from "../election/results/common.js";
import { GUARANTEE_WITHIN, guaranteeFor, needsSearchForLeast } from "../election/results/guarantees.js";
import type { SolveCertificate } from "../election/results/solve-certificate.js";
import { formatFraction, toNumber } from "../math/exact/notation.js";
import { less, max, multiply } from "../math/exact/rational.js";
import { reachRoot } from "../math/graph/reach.js";
import { SOLVERS, type SolverName } from "../math/lp/solver.js";
import { isOnlyChoice } from "../methods/branchings/alternatives.js";
import { graphOf, topOptions, type ResponseFace, type SafeFace } from "../methods/branchings/face.js";
import { lowFactorBranching, paretoImprove } from "../methods/branchings/low-factor.js";
import { minMarginBranching } from "../methods/branchings/min-margin.js";
import { closestToLottery } from "../methods/lotteries/closest-branching.js";
import { faceFor } from "../methods/lotteries/find-point.js";
import { proofOf } from "../methods/proofs/answer.js";
import { checked } from "../methods/proofs/checked.js";
import { judge } from "../methods/proofs/judgement.js";
import { obstructionCertificate } from "../methods/proofs/obstructions.js";
import { namedGroups } from "../methods/proofs/sets.js";
import { leastMargin, lowerMargin, type LeastMargin } from "../methods/search/least-margin.js";
import { Optimiser } from "../methods/search/optimiser.js";
import { Settings } from "../methods/search/settings.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InputError, oneOf, unlessLimit } from "../runtime/errors.js";
import { withGoodValue, type ValueOptions } from "./approximate-value.js";
import { MEASURES } from "./choices.js";
import { asElection, type ElectionInput } from "./input.js";
import { hasObjective, programOf, type CapOptions, type RowOptions } from "./problem.js";
import { solverNotes } from "./solver-notes.js";
import { tieRecord, type TieOptions } from "./ties.js";
import { hasConditions } from "../election/data/conditions.js";
import { massesAt } from "../election/data/forms.js";
import { hasRows } from "../election/data/program.js";
import { rowReports } from "../election/results/row-reports.js";
import { noBranchingWithin, planWithin } from "./approximate-within.js";

export interface ApproximateOptions extends RunOptions, TieOptions, ValueOptions {
  /** `margin`, the default: the votes by which a rival wins. `factor`: the ratio of its votes to the branching's. */
  readonly measure?: (typeof MEASURES)[number];
  /** For the searches, which small elections and conditions need. */
  readonly solver?: SolverName;
}

/** What the branching of `approximate` can be made to meet. */
export type ApproximateConditions = RowOptions & Pick<CapOptions, "maxFollowers">;

/** The bound is on the measure that was asked for. */
interface Choice extends LeastMargin {
  /** Where no obstruction shows that none is popular: the proof. */
  readonly refutation?: SolveCertificate;
}

/**
 * The least unpopular branching: a popular one if there is one.
 *
 * @example
 * const election = await readElection("examples/four-voters.csv");
 * const { status, margin } = await approximate(election);
 * console.log(status, margin); // optimal 1
 */
export function approximate(
  input: ElectionInput,
  options?: ApproximateOptions & { readonly [Option in keyof ApproximateConditions]?: undefined },
): Promise<ApproximateResult>;
/**
 * The least unpopular branching that meets some conditions, or the proof that no branching does.
 *
 * @example
 * const election = await readElection("examples/committee.csv");
 * const { status, margin } = await approximate(election, { subjectTo: "cost <= 10" });
 * console.log(status, margin); // optimal 1
 */
export function approximate(
  input: ElectionInput,
  options: ApproximateOptions & ApproximateConditions,
): Promise<ApproximateOutcome>;
export async function approximate(
  input: ElectionInput,
  options: ApproximateOptions & ApproximateConditions = {},
): Promise<ApproximateOutcome> {
  const control = new Control(options);
  const election = await asElection(input, options.tieSeed);
  const measure = oneOf("measure", options.measure ?? "margin", MEASURES);
  const settings = new Settings("auto", options.solver && oneOf("solver", options.solver, SOLVERS), control);
  const { minimize, maximize, subjectTo, force, forbid, maxFollowers } = options;
  const stated = { minimize, maximize, subjectTo, force, forbid, maxFollowers };
  const isOptimised = hasObjective(stated);
  const program = programOf(election, stated, "linear");
  const [{ conditions }, [goal]] = [program.problem, program.goals];
  // Edmonds' algorithm alone can choose by a sum where nothing else is asked.
  const plainGoal = goal.kind === "sum" && !hasConditions(conditions) ? goal : null;
  if (!plainGoal && measure === "factor")
    throw new InputError(
      "Under conditions, or with an objective that is no sum, it is the margin that is minimised.",
      {
        code: "conflicting-options",
        mends: [{ option: "measure", value: null }],
      },
    );
  settings.methods.add("combinatorial");
  control.check();

  const face = await faceFor(election, settings);
  const obstructions = face.obstructions();
  const choose = async (): Promise<Choice> => {
    if (face.lottery) return nearLottery(face, measure, settings);
    return measure === "margin" ? leastMargin(face, settings) : byFactor(face);
  };
  const closest = await choose();
  const { refutation } = closest;
  const plan = plainGoal ? undefined : await planWithin(face, closest, program, isOptimised, settings);
  if (plan === null) return checked(election, await noBranchingWithin(election, program, settings));
  const { bound } = plan ?? closest;
  const exactBound = measure === "margin" ? multiply(bound, election.stakeUnit) : bound;
  const outOfTime =
    (plan !== undefined || settings.methods.has("integer-program")) && control.secondsLeft < 0.01;
  const valued =
    isOptimised && plainGoal
      ? await withGoodValue(face, closest.branching, measure, program, plainGoal, settings)
      : undefined;
  const { branching } = plan ?? valued ?? closest;
  // What was found in time is still judged.
  const { certificate, ...judgement } = judge(election, branching, () => options.signal?.throwIfAborted());
  const reached =
    measure === "factor" ? judgement.factor : (judgement.exactMargin ?? String(judgement.margin));
  const unprovedStatus = outOfTime ? "limit" : "bounded";
  const leastShown = refutation ? 1 : Math.min(1, obstructions.length);
  const certifiedBound = max(
    needsSearchForLeast(election, measure) ? leastShown : closest.bound,
    plan?.certified ?? 0,
  );
  return checked(election, {
    ...about(election, "approximate"),
    ...(refutation && { version: 3 }),
    status: reached === formatFraction(exactBound) ? "optimal" : unprovedStatus,
    measure,
    ...(plan && { conditions }),
    ...(hasRows(program) && { rows: rowReports(program.rows, massesAt(election, branching)) }),
    bound: toNumber(exactBound),
    ...exactFields(election, { exactBound }),
    proof: less(certifiedBound, bound) ? "search" : "certificate",
    guarantee: plan ? GUARANTEE_WITHIN : guaranteeFor(election, measure, obstructions.length),
    ...(plan ?? valued)?.fields,
    ...judgement,
    obstructions: namedGroups(election, obstructions),
    certificate: {
      ...certificate,
      ...(obstructions.length > 0 && obstructionCertificate(face, obstructions)),
      ...refutation,
      ...plan?.certificate,
      ...(valued?.certificate && { value: valued.certificate }),
    },
    ...tieRecord(options, isOnlyChoice(election, branching) ? "none" : "unknown"),
    methods: [...settings.methods],
    solvers: control.solvers.ran,
    ...solverNotes(control),
  });
}

async function nearLottery(
  face: ResponseFace,
  measure: ApproximateResult["measure"],
  settings: Settings,
): Promise<Choice> {
  const { election } = face;
  const top = measure === "factor" && topBranching(election);
  if (top) return { branching: top, bound: 0 };
  const closest = closestToLottery(face, () => settings.control.check());
  const found = await new Optimiser(face, settings).best("rank").catch(unlessLimit);
  if (found?.branching) return { branching: found.branching, bound: 0 };
  // Where none is popular, some rival wins by a stake unit at least, and so has a factor above 1.
  const bound = Number(found?.proved ?? face.obstructions().length > 0);
  const refutation = found?.dual || found?.blockTrees ? proofOf(face, found).certificate : undefined;
  if (measure === "margin")
    return { ...(await lowerMargin(election, { branching: closest, bound }, settings)), refutation };
  return {
    branching: election.preferences === "partial" ? closest : paretoImprove(election, closest),
    bound,
    refutation,
  };
}

/** One in which everyone has a first choice, if there is any. */
function topBranching(election: Election): Branching | null {
  const top = graphOf(election, topOptions(election));
  const { arcOf } = reachRoot(top);
  return arcOf.includes(-1) ? null : arcOf.map((arc) => top.origin[arc]);
}

function byFactor(face: SafeFace): Choice {
  const { election } = face;
  if (face.obstructions().length === 0) {
    const top = topBranching(election);
    return top ? { branching: top, bound: 0 } : { branching: minMarginBranching(face, []), bound: 1 };
  }
  const branching = lowFactorBranching(election);
  return {
    branching: election.preferences === "weak" ? paretoImprove(election, branching) : branching,
    bound: 2,
  };
}
