import { compileRow } from "../election/data/compile.js";
import { needsVersion5 } from "../election/data/expressions/version.js";
import type { SumObjective } from "../election/data/objectives.js";
import { about } from "../election/results/common.js";
import type { FacetRow, InspectResult } from "../election/results/inspect.js";
import { INSPECTED_POLYTOPES, type InspectedPolytope } from "../election/results/polytope.js";
import { versioned } from "../election/results/versions.js";
import { formatFraction } from "../math/exact/notation.js";
import { less, type Rational } from "../math/exact/rational.js";
import { groupsOf } from "../math/graph/partition.js";
import type { SolverName } from "../math/lp/solver.js";
import { solverFor } from "../math/lp/solver-choice.js";
import { NO_FACE } from "../methods/formulations/catalogue.js";
import { EXPLICIT_UP_TO } from "../methods/formulations/size.js";
import { faceFor } from "../methods/lotteries/find-point.js";
import { constraintsAtOptimum, optimumIn } from "../methods/polytope/constraints.js";
import { describePolytope } from "../methods/polytope/describe.js";
import { testInequality } from "../methods/polytope/inequality.js";
import { supportOf } from "../methods/polytope/lotteries/support.js";
import { locatePoint } from "../methods/polytope/membership.js";
import { classifyRows, MOST_VERTICES } from "../methods/polytope/paper-rows.js";
import { defaultPolytope, Subject } from "../methods/polytope/subject.js";
import { usageOf } from "../methods/polytope/usage.js";
import { namedGroups } from "../methods/proofs/sets.js";
import { Settings } from "../methods/search/settings.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { oneOf, wholeNumber } from "../runtime/errors.js";
import { asElection, type ElectionInput } from "./input.js";
import { projector, ranger, textOf } from "./inspect-expressions.js";
import { listVertices, samplesOf, samplingOf } from "./inspect-lists.js";
import { ONLY_RANKINGS, Parts } from "./inspect-parts.js";
import { pointOf, type Share } from "./point-input.js";
import { hasObjective, programOf, type ObjectiveOptions } from "./problem.js";

/** What to find out besides the safe sets, the count and the dimension. */
export interface InspectOptions<Name extends string = string> extends ObjectiveOptions<Name>, RunOptions {
  /**
   * The polytope that everything is about. By default `face`, and `lottery` where stakes differ or some voters
   * cannot vote directly.
   */
  readonly polytope?: InspectedPolytope;
  /** Its factors, each with its equations and facets. */
  readonly facets?: boolean;
  /** Multiplies the budget for the facets of large factors; 1 by default. */
  readonly effort?: number;
  /** The factors too, and the paper's rows by family, with slack and dual value at the objective's optimum. */
  readonly constraints?: boolean;
  /** The same as `constraints`. On the command line it also prints the paper's rows. */
  readonly families?: boolean;
  /** A row such as `travel <= 40`, to be tested: is it valid, and which face does it give? */
  readonly inequality?: string;
  /** Expressions, of which the least and the greatest value on the polytope are wanted. */
  readonly range?: readonly string[];
  /** Two expressions, onto which the polytope is projected. */
  readonly project?: readonly string[];
  /** Lists up to this many popular branchings, or for `arborescence` any branchings. */
  readonly list?: number;
  /** Draws this many of them, exactly uniformly, and gives each option's exact share. */
  readonly sample?: number;
  /** For `sample`: any text or number, 1 by default. */
  readonly seed?: string | number;
  /** A point to hold against the polytope. A voter who is left out votes directly. */
  readonly point?: readonly Share[];
  /** The objective for `constraints`: `cost`, `rank`, `direct`, an attribute or an expression. */
  readonly minimize?: Name;
  /** For `constraints`. By default GLPK, and HiGHS for a large election. */
  readonly solver?: SolverName;
}

const OBJECTIVE_UNUSED = "It only says where slacks are measured, and the constraints were not asked for.";

const EFFORT_UNUSED = "It only lengthens the search for facets, which were not asked for.";

/**
 * What the polytope of popular branchings looks like, or that of the popular lotteries or of all branchings.
 *
 * @example
 * const election = await readElection("examples/committee.csv");
 * const { count, dimension, polytope } = await inspect(election, { facets: true });
 * console.log(count, dimension, polytope.facetCount); // 12 4 7
 */
export function inspect<Name extends string = SumObjective>(
  input: ElectionInput,
  options?: InspectOptions<Name>,
): Promise<InspectResult<Name | SumObjective>>;
export async function inspect(input: ElectionInput, options: InspectOptions = {}): Promise<InspectResult> {
  const control = new Control(options);
  const election = await asElection(input);
  const name = oneOf("polytope", options.polytope ?? defaultPolytope(election), INSPECTED_POLYTOPES);
  const program = programOf(election, { minimize: options.minimize, maximize: options.maximize });
  const solver = solverFor("whole-model", control, election.voterCount);
  const wanted = wholeNumber("list", options.list ?? 0, 0);
  const effort = wholeNumber("effort", options.effort ?? 1, 1);
  const sampling = samplingOf(options);
  const point = options.point && pointOf(election, options.point);
  const row =
    options.inequality === undefined ? null : compileRow(election, textOf("inequality", options.inequality));
  const settings = new Settings("auto", options.solver, control);
  const project = options.project && projector(election, options.project, settings);
  const range = options.range && ranger(election, options.range, settings);
  const wantsRows = options.constraints || options.families;
  const wantsFactors = options.facets || wantsRows;
  const expressions = [...(wantsRows ? [program.problem.objective] : []), ...(options.project ?? [])];
  const isVersion4 = Boolean(options.polytope || wantsFactors || row || range || project || sampling);

  const face = await faceFor(election, settings);
  const subject = new Subject(name, face, settings, effort);
  const popular = await subject.surveyPopular(isVersion4 || Boolean(point));
  const survey = name === "arborescence" ? subject.surveyAll() : popular;
  const parts = new Parts(control);

  const dimension =
    subject.isFromGraph || name === "lottery" || isVersion4
      ? await parts.attempt("dimension", () => subject.dimension())
      : parts.omit("dimension", ONLY_RANKINGS);
  const support =
    name === "lottery" &&
    (await parts.attempt("support", async () => supportOf(election, await subject.lotteryHull())));
  const { possible } = survey;
  const reasonFor = name === "arborescence" ? () => "cycle" as const : undefined;
  const usage = await parts.attempt(
    "possible",
    possible && (async () => usageOf(face, await possible(), reasonFor)),
  );
  const count = await parts.attempt("count", survey.count);
  const branchings =
    wanted > 0 &&
    (await parts.attempt("branchings", () => listVertices(election, survey.vertices(), wanted)));
  if (branchings && !possible) parts.omit("branchings off the face", ONLY_RANKINGS);
  const optimum =
    wantsRows &&
    (await parts.attempt("constraints", () =>
      constraintsAtOptimum(subject, program, solver, control, Boolean(options.families)),
    ));
  const polytope =
    wantsFactors &&
    (await parts.attempt("facets", async () => {
      const product = await subject.product();
      if (!wantsRows || !product) return describePolytope(election, name, product);
      const { point: best, report } = await optimumIn(
        subject,
        product,
        program,
        optimum ? optimum.point : null,
      );
      return { ...(await describePolytope(election, name, product, best)), optimum: report };
    }));
  const facets =
    options.facets && polytope && (await parts.attempt("roles", () => rolesOf(subject, count, control)));
  const position = point && (await parts.attempt("point", () => locatePoint(subject, point)));
  const inequality =
    row &&
    (await parts.attempt("inequality", async () => testInequality(election, await subject.product(), row)));
  const ranges = range && (await parts.attempt("ranges", () => range(subject)));
  const projection = project && (await parts.attempt("projection", () => project(subject)));
  const samples = sampling && (await samplesOf(election, survey, sampling, parts, control));
  if (hasObjective(options) && !wantsRows) parts.omit("objective", OBJECTIVE_UNUSED);
  if (options.effort !== undefined && !wantsFactors) parts.omit("effort", EFFORT_UNUSED);
  if (face.lottery) parts.omit("safe sets", NO_FACE);
  const safeSets = face.lottery ? [] : groupsOf(face.safeSets);
  return versioned({
    ...about(election, "inspect"),
    ...(isVersion4 && { version: 4 }),
    ...(needsVersion5(election, expressions, row ? [row.text] : []) && { version: 5 }),
    voters: election.voterCount,
    delegations: election.delegationCount,
    preferences: election.preferences,
    safeSets: namedGroups(election, safeSets),
    entryVoters: namedGroups(
      election,
      safeSets.map((voters) => voters.filter((voter) => !face.lottery && face.safeSets.isEntry[voter])),
    ),
    popularExists: popular.exists,
    obstructions: namedGroups(election, face.obstructions()),
    polytopeName: name,
    count: count === null ? null : formatFraction(count),
    dimension,
    ...(usage ?? { possible: null, necessary: null, impossible: null }),
    ...support,
    ...(branchings && { branchings }),
    ...(polytope && { polytope }),
    ...(optimum && { constraints: optimum.report }),
    ...(facets && { facets }),
    ...(position && { point: position }),
    ...(inequality && { inequality }),
    ...(ranges && { ranges }),
    ...(projection && { projection }),
    ...samples,
    omitted: parts.omitted,
  });
}

/** The role of each of the paper's rows, where the face is small enough to have them all written. */
async function rolesOf(
  subject: Subject,
  count: Rational | null,
  control: Control,
): Promise<FacetRow[] | null> {
  const { name, face, election } = subject;
  if (name !== "face" || face.lottery || !subject.isFromGraph) return null;
  const product = await subject.product();
  if (!product) return [];
  if (election.voterCount > EXPLICIT_UP_TO || count === null || less(MOST_VERTICES, count)) return null;
  return classifyRows(face, product, control);
}
