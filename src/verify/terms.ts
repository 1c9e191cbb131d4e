import type { CertifiedResult } from "../election/results/checks.js";
import type { QuestionResult, RuleName, TallyResult } from "../counting/results/count.js";
import { fractionValue } from "../math/exact/notation.js";
import { add, equal, max, type Rational } from "../math/exact/rational.js";
import type { Mend } from "../runtime/mends.js";
import { foldCase } from "../runtime/names.js";
import { quote } from "../runtime/text.js";

/** What was agreed before the count. A result that was made otherwise is rejected. */
export interface AgreedSettings {
  /** The counting rule. */
  readonly rule?: RuleName;
  /** The text that chooses among equally good answers. */
  readonly tieSeed?: string;
  /** The seed of the draw from a lottery. */
  readonly draw?: string;
  /** Whether only a voter's last vote on a question counts. */
  readonly keepLast?: boolean;
  /** Whether answers that differ only in letter case are kept apart. */
  readonly caseSensitive?: boolean;
}

export type CheckableResult = CertifiedResult | (TallyResult & { readonly kind: "tally" });

/** What is known of the settings of a result that breaks no agreement. */
export type KeptTerms = Record<"assumed" | "checked" | "unchecked", string[]> & { readonly mends: Mend[] };

type Terms = KeptTerms | { readonly breach: string; readonly mends: Mend[] };

/** A setting as a sentence names it, after "made with". */
function described(option: keyof AgreedSettings, value: unknown): string {
  const text = quote(String(value));
  if (option === "rule") return value === undefined ? "no rule" : `the rule ${value}`;
  if (option === "tieSeed") return value === undefined ? "no tie seed" : `the tie seed ${text}`;
  if (option === "draw") return value === undefined ? "no draw" : `a draw by the seed ${text}`;
  if (option === "keepLast") return value ? "each voter's last vote counting" : "no second votes";
  return value ? "letter case telling names and votes apart" : "letter case ignored";
}

/** The lotteries of a result, each with the seed that drew from it. */
const drawsOf = (result: CheckableResult): readonly Pick<QuestionResult, "parts" | "seed">[] => {
  if (result.kind === "tally") return result.questions;
  return result.kind === "lottery" ? [result] : [];
};

/** A result names the settings by which it is checked. These are held against the agreed ones, and the others shown. */
export function termsOf(result: CheckableResult, agreed: AgreedSettings, published?: CheckableResult): Terms {
  const count = result.kind === "tally" ? result : undefined;
  const draws = drawsOf(result);
  const seeds = [...new Set(draws.flatMap(({ parts, seed }) => (parts ? [seed] : [])))];
  if (seeds.length > 1) return { breach: "The questions were not drawn with one seed.", mends: [] };

  const settings: [option: keyof AgreedSettings, used: unknown, wanted: unknown, applies: unknown][] = [
    ["rule", count?.rule, agreed.rule, true],
    ["tieSeed", "tieSeed" in result ? result.tieSeed : undefined, agreed.tieSeed, count?.rule !== "even"],
    ["draw", seeds[0], agreed.draw, seeds.length > 0 || !count],
    ["keepLast", count?.keepLast ?? false, agreed.keepLast, count],
    ["caseSensitive", count?.caseSensitive ?? false, agreed.caseSensitive, count],
  ];
  const terms: KeptTerms = { assumed: [], checked: [], unchecked: [], mends: [] };
  for (const [option, used, wanted, applies] of settings) {
    const shown = (value: unknown): string => described(option, value);
    if (!applies || (used === undefined && wanted === undefined)) continue;
    if (wanted === undefined) terms.assumed.push(shown(used));
    else if (used !== undefined && String(wanted) === String(used))
      terms.checked.push(`it was made with ${shown(used)}, as agreed`);
    else
      return {
        breach: `The result was made with ${shown(used)}, but ${shown(wanted)} was agreed.`,
        mends: [],
      };
  }
  if (count?.caseSensitive && !agreed.caseSensitive && count.questions.some(hangsOnCase))
    return {
      breach: "The winner depends on keeping votes apart that differ only in letter case.",
      mends: [{ option: "caseSensitive", value: true, when: "if that was agreed" }],
    };
  if (seeds[0] === undefined) return terms;
  const order = "the lottery and the order of its outcomes were fixed before the seed";
  const partsOf = (all: typeof draws): string => JSON.stringify(all.map(({ parts }) => parts));
  if (published && partsOf(drawsOf(published)) !== partsOf(draws))
    return { breach: "The draw is not from the lottery that was published.", mends: [] };
  if (published) terms.checked.push("the draw is from the lottery that was published");
  else {
    terms.unchecked.push(order);
    terms.mends.push({ option: "published", when: "to check that the lottery came before the seed" });
  }
  return terms;
}

function hangsOnCase({ totals, winners }: QuestionResult): boolean {
  const merged = new Map<string, Rational>();
  for (const { vote, weight } of totals)
    merged.set(foldCase(vote), add(merged.get(foldCase(vote)) ?? 0, fractionValue(weight)));
  const most = [...merged.values()].reduce(max, 0);
  const leaders = [...merged].flatMap(([vote, total]) => (equal(total, most) ? [vote] : []));
  return (
    merged.size < totals.length &&
    JSON.stringify(leaders.sort()) !== JSON.stringify(winners.map(foldCase).sort())
  );
}
