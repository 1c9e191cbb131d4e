import { fractionValue } from "../../math/exact/notation.js";
import { add, equal, max, type Rational } from "../../math/exact/rational.js";
import { foldCase } from "../../runtime/names.js";
import {
  drawSetting,
  termsOf,
  tieSeedSetting,
  type AgreedSeeds,
  type Draw,
  type Setting,
  type Terms,
} from "../../verify/terms.js";
import type { QuestionResult, RuleName, TallyResult } from "../results/count.js";

/** What was agreed before the count. A result that was made otherwise is rejected. */
export interface AgreedSettings extends AgreedSeeds {
  /** The counting rule. */
  readonly rule?: RuleName;
  /** Whether only a voter's last vote on a question counts. */
  readonly keepLast?: boolean;
  /** Whether answers that differ only in letter case are kept apart. */
  readonly caseSensitive?: boolean;
}

export const ruleSetting = (used: RuleName | undefined, { rule }: AgreedSettings): Setting => ({
  used,
  agreed: rule,
  shown: (value) => (value === undefined ? "no rule" : `the rule ${value}`),
});

/** Holds the settings that a count names against the agreed ones. */
export function termsOfCount(count: TallyResult, agreed: AgreedSettings, published?: readonly Draw[]): Terms {
  const seeds = [...new Set(count.questions.flatMap(({ parts, seed }) => (parts ? [seed] : [])))];
  if (seeds.length > 1) return { breach: "The questions were not drawn with one seed.", mends: [] };
  const settings: Setting[] = [
    ruleSetting(count.rule, agreed),
    ...(count.rule === "even" ? [] : [tieSeedSetting(count.tieSeed, agreed)]),
    ...seeds.map((seed) => drawSetting(seed, agreed)),
    {
      used: count.keepLast ?? false,
      agreed: agreed.keepLast,
      shown: (value) => (value ? "each voter's last vote counting" : "no second votes"),
    },
    {
      used: count.caseSensitive ?? false,
      agreed: agreed.caseSensitive,
      shown: (value) => (value ? "letter case telling names and votes apart" : "letter case ignored"),
    },
  ];
  const terms = termsOf(settings, count.questions, published);
  if ("breach" in terms || !count.caseSensitive || agreed.caseSensitive || !count.questions.some(hangsOnCase))
    return terms;
  return {
    breach: "The winner depends on keeping votes apart that differ only in letter case.",
    mends: [{ option: "caseSensitive", value: true, when: "if that was agreed" }],
  };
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
