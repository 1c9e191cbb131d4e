// Compiles only while results narrow on their status.
import { formulate, generate, solve } from "popular-branchings";

const election = generate("uniform", { voters: 5 });

export async function sizeOfAnswer(): Promise<number> {
  const result = await solve(election);
  if (result.status === "popular") return result.branching.length + result.weights.length + result.value;
  if (result.status === "none") return result.obstructions.length;
  if (result.status === "infeasible") return Object.keys(result.conflict).length;
  // @ts-expect-error A search that stopped early may have no branching.
  return result.branching.length;
}

export async function optimum(): Promise<number> {
  const solution = await (await formulate(election)).solve();
  return solution.status === "optimal" ? solution.objective : NaN;
}
