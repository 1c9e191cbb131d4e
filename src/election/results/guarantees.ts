import type { Election } from "../data/election.js";

/** What `approximate` promises for an election of this kind. Saved results hold these words, so they never change. */
export function guaranteeFor(
  { preferences, voterCount, isGeneral }: Election,
  measure: "margin" | "factor",
  obstructions: number,
): string {
  if (isGeneral)
    return "With stakes, or voters who cannot vote directly, nothing is guaranteed beyond the bound. An integer program searches small elections for the least margin.";
  if (measure === "margin") {
    return preferences !== "partial" || obstructions < 2
      ? "The least margin equals the number of obstructions."
      : "The margin is at most the number of obstructions. Under partial orders the least margin is NP-hard; " +
          "integer programs search each obstruction, and each connected group, of up to 2,000 options.";
  }
  if (obstructions === 0) return "A popular branching has the factor 1, or 0 if everyone has a first choice.";
  const limit = `⌊log₂ n⌋ = ${Math.floor(Math.log2(voterCount))}`;
  if (preferences === "strict") return `Under strict rankings the factor is at most ${limit}.`;
  return preferences === "weak"
    ? `With ties the factor is finite, but the bound ${limit} is proved for strict rankings only.`
    : `Under partial orders nothing is guaranteed: the bound ${limit} is proved for strict rankings only, and the factor may be infinite.`;
}

/** What it promises under conditions. */
export const GUARANTEE_WITHIN =
  "Under conditions the least margin is NP-hard, and nothing is guaranteed beyond the bound. Small elections are searched for it.";

/** Whether obstructions alone may fall short of the least margin or factor. */
export const needsSearchForLeast = ({ isGeneral, preferences }: Election, measure: string): boolean =>
  isGeneral || (measure === "margin" && preferences === "partial");
