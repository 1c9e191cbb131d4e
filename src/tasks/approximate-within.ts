// `approximate` under conditions: a popular branching that meets them, or else one that loses by little.
import { changesFrom } from "../election/data/changes.js";
import type { Branching, Election } from "../election/data/election.js";
import { scaleOf, type Program } from "../election/data/program.js";
import { firstStage } from "../election/data/stages.js";
import { allTied } from "../election/data/unpopular.js";
import type { ApproximateResult, NoBranchingResult, RivalProof } from "../election/results/audit.js";
import { about } from "../election/results/common.js";
import { max, type Rational } from "../math/exact/rational.js";
import { UnpopularSearch, type AgainstRivals } from "../methods/alternatives/least-unpopular.js";
import { marginOf } from "../methods/branchings/audit.js";
import type { Face } from "../methods/branchings/face.js";
import { namedChanges } from "../methods/proofs/alternatives.js";
import { proofOf } from "../methods/proofs/answer.js";
import type { Found } from "../methods/search/found.js";
import type { LeastMargin } from "../methods/search/least-margin.js";
import { Optimiser } from "../methods/search/optimiser.js";
import type { Settings } from "../methods/search/settings.js";
import { valueFields, type Valued } from "./approximate-value.js";
import { solveProblem } from "./solve.js";

/** The bound is on the margin of the branchings that meet the conditions. */
export interface Plan extends LeastMargin {
  /** As much of the bound as `certificate` proves. */
  readonly certified: Rational;
  readonly certificate: Pick<ApproximateResult["certificate"], "nonePopular" | "leastMargin" | "value">;
  readonly fields?: Valued["fields"];
}

function certificateOf(face: Face, found: Found, base: Branching, scale: Rational = 1) {
  const { proof, certificate } = proofOf(face, found, base, scale);
  return proof === "certificate" ? certificate : undefined;
}

/** `closest` is the least unpopular branching with no conditions. Null where no branching at all meets them. */
export async function planWithin(
  face: Face,
  closest: LeastMargin,
  program: Program,
  isOptimised: boolean,
  settings: Settings,
): Promise<Plan | null> {
  const { election } = face;
  const [goal] = program.goals;
  const popular = closest.bound === 0 ? await popularWithin(face, program, isOptimised, settings) : null;
  if (popular?.branching) {
    const { branching, proved } = popular;
    const proof = isOptimised && certificateOf(face, popular, branching, scaleOf(goal));
    return {
      branching,
      bound: 0,
      certified: 0,
      certificate: proof ? { value: { popular: proof } } : {},
      ...(isOptimised && { fields: valueFields(election, branching, program, proved) }),
    };
  }

  const known = max(closest.bound, Number(popular?.proved ?? false));
  const search = new UnpopularSearch(election, program, settings);
  const near = await search.near(closest.branching, known);
  if (!near.branching && near.proved) return null;
  if (!near.branching) throw settings.control.limitError();
  const { branching: lowest, refutation } = await search.lowered(near.branching, known);
  const { branching, proof } = isOptimised
    ? await search.cheapened(lowest, goal)
    : { branching: lowest, proof: undefined };

  const rivalProof = ({ found, rivals }: AgainstRivals, scale?: Rational): RivalProof | undefined => {
    const amongAll = certificateOf(search.face, found, branching, scale);
    return (
      amongAll && {
        rivals: rivals.map((rival) => namedChanges(election, changesFrom(branching, rival))),
        amongAll,
      }
    );
  };
  const leastMargin = refutation && rivalProof(refutation);
  const nonePopular = !leastMargin && popular ? certificateOf(face, popular, branching) : undefined;
  const value = proof && rivalProof(proof, scaleOf(goal));
  const bound = refutation ? marginOf(election, branching).margin : known;
  return {
    branching,
    bound,
    certified: leastMargin ? bound : Number(nonePopular !== undefined),
    certificate: {
      ...(leastMargin && { leastMargin }),
      ...(nonePopular && { nonePopular }),
      ...(value && { value }),
    },
    ...(isOptimised && { fields: valueFields(election, branching, program, proof !== undefined) }),
  };
}

/** The best popular branching within the conditions. An answer with none has the proof of that, and no bound on prices. */
async function popularWithin(
  face: Face,
  program: Program,
  isOptimised: boolean,
  settings: Settings,
): Promise<Found> {
  const optimiser = new Optimiser(face, settings);
  const any = await optimiser.inTime(() => optimiser.any(program));
  if (!any.branching || !isOptimised) return any;
  const best = await optimiser.inTime(() =>
    optimiser.optimise(firstStage(program), { known: any.branching ?? undefined }),
  );
  return best.branching ? best : { branching: any.branching, proved: false };
}

/** Why no branching meets the conditions: `solve` says so for the election in which all are popular. */
export async function noBranchingWithin(
  election: Election,
  program: Program,
  settings: Settings,
): Promise<NoBranchingResult> {
  const { status, conditions, conflict, rows, proof, certificate } = await solveProblem(
    allTied(election),
    program,
    settings,
  );
  if (status !== "infeasible" || !proof) throw settings.control.limitError();
  const { methods, solvers } = settings.record;
  return {
    ...about(election, "approximate"),
    status,
    conditions,
    conflict,
    ...(rows && { rows }),
    margin: null,
    branching: null,
    value: null,
    exactValue: null,
    proof,
    certificate,
    methods,
    solvers,
  };
}
