import { isPlainRanking, type Branching, type Election } from "../../election/data/election.js";
import { massesOf } from "../../election/data/parts.js";
import type { InspectedPolytope } from "../../election/results/polytope.js";
import { lazily } from "../../runtime/arrays.js";
import { unlessLimit } from "../../runtime/errors.js";
import { faceVertices } from "../branchings/enumerate.js";
import type { Face, ResponseFace } from "../branchings/face.js";
import { splitAllBranchings, splitIntoFactors } from "../branchings/factors.js";
import { lotteryFace } from "../lotteries/find-point.js";
import type { Settings } from "../search/settings.js";
import { popularVertices, surveyBySearch } from "./by-search.js";
import { graphProduct, type GraphProduct } from "./from-graph/graph-product.js";
import { demandSmall, rayBudget } from "./from-vertices/limits.js";
import { lotteryVertices } from "./from-vertices/lottery-vertices.js";
import { vertexProduct } from "./from-vertices/vertex-product.js";
import type { Product } from "./product.js";
import { surveyOfList, surveyOfProduct, type Survey } from "./survey.js";

/** Where the paper's face does not apply, the popular lotteries are inspected unless another polytope is asked for. */
export const defaultPolytope = ({ isGeneral }: Election): InspectedPolytope =>
  isGeneral ? "lottery" : "face";

/** One polytope of an election, which picks the method for each question and keeps what several questions need. */
export class Subject {
  readonly election: Election;

  constructor(
    readonly name: InspectedPolytope,
    readonly face: Face,
    private readonly settings: Settings,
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
    demandSmall(election);
    const spend = rayBudget(this.settings.control);
    if (name === "lottery")
      return vertexProduct(election, lotteryVertices(await this.responses(), spend), spend);
    const popular = await this.popularList();
    spend(0, popular.length);
    return vertexProduct(election, { vertices: popular.map((one) => massesOf(election, one)) }, spend);
  });

  /** The popular branchings. Under partial orders it is those on the paper's face, unless they are to be sought off it. */
  async surveyPopular(seeksOffFace: boolean): Promise<Survey> {
    const { election, face } = this;
    if (face.lottery) return surveyBySearch(face, this.settings);
    if (face.obstructions().length > 0 && (seeksOffFace || isPlainRanking(election)))
      return surveyOfList(election, false, () => []);
    const vertices = (): Iterable<Branching> => faceVertices(face, () => this.settings.control.check());
    const graphs = this.paperFace();
    if (graphs) return surveyOfProduct(graphs, vertices);
    const list = seeksOffFace ? await this.popularList().catch(unlessLimit) : null;
    return list
      ? surveyOfList(election, true, () => list)
      : { exists: face.obstructions().length === 0, vertices };
  }

  surveyAll(): Survey {
    const graphs = this.allBranchings();
    const everything = { ...this.face, options: graphs.possible, primaryCost: () => 0, leastPrimaryCost: 0 };
    return surveyOfProduct(graphs, () => faceVertices(everything, () => this.settings.control.check()));
  }

  private readonly allBranchings = lazily(() =>
    graphProduct(splitAllBranchings(this.election), this.settings.control),
  );

  /** Under weak rankings, unless it is empty. */
  private readonly paperFace = lazily((): GraphProduct | null => {
    const { face } = this;
    if (face.lottery || !isPlainRanking(this.election) || face.obstructions().length > 0) return null;
    return graphProduct(splitIntoFactors(face), this.settings.control);
  });

  private readonly responses = lazily(async (): Promise<ResponseFace> =>
    this.face.lottery ? this.face : lotteryFace(this.election, this.settings),
  );

  private readonly popularList = lazily(async (): Promise<Branching[]> => {
    demandSmall(this.election);
    return [...popularVertices(await this.responses(), () => this.settings.control.check())];
  });
}
