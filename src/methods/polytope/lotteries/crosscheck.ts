import { optionsOf, sayOf, type Election } from "../../../election/data/election.js";
import { vote } from "../../../election/data/preferences.js";
import { loadRank } from "../../../math/exact/affine-rank.js";
import { multiply, zeros, type Rational } from "../../../math/exact/rational.js";
import type { Control } from "../../../runtime/control.js";
import { lotteryHull, type LotteryHull } from "./hull.js";

/** The dimension of the popular lotteries in words: from the sparse elimination, or from dense ranks on mathjs. */
export async function measureHullBy(
  method: "elimination" | "rank",
  election: Election,
  control: Control,
): Promise<string> {
  const hull = await lotteryHull(election, { control });
  return `dimension ${method === "rank" ? await dimensionByRank(election, hull, control) : hull.directions.dimension}`;
}

/**
 * With the face's equations B and the votes C, the hull's directions are the d with B d = 0 and C d + Bᵀ y = 0 for
 * some y. Of the solutions (d, y), those with d = 0 come from dependent rows of B, and do not count.
 */
async function dimensionByRank(election: Election, { face }: LotteryHull, control: Control): Promise<number> {
  const ballots = election.names
    .map((_, voter) => optionsOf(election, voter).filter((option) => face.isUsed[option]))
    .filter((options) => options.length > 1);
  const options = ballots.flat();
  const totals = ballots.map((ballot) => ballot.map((option) => [option, 1] as const));
  const equations = [...totals, ...face.constants].map((terms) => {
    const coefficients = new Map(terms);
    return options.map((option): Rational => coefficients.get(option) ?? 0);
  });
  const votesAgainst = (option: number): Rational[] => {
    const voter = election.voter[option];
    return options.map((held) =>
      election.voter[held] === voter ? multiply(sayOf(election, voter), vote(election, held, option)) : 0,
    );
  };
  const system = [
    ...options.map((option, at) => [...votesAgainst(option), ...equations.map((row) => row[at])]),
    ...equations.map((row) => [...row, ...zeros(equations.length)]),
  ];
  const rank = await loadRank(() => control.check());
  return options.length + rank(equations) - rank(system);
}
