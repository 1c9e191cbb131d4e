import { optionGraph, type Election } from "../../../election/data/election.js";
import { unconstrained } from "../../../election/data/program.js";
import { integerVector } from "../../../math/exact/integer-vectors.js";
import type { SparseVector } from "../../../math/exact/linear-system.js";
import { formatFraction } from "../../../math/exact/notation.js";
import { ratio, zeros, type Rational } from "../../../math/exact/rational.js";
import { DROP, restrictTo, ROOT } from "../../../math/graph/digraph.js";
import { groupByLabel, groupsOf } from "../../../math/graph/partition.js";
import { UnionFind } from "../../../math/graph/union-find.js";
import { gather, lazily, mapped } from "../../../runtime/arrays.js";
import { LimitError, unlessLimit } from "../../../runtime/errors.js";
import { responseFace } from "../../branchings/response-face.js";
import type { Spend } from "../budget.js";
import { independentGroups, type Group } from "../from-vertices/independent-groups.js";
import { rayBudget } from "../from-vertices/limits.js";
import { listedFactor } from "../from-vertices/vertex-product.js";
import type { FactorRows, PolytopeFactor, Product } from "../product.js";
import { shareAfter, type Hull, type HullRow } from "./boundary.js";
import { cheapestLottery, inSeries, type Run } from "./cheapest.js";
import { describeFully, seekFacets, type Description } from "./facets.js";
import { factorRows, type FactorPlace } from "./factor-rows.js";
import type { LotteryHull } from "./hull.js";
import { directionsLeftBy, insideCheapest } from "./optimal-face.js";

/** Up to this dimension a group's vertices are listed whatever it takes. */
const ALWAYS_COMPLETE = 10;
/** Above it, they are tried for within a budget, in groups of up to so many options. */
const MOST_OPTIONS = 600;

interface Listed {
  readonly hull: Hull;
  /** Null where the vertices are too many. */
  readonly description: Description | null;
  readonly vertices: Iterable<readonly Rational[]> | null;
}

interface LotteryFactor extends PolytopeFactor {
  readonly rows: () => FactorRows | Promise<FactorRows>;
}

/** The popular lotteries as a product. `effort` multiplies the budgets for groups of a high dimension. */
export function lotteryProduct(election: Election, whole: LotteryHull, effort: number, run: Run): Product {
  const unlimited: Spend = () => run.control.check();
  const limited = rayBudget(run.control, effort);
  const describe = (hull: Hull): Description | null => {
    if (hull.directions.dimension <= ALWAYS_COMPLETE) return describeFully(hull, unlimited);
    try {
      return hull.x.length > effort * MOST_OPTIONS ? null : describeFully(hull, limited);
    } catch (error) {
      return unlessLimit(error);
    }
  };
  const list = (own: Election, x: readonly Rational[], options: Int32Array): Listed => {
    const hull = { election: own, x, directions: whole.directions.among(options) };
    const description = describe(hull);
    return { hull, description, vertices: description && pointsAt(hull, description.vertices) };
  };
  const responses = responseFace(election, whole.x, new Int32Array(election.voterCount));
  const groups = independentGroups(responses, list, unlimited)?.groups ?? [];
  const factors = groups
    .flatMap((group) => factorsOf(group, whole, effort, run))
    .sort((a, b) => a.voters[0] - b.voters[0]);
  const fixed = whole.x.slice();
  for (const { options } of factors) for (const option of options) fixed[option] = 0;
  const rows = async (): Promise<FactorRows[]> => {
    const all: FactorRows[] = [];
    for (const factor of factors) all.push(await factor.rows());
    return all;
  };
  return { fixed, isFromVertices: true, factors, rows: lazily(rows) };
}

/** One at a time, since a group can have many vertices and many options. */
function* pointsAt(hull: Hull, steps: readonly SparseVector[]): Generator<Rational[]> {
  for (const step of steps) yield hull.x.map((_, option) => shareAfter(hull, step, option));
}

function factorsOf(group: Group<Listed>, { face }: LotteryHull, effort: number, run: Run): LotteryFactor[] {
  const { hull, description } = group;
  const { election } = hull;
  return factorVoters(hull, description?.facets).map((voters) => {
    const graph = restrictTo(optionGraph(election), voters, (option) =>
      face.isUsed[group.options[option]] ? ROOT : DROP,
    );
    const place = { group, voters, graph };
    const named = { voters: gather(group.voters, voters), options: gather(group.options, graph.origin) };
    return {
      ...named,
      ...(description ? fromVertices(hull, place, description) : byOptimising(hull, place, effort, run)),
    };
  });
}

/**
 * The voters whose chances vary, joined where an equation or a facet ties them together. Without the facets they all
 * stay together, since a rival can join what the hull splits.
 */
function factorVoters({ election, directions }: Hull, facets: readonly HullRow[] | undefined): Int32Array[] {
  const together = new UnionFind(election.voterCount);
  const join = ([first, ...others]: readonly number[]): void =>
    others.forEach((other) => together.merge(election.voter[other], election.voter[first]));
  for (const [option, terms] of directions.variables) join([option, ...terms.keys()]);
  for (const options of facets?.map(({ normal }) => [...normal.keys()]) ?? [directions.coordinates])
    join(options);
  const label = new Int32Array(election.voterCount).fill(-1);
  for (const option of directions.variables.keys())
    label[election.voter[option]] = together.find(election.voter[option]);
  return groupsOf(groupByLabel(label, election.voterCount));
}

type Unnamed = Omit<LotteryFactor, "voters" | "options">;

function fromVertices(hull: Hull, place: FactorPlace, { vertices, facets }: Description): Unnamed {
  const { origin } = place.graph;
  const options = new Set(origin);
  const coordinates = hull.directions.coordinates.filter((coordinate) => options.has(coordinate));
  const keyOf = (step: SparseVector): string =>
    coordinates.map((at) => formatFraction(step.get(at) ?? 0)).join();
  const steps = [...new Map(vertices.map((step) => [keyOf(step), step])).values()];
  const points = steps.map((step) => mapped(origin, (option) => shareAfter(hull, step, option)));
  const own = facets.filter(({ normal }) => coordinates.some((coordinate) => normal.has(coordinate)));
  const columns = coordinates.map((coordinate) => origin.indexOf(coordinate));
  return {
    ...listedFactor(points, () => undefined, columns),
    dimension: () => coordinates.length,
    rows: () => ({ ...factorRows(hull, place, own), complete: true }),
  };
}

function byOptimising(hull: Hull, place: FactorPlace, effort: number, run: Run): Unnamed {
  const { election, x, directions } = hull;
  const { origin } = place.graph;
  const tooMany = (): never => {
    throw new LimitError(
      `A group of popular lotteries has dimension ${directions.dimension}, and too many vertices to list.`,
      {
        code: "size-limit",
      },
    );
  };
  const unitsOf = (price: readonly Rational[]): Rational[] => {
    const units = zeros(x.length);
    integerVector(price).forEach((unit, column) => {
      units[origin[column]] = ratio(unit);
    });
    return units;
  };
  const ownPart = (point: readonly Rational[]): Rational[] => mapped(origin, (option) => point[option]);
  return {
    dimension: () => directions.dimension,
    vertexCount: tooMany,
    vertices: tooMany,
    rows: async () => ({ ...factorRows(hull, place, await seekFacets(hull, effort, run)), complete: false }),
    inSeries: (work) =>
      inSeries(election, unconstrained(election), run, (cheapest) =>
        work(async (price) => ownPart(await cheapest(unitsOf(price)))),
      ),
    lowestFace: async (price) => {
      const units = unitsOf(price);
      if (directions.inCoordinates(units.entries()).size === 0)
        return { vertex: ownPart(x), dimension: () => directions.dimension };
      const best = await cheapestLottery(election, units, run);
      const dimension = async (): Promise<number> => {
        const left = directionsLeftBy(election, directions, units, best.rival, () => run.control.check());
        return (await insideCheapest(election, { x: best.x, directions: left }, units, run)).directions
          .dimension;
      };
      return { vertex: ownPart(best.x), dimension };
    },
  };
}
