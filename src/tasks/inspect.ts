import { delegationsOf, describeDelegation, type Delegation } from "../election/data/delegations.js";
import { directOption, isPlainRanking, type Branching, type Election } from "../election/data/election.js";
import { defaultObjective, SUM_OBJECTIVES, type SumObjective } from "../election/data/objectives.js";
import { about } from "../election/results/common.js";
import type { InspectResult } from "../election/results/inspect.js";
import { formatFraction, parseRational } from "../math/exact/notation.js";
import { zeros, type Rational } from "../math/exact/rational.js";
import { groupsOf } from "../math/graph/partition.js";
import { SOLVERS, type SolverName } from "../math/lp/solver.js";
import { countVertices } from "../methods/branchings/count.js";
import { faceVertices } from "../methods/branchings/enumerate.js";
import { faceDimension, possibleOptions } from "../methods/branchings/possible.js";
import { NO_FACE } from "../methods/formulations/catalogue.js";
import { solverForWholeModel } from "../methods/formulations/size.js";
import { faceFor } from "../methods/lotteries/find-point.js";
import { popularVertices, possibleBySearch } from "../methods/polytope/by-search.js";
import { constraintsAtOptimum } from "../methods/polytope/constraints.js";
import { classifyRows } from "../methods/polytope/facets.js";
import { locatePoint } from "../methods/polytope/membership.js";
import { usageOf } from "../methods/polytope/usage.js";
import { namedGroups } from "../methods/proofs/sets.js";
import { Optimiser } from "../methods/search/optimiser.js";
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

/** Steps of exact arithmetic that the count, or the dimension, may take. */
const MOST_WORK = 30_000_000;
const MOST_LISTED = 5_000_000;

const ONLY_RANKINGS =
  "Under partial orders the face holds only some of the popular branchings, so this does not apply.";

const ONLY_PLAIN = `${NO_FACE} --constraints and --point are about the polytope of popular lotteries instead.`;

/** What the polytope of popular branchings looks like. */
export async function inspect(input: ElectionInput, options: InspectOptions = {}): Promise<InspectResult> {
  const control = new Control(options);
  const election = await asElection(input);
  const objective = oneOf("minimize", options.minimize ?? defaultObjective(election), SUM_OBJECTIVES);
  const solver = oneOf("solver", options.solver ?? solverForWholeModel(election), SOLVERS);
  const wanted = wholeNumber("list", options.list ?? 0, 0);
  const point = options.point && pointOf(election, options.point);

  const settings = new Settings("auto", options.solver, control);
  const face = await faceFor(election, settings);
  const optimiser = new Optimiser(face, settings);
  const { obstructions } = optimiser;
  const { isGeneral = false } = election;
  const isPartial = !isGeneral && election.preferences === "partial";
  const found = isGeneral && obstructions.length === 0 ? await optimiser.any({}) : null;
  if (found && !found.proved && !found.branching) throw control.limitError();
  const popularExists = found ? found.branching !== null : obstructions.length === 0;
  const vertices = (): Iterable<Branching> =>
    !popularExists ? [] : (isGeneral ? popularVertices : faceVertices)(face, () => control.check());
  const omitted: { part: string; reason: string }[] = [];
  const attempt = async <Part>(
    part: string,
    applies: boolean,
    work: () => Part | Promise<Part>,
  ): Promise<Part | null> => {
    try {
      if (!applies) throw new LimitError(isGeneral ? ONLY_PLAIN : ONLY_RANKINGS);
      control.check();
      return await work();
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      omitted.push({ part, reason: error.message });
      return null;
    }
  };

  const flags = popularExists && !isPartial && !isGeneral ? possibleOptions(face) : null;
  const usage = await attempt("possible", !isPartial, async () =>
    usageOf(face, isGeneral && popularExists ? await possibleBySearch(face, optimiser) : flags),
  );
  const dimension = await attempt("dimension", isPlainRanking(election), () =>
    flags ? faceDimension(face, flags, budget(control)) : -1,
  );
  const count = await attempt("count", !isPartial, () =>
    flags ? formatFraction(countVertices(face, flags, budget(control))) : String([...vertices()].length),
  );
  const branchings =
    wanted > 0 && (await attempt("branchings", true, () => listVertices(election, vertices(), wanted)));
  if (branchings && isPartial) omitted.push({ part: "branchings off the face", reason: ONLY_RANKINGS });
  const constraints =
    options.constraints &&
    (await attempt("constraints", true, () =>
      constraintsAtOptimum(election, isGeneral ? null : face, objective, solver, control),
    ));
  const facets =
    options.facets &&
    (await attempt("facets", isPlainRanking(election), () =>
      flags ? classifyRows(face, Number(count ?? Infinity), control) : [],
    ));
  const position =
    point &&
    (await attempt("point", !isPartial, () => locatePoint(election, isGeneral ? null : face, point)));

  if (isGeneral) omitted.push({ part: "safe sets", reason: ONLY_PLAIN });
  const safeSets = isGeneral ? [] : groupsOf(face.safeSets);
  return {
    ...about(election, "inspect"),
    voters: election.voterCount,
    delegations: election.delegationCount,
    preferences: election.preferences,
    safeSets: namedGroups(election, safeSets),
    entryVoters: namedGroups(
      election,
      safeSets.map((voters) => voters.filter((voter) => face.safeSets.isEntry[voter])),
    ),
    popularExists,
    obstructions: namedGroups(election, obstructions),
    count,
    dimension,
    ...(usage ?? { possible: null, necessary: null, impossible: null }),
    ...(branchings && { branchings }),
    ...(constraints && { constraints }),
    ...(facets && { facets }),
    ...(position && { point: position }),
    omitted,
  };
}

function budget(control: Control): (work: number) => void {
  let left = MOST_WORK;
  return (work) => {
    control.check();
    if ((left -= work) < 0)
      throw new LimitError(
        `It takes more than the limit of ${grouped(MOST_WORK)} steps of exact arithmetic.`,
      );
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
