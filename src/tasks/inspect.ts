import { delegationsOf, describeDelegation, type Delegation } from "../election/data/delegations.js";
import { directOption, type Branching, type Election } from "../election/data/election.js";
import { defaultObjective, SUM_OBJECTIVES, type SumObjective } from "../election/data/objectives.js";
import { about } from "../election/results/common.js";
import type { InspectResult } from "../election/results/inspect.js";
import { formatFraction, parseRational, toNumber } from "../math/exact/notation.js";
import { zeros, type Rational } from "../math/exact/rational.js";
import { groupsOf } from "../math/graph/partition.js";
import { solverFor } from "../math/lp/solver-choice.js";
import type { SolverName } from "../math/lp/solver.js";
import { NO_FACE } from "../methods/formulations/catalogue.js";
import { faceFor } from "../methods/lotteries/find-point.js";
import { surveyBySearch } from "../methods/polytope/by-search.js";
import { constraintsAtOptimum } from "../methods/polytope/constraints.js";
import { locatePoint } from "../methods/polytope/membership.js";
import { surveyOfFace } from "../methods/polytope/survey.js";
import { usageOf } from "../methods/polytope/usage.js";
import { namedGroups } from "../methods/proofs/sets.js";
import { Settings } from "../methods/search/settings.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { InputError, LimitError, located, oneOf, wholeNumber, type Place } from "../runtime/errors.js";
import { grouped, quote } from "../runtime/text.js";
import { asElection, DelegationFinder, type ElectionInput } from "./input.js";

/** A coordinate of a fractional point, such as one of a lottery's `marginals`: a number, "0.25" or "1/3". */
export interface Share extends Delegation {
  readonly probability: string | number;
  /** Where it was read, for error messages. */
  readonly placeOf?: () => Place;
}

export interface InspectOptions extends RunOptions {
  /** The rows by family, with slack and dual value at the optimum of `minimize`. */
  readonly constraints?: boolean;
  /** Which rows are facets, equations or redundant; for small elections. */
  readonly facets?: boolean;
  /** Lists up to this many popular branchings. */
  readonly list?: number;
  /** A point to hold against the polytope. A voter who is left out votes directly. */
  readonly point?: readonly Share[];
  readonly minimize?: SumObjective;
  /** For `constraints`. By default GLPK, and HiGHS for a large election. */
  readonly solver?: SolverName;
}

const MOST_LISTED = 5_000_000;

const ONLY_RANKINGS =
  "Under partial orders the face holds only some of the popular branchings, so this does not apply.";

const ONLY_PLAIN = `${NO_FACE} --constraints and --point are about the polytope of popular lotteries instead.`;

/** What the polytope of popular branchings looks like. */
export async function inspect(input: ElectionInput, options: InspectOptions = {}): Promise<InspectResult> {
  const control = new Control(options);
  const election = await asElection(input);
  const objective = oneOf("minimize", options.minimize ?? defaultObjective(election), SUM_OBJECTIVES);
  const solver = solverFor("whole-model", control, election.voterCount);
  const wanted = wholeNumber("list", options.list ?? 0, 0);
  const point = options.point && pointOf(election, options.point);

  const settings = new Settings("auto", options.solver, control);
  const face = await faceFor(election, settings);
  const survey = face.lottery ? await surveyBySearch(face, settings) : surveyOfFace(face, control);
  const isPartial = !survey.possible;
  const omitted: { part: string; reason: string }[] = [];
  const attempt = async <Part>(
    part: string,
    work: (() => Part | Promise<Part>) | undefined,
  ): Promise<Part | null> => {
    try {
      if (!work) throw new LimitError(face.lottery ? ONLY_PLAIN : ONLY_RANKINGS);
      control.check();
      return await work();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      omitted.push({ part, reason: error.message });
      return null;
    }
  };

  const { possible, facets: classify } = survey;
  const usage = await attempt("possible", possible && (async () => usageOf(face, await possible())));
  const dimension = await attempt("dimension", survey.dimension);
  const count = await attempt("count", survey.count);
  const branchings =
    wanted > 0 && (await attempt("branchings", () => listVertices(election, survey.vertices(), wanted)));
  if (branchings && isPartial) omitted.push({ part: "branchings off the face", reason: ONLY_RANKINGS });
  const constraints =
    options.constraints &&
    (await attempt("constraints", () => constraintsAtOptimum(face, objective, solver, control)));
  const facets =
    options.facets && (await attempt("facets", classify && (() => classify(toNumber(count ?? Infinity)))));
  const position = point && (await attempt("point", possible && (() => locatePoint(face, point))));
  if (face.lottery) omitted.push({ part: "safe sets", reason: ONLY_PLAIN });
  const safeSets = face.lottery ? [] : groupsOf(face.safeSets);
  return {
    ...about(election, "inspect"),
    voters: election.voterCount,
    delegations: election.delegationCount,
    preferences: election.preferences,
    safeSets: namedGroups(election, safeSets),
    entryVoters: namedGroups(
      election,
      safeSets.map((voters) => voters.filter((voter) => !face.lottery && face.safeSets.isEntry[voter])),
    ),
    popularExists: survey.exists,
    obstructions: namedGroups(election, face.obstructions()),
    count: count === null ? null : formatFraction(count),
    dimension,
    ...(usage ?? { possible: null, necessary: null, impossible: null }),
    ...(branchings && { branchings }),
    ...(constraints && { constraints }),
    ...(facets && { facets }),
    ...(position && { point: position }),
    omitted,
  };
}

function listVertices(election: Election, vertices: Iterable<Branching>, wanted: number): Delegation[][] {
  const branchings: Delegation[][] = [];
  for (const vertex of vertices) {
    if (branchings.push(delegationsOf(election, vertex)) === wanted) break;
    if (branchings.length * vertex.length > MOST_LISTED)
      throw new LimitError(
        `The list is past the limit of ${grouped(MOST_LISTED)} delegations. Ask for fewer.`,
      );
  }
  return branchings;
}

function pointOf(election: Election, shares: readonly Share[]): Rational[] {
  const finder = new DelegationFinder(election);
  const point = zeros(election.voter.length);
  const given = new Set<number>();
  for (const share of shares) {
    const { placeOf = () => ({}) } = share;
    const option = located(() => finder.findOne(share), placeOf);
    const mass = parseRational(String(share.probability));
    if (mass === null)
      throw new InputError(
        `The probability ${quote(String(share.probability))} is no number. Write it as 0.25 or 1/4.`,
        placeOf(),
      );
    if (given.has(option))
      throw new InputError(`${describeDelegation(share)} is given twice. Keep one.`, placeOf());
    given.add(option);
    point[option] = mass;
  }
  const listed = new Set(Array.from(given, (option) => election.voter[option]));
  for (let voter = 0; voter < election.voterCount; voter++)
    if (!listed.has(voter) && directOption(election, voter) >= 0) point[directOption(election, voter)] = 1;
  return point;
}
