import { isPlainRanking, type Branching, type Election } from "../../election/data/election.js";
import type { InspectedPolytope } from "../../election/results/polytope.js";
import { lazily } from "../../runtime/arrays.js";
import { LimitError, unlessLimit } from "../../runtime/errors.js";
import { faceVertices } from "../branchings/enumerate.js";
import type { Face, ResponseFace } from "../branchings/face.js";
import { splitAllBranchings, splitIntoFactors } from "../branchings/factors.js";
import { lotteryFace } from "../lotteries/find-point.js";
import type { Settings } from "../search/settings.js";
import { popularGroups, surveyBySearch } from "./by-search.js";
import { graphProduct, type GraphProduct } from "./from-graph/graph-product.js";
import type { Groups } from "./from-vertices/independent-groups.js";
import { demandFewVoters, rayBudget } from "./from-vertices/limits.js";
import { vertexProduct } from "./from-vertices/vertex-product.js";
import type { Run } from "./lotteries/cheapest.js";
import { lotteryHull } from "./lotteries/hull.js";
import { lotteryProduct } from "./lotteries/lottery-product.js";
import { dimensionOf, type Product } from "./product.js";
import { surveyOfGroups, surveyOfProduct, type Survey } from "./survey.js";

/** Where the paper's face does not apply, the popular lotteries are inspected unless another polytope is asked for. */
export const defaultPolytope = ({ isGeneral }: Election): InspectedPolytope =>
  isGeneral ? "lottery" : "face";

/** One polytope of an election, which picks the method for each question and keeps what several questions need. */
export class Subject {
  readonly election: Election;
  private popular?: Groups | LimitError | null;

  constructor(
    readonly name: InspectedPolytope,
    readonly face: Face,
    private readonly settings: Settings,
    /** Multiplies the budgets for facets. */
    readonly effort = 1,
  ) {
    this.election = face.election;
  }

  /** Whether the graph alone gives it, at any size. */
  get isFromGraph(): boolean {
    return this.name === "arborescence" || (this.name === "face" && isPlainRanking(this.election));
  }

  /** Null for the empty polytope. */
  readonly product = lazily(async (): Promise<Product | null> => {
    const { election, name } = this;
    if (name === "arborescence") return this.allBranchings();
    if (this.isFromGraph) return this.paperFace();
    if (name === "lottery") return lotteryProduct(election, await this.lotteryHull(), this.effort, this.run);
    const groups = await this.popularOffFace();
    return groups && vertexProduct(election, groups, rayBudget(this.settings.control));
  });

  /** Undefined where the popular branchings are too many to list, and only searches can tell of their polytope. */
  async productWithinLimits(): Promise<Product | null | undefined> {
    if (this.isFromGraph || this.name === "lottery") return this.product();
    return this.product().catch((error: unknown) => unlessLimit(error) ?? undefined);
  }

  readonly lotteryHull = lazily(() => lotteryHull(this.election, this.run));

  async dimension(): Promise<number> {
    return this.name === "lottery"
      ? (await this.lotteryHull()).directions.dimension
      : dimensionOf(await this.product());
  }

  /** The popular branchings. Under partial orders it is those on the paper's face, unless they are to be sought off it. */
  async surveyPopular(seeksOffFace: boolean): Promise<Survey> {
    const { election, face } = this;
    if (face.lottery) return surveyBySearch(face, this.settings, () => this.popularAmong(face));
    if (face.obstructions().length > 0 && (seeksOffFace || isPlainRanking(election)))
      return surveyOfGroups(election, false, () => null);
    const vertices = (): Iterable<Branching> => faceVertices(face, () => this.settings.control.check());
    const graphs = this.paperFace();
    if (graphs) return surveyOfProduct(graphs, vertices);
    const groups = seeksOffFace ? await this.popularOffFace().catch(unlessLimit) : null;
    return groups
      ? surveyOfGroups(election, true, () => groups)
      : { exists: face.obstructions().length === 0, vertices };
  }

  surveyAll(): Survey {
    const graphs = this.allBranchings();
    const everything = { ...this.face, options: graphs.possible, primaryCost: () => 0, leastPrimaryCost: 0 };
    return surveyOfProduct(graphs, () => faceVertices(everything, () => this.settings.control.check()));
  }

  private get run(): Run {
    return { solver: this.settings.solver, control: this.settings.control };
  }

  private readonly allBranchings = lazily(() =>
    graphProduct(splitAllBranchings(this.election), this.settings.control, this.effort),
  );

  /** Under weak rankings, unless it is empty. */
  private readonly paperFace = lazily((): GraphProduct | null => {
    const { face } = this;
    if (face.lottery || !isPlainRanking(this.election) || face.obstructions().length > 0) return null;
    return graphProduct(splitIntoFactors(face), this.settings.control, this.effort);
  });

  private readonly responses = lazily(async (): Promise<ResponseFace> =>
    this.face.lottery ? this.face : lotteryFace(this.election, this.settings),
  );

  private async popularOffFace(): Promise<Groups | null> {
    demandFewVoters(this.election);
    return this.popularAmong(await this.responses());
  }

  /** The count, the samples and the facets share one listing, and the limit that it may have met. */
  private popularAmong(responses: ResponseFace): Groups | null {
    this.popular ??= orLimit(() => popularGroups(responses, this.settings.control));
    if (this.popular instanceof LimitError) throw this.popular;
    return this.popular;
  }
}

function orLimit<Value>(work: () => Value): Value | LimitError {
  try {
    return work();
  } catch (error) {
    if (error instanceof LimitError) return error;
    throw error;
  }
}
