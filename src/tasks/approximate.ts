import { inTieOrder } from "../build/tie-order.js";
import { checked } from "../certify/checked.js";
import { judge } from "../certify/judgement.js";
import { obstructionCertificate } from "../certify/obstructions.js";
import { namedGroups } from "../certify/sets.js";
import type { Branching } from "../election/election.js";
import { reachRoot } from "../graph/reach.js";
import { SOLVERS, type SolverName } from "../lp/solver.js";
import { leastMarginBranching } from "../optimise/least-margin.js";
import { MOST_MARGIN_OPTIONS } from "../optimise/margin-bound.js";
import { Settings } from "../optimise/settings.js";
import { isOnlyChoice } from "../popular/alternatives.js";
import { faceOf, findObstructions, graphOf, topOptions, type Face } from "../popular/face.js";
import { lowFactorBranching, paretoImprove } from "../popular/low-factor.js";
import { minMarginBranching } from "../popular/min-margin.js";
import type { ApproximateResult } from "../results/audit.js";
import { guaranteeFor } from "../results/guarantees.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { oneOf } from "../runtime/errors.js";
import { grouped } from "../runtime/text.js";
import { MEASURES } from "./choices.js";
import { asElection, type ElectionInput } from "./input.js";
import { tieRecord, type TieOptions } from "./ties.js";

export interface ApproximateOptions extends RunOptions, TieOptions {
  /** `margin`, the default: the votes by which a rival wins. `factor`: the ratio of its votes to the branching's. */
  readonly measure?: (typeof MEASURES)[number];
  /** For the integer programs under partial orders; GLPK by default, which is quicker on these small ones. */
  readonly solver?: SolverName;
}

interface Choice extends Pick<ApproximateResult, "bound"> {
  readonly branching: Branching;
}

/** The least unpopular branching: a popular one if there is one. */
export async function approximate(
  input: ElectionInput,
  options: ApproximateOptions = {},
): Promise<ApproximateResult> {
  const control = new Control(options);
  const election = inTieOrder(await asElection(input), options.tieSeed);
  const measure = oneOf("measure", options.measure ?? "margin", MEASURES);
  const settings = new Settings("auto", options.solver && oneOf("solver", options.solver, SOLVERS), control);
  settings.methods.add("combinatorial");
  control.check();

  const face = faceOf(election);
  const obstructions = findObstructions(face);
  const { branching, bound } =
    measure === "margin" ? await byMargin(face, obstructions, settings) : byFactor(face, obstructions);
  const outOfTime = settings.methods.has("integer-program") && control.secondsLeft < 0.01;
  // What was found in time is still judged.
  const { certificate, ...judgement } = judge(election, branching, () => options.signal?.throwIfAborted());
  return checked(election, {
    version: 1,
    kind: "approximate",
    status: String(judgement[measure]) === String(bound) ? "optimal" : outOfTime ? "limit" : "bounded",
    measure,
    bound,
    proof: measure === "margin" && election.preferences === "partial" && bound > 1 ? "search" : "certificate",
    guarantee: guaranteeFor(election, measure, obstructions.length),
    ...judgement,
    obstructions: namedGroups(election, obstructions),
    certificate: {
      ...certificate,
      ...(obstructions.length > 0 && obstructionCertificate(face, obstructions)),
    },
    ...tieRecord(options, isOnlyChoice(election, branching) ? "none" : "unknown"),
    methods: [...settings.methods],
  });
}

async function byMargin(
  face: Face,
  obstructions: readonly Int32Array[],
  settings: Settings,
): Promise<Choice> {
  if (face.election.preferences !== "partial" || obstructions.length < 2) {
    return { branching: minMarginBranching(face, obstructions), bound: obstructions.length };
  }
  const guarantee =
    "The margin is at most the number of obstructions. Under partial orders the least margin is NP-hard; " +
    `integer programs search each obstruction, and each connected group, of up to ${grouped(MOST_MARGIN_OPTIONS)} options.`;
  return leastMarginBranching(face, obstructions, settings);
}

function byFactor(face: Face, obstructions: readonly Int32Array[]): Choice {
  const { election } = face;
  if (obstructions.length === 0) {
    const top = graphOf(election, topOptions(election));
    const { arcOf } = reachRoot(top);
    if (arcOf.includes(-1)) return { branching: minMarginBranching(face, []), bound: 1 };
    return { branching: arcOf.map((arc) => top.origin[arc]), bound: 0 };
  }
  const branching = lowFactorBranching(election);
  return {
    branching: election.preferences === "weak" ? paretoImprove(election, branching) : branching,
    bound: 2,
  };
}
