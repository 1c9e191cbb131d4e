import type { Election } from "../../election/data/election.js";
import { levelsWithoutStake, thenBy } from "../../election/data/objectives.js";
import { expectedUnits, massesOf } from "../../election/data/parts.js";
import { equal, powerOfTwo } from "../../math/exact/rational.js";
import { cheapestOnFace } from "../branchings/cheapest.js";
import type { Face, ResponseFace } from "../branchings/face.js";
import { responseFace } from "../branchings/response-face.js";
import { safeFaceOf } from "../branchings/safe-face.js";
import { pointByCuts } from "./cuts.js";
import { pointByGames } from "./games/rounds.js";
import { integralPoint, type PointRequest, type PopularPoint } from "./point.js";
import { settledStart, topStart } from "./start.js";

export interface FoundPoint extends PopularPoint {
  /** `games`, `cuts`, or `combinatorial` where a popular branching served. */
  readonly method: string;
}

/** A popular point. Among those of equal value, the voters of stake 0 get the least sum of levels. */
export async function findPoint(
  election: Election,
  method: "games" | "cuts",
  request: PointRequest,
): Promise<FoundPoint> {
  const { units } = request;
  const levels = levelsWithoutStake(election);
  if (!levels) return anyOrCheapest(election, method, request);
  if (!units)
    return { ...(await anyOrCheapest(election, method, { ...request, units: levels })), rival: undefined };
  const cheapest = await anyOrCheapest(election, method, request);
  // Lotteries can differ in value by any fraction, so the weight of the value grows until it is kept.
  for (let bits = 8; ; bits *= 4) {
    const found = await anyOrCheapest(election, method, {
      ...request,
      units: thenBy(election, units, levels, powerOfTwo(bits)),
    });
    if (equal(expectedUnits(units, found.x), expectedUnits(units, cheapest.x)))
      return { ...found, rival: cheapest.rival };
  }
}

async function anyOrCheapest(
  election: Election,
  method: "games" | "cuts",
  request: PointRequest,
): Promise<FoundPoint> {
  const { units, control } = request;
  control.check();
  const face = units && method === "cuts" ? null : safeFaceOf(election);
  const obstructions = face?.obstructions() ?? [];
  const start = face && !units ? settledStart(face, obstructions) : null;
  if (face && obstructions.length === 0) {
    const integral = start
      ? { x: massesOf(election, start.choice), blockOf: start.blockOf, solvers: [] }
      : units &&
        integralPoint(
          election,
          cheapestOnFace(face, face.options, (option) => units[option]).branching,
          units,
        );
    if (integral) return { ...integral, method: "combinatorial" };
  }
  const point = await (method === "cuts"
    ? pointByCuts(election, request)
    : pointByGames(election, start ?? topStart(election, units), request));
  return { ...point, method };
}

/** The face that holds every popular branching: the paper's, or else that of the best responses to a popular lottery. */
export async function faceFor(election: Election, request: Omit<PointRequest, "units">): Promise<Face> {
  const face = safeFaceOf(election);
  return face ?? lotteryFace(election, request);
}

/** The best responses to a strictly complementary popular lottery. Any election has this face. */
export async function lotteryFace(
  election: Election,
  request: Omit<PointRequest, "units">,
): Promise<ResponseFace> {
  const { x, blockOf } = await pointByGames(election, topStart(election, undefined, true), {
    ...request,
    strict: true,
  });
  return responseFace(election, x, blockOf);
}
