// A result names the settings by which it is checked. These are held against the agreed ones, and the others shown.
import type { LotteryPart } from "../election/results/lottery.js";
import type { Mend } from "../runtime/mends.js";
import { quote } from "../runtime/text.js";

/** What was agreed before the result was made. A result that was made otherwise is rejected. */
export interface AgreedSeeds {
  /** The text that chooses among equally good answers. */
  readonly tieSeed?: string;
  /** The seed of the draw from a lottery. */
  readonly draw?: string;
}

/** One setting, as the result has it and as it was agreed. */
export interface Setting {
  readonly used: unknown;
  readonly agreed: unknown;
  /** A value as a sentence names it, after "made with". */
  readonly shown: (value: unknown) => string;
}

/** A lottery of a result, with the seed that drew from it. */
export interface Draw {
  readonly parts?: readonly LotteryPart[];
  readonly seed?: string;
}

/** What is known of the settings of a result that breaks no agreement. */
export type KeptTerms = Record<"assumed" | "checked" | "unchecked", string[]> & { readonly mends: Mend[] };

export type Terms = KeptTerms | { readonly breach: string; readonly mends: Mend[] };

export const tieSeedSetting = (used: string | undefined, { tieSeed }: AgreedSeeds): Setting => ({
  used,
  agreed: tieSeed,
  shown: (value) => (value === undefined ? "no tie seed" : `the tie seed ${quote(String(value))}`),
});

export const drawSetting = (used: string | undefined, { draw }: AgreedSeeds): Setting => ({
  used,
  agreed: draw,
  shown: (value) => (value === undefined ? "no draw" : `a draw by the seed ${quote(String(value))}`),
});

/** `published` are the lotteries that were made known before the seed was. */
export function termsOf(
  settings: readonly Setting[],
  draws: readonly Draw[],
  published?: readonly Draw[],
): Terms {
  const terms: KeptTerms = { assumed: [], checked: [], unchecked: [], mends: [] };
  for (const { used, agreed, shown } of settings) {
    if (used === undefined && agreed === undefined) continue;
    if (agreed === undefined) terms.assumed.push(shown(used));
    else if (used !== undefined && String(agreed) === String(used))
      terms.checked.push(`it was made with ${shown(used)}, as agreed`);
    else
      return {
        breach: `The result was made with ${shown(used)}, but ${shown(agreed)} was agreed.`,
        mends: [],
      };
  }
  if (!draws.some(({ parts, seed }) => parts && seed !== undefined)) return terms;
  const partsOf = (all: readonly Draw[]): string => JSON.stringify(all.map(({ parts }) => parts));
  if (published && partsOf(published) !== partsOf(draws))
    return { breach: "The draw is not from the lottery that was published.", mends: [] };
  if (published) terms.checked.push("the draw is from the lottery that was published");
  else {
    terms.unchecked.push("the lottery and the order of its outcomes were fixed before the seed");
    terms.mends.push({ option: "published", when: "to check that the lottery came before the seed" });
  }
  return terms;
}
