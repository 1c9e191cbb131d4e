import { isNearMiss } from "../../../election/build/typos.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { ORDINALS } from "../cells/numbers.js";

export type Role =
  | "voter"
  | "delegate"
  | "rank"
  | "score"
  | "value"
  | "cost"
  | "id"
  | "topic"
  | "stake"
  | "vote"
  | "question"
  | "present"
  | "probability";

/** Says how much of a vote goes where. */
export const SHARE = /\b(share|percent(age)?|pct|split|allocation|ratio|portion)$/;

/** The words for each column, surest first. A `value` may be a rank or a score. */
const WORDS: Record<Role, readonly RegExp[]> = {
  voter: [
    /^voters?$/,
    /^(voter|from|source|src|delegator|member|truste?or|truster|rater|principal|respondent)( (node )?(id|name|address))?$/,
    /\byour (full )?name\b/,
    /^(full )?name$/,
    /^(voters|members|names|attendees?|participants?|(share|token ?)?holder|owner|account|address|wallet)( (id|name|address))?$/,
  ],
  delegate: [
    /^delegates?$/,
    /^(delegatee?|to|target|dst|destination|proxy|trustee|ratee|representative|delegates? to|delegated to)( (node )?(id|name|address))?$/,
    /^(choice|proxies|(main|primary|preferred) (proxy|delegate))$/,
  ],
  rank: [
    /^ranks?$/,
    /^(ranking|preferences?|pref|(preference )?(order|rank)|tier)$/,
    /^(choice|position|level)$/,
  ],
  score: [/^scores?$/, /^(ratings?|points|stars)$/],
  value: [/^(weights?|values?|priority)$/, /\b(weight|value|trust|strength)$/, SHARE],
  cost: [/^costs?$/, /^(price|fee)$|^costs? | costs?$/],
  id: [/^id$/, /^(edge|delegation) id$/],
  topic: [/^(topics?|spaces?|scopes?|areas?)( (id|name))?$/],
  stake: [
    /^stakes?$/,
    /^((number|no) of )?(shares|votes|balance|tokens|weight)$/,
    /^(token balance|voting (power|weight)|holdings?|amount|units)$/,
    /^(share|percent(age)?|vp)$/,
  ],
  vote: [/^votes?$/, /^(choice|answer|option|response|ballot)$/],
  question: [/^questions?$/, /^(motion|proposal|resolution|issue|item|poll)( (id|name|title))?$/],
  present: [/^(is )?(present|attend(ed|ing|ance)|voted|here)$/],
  probability: [/^(probability|share|value|x)$/],
};

const CHOICE_WORDS = "choice|preference|pref|delegate|proxy|rank|option|pick";
const NUMBERED_CHOICE = [
  new RegExp(
    `\\b(${ORDINALS.join("|")}|\\d+(?= ?(?:st|nd|rd|th)?\\b))(?: ?(?:st|nd|rd|th))? (?:${CHOICE_WORDS})\\b`,
  ),
  new RegExp(`\\b(?:${CHOICE_WORDS}) ?(?:no )?(\\d+)$`),
  new RegExp(`^(${ORDINALS.join("|")}|\\d+(?=st|nd|rd|th))(?:st|nd|rd|th)?$`),
];

/** A heading as lower-case words, without remarks in brackets. */
export function wordsOf(heading: string): string {
  const spaced = normalizeName(heading)
    .replace(/\(.*?\)/g, " ")
    .replace(/([a-z])([A-Z][a-z]|ID)/g, "$1 $2");
  return foldCase(spaced)
    .replace(/[^\p{L}\p{N}]+/gu, " ")
    .trim();
}

/** The columns that the surest fitting word for a role names. */
export function columnsFor(
  role: Role,
  words: readonly string[],
  taken: ReadonlySet<number> = new Set(),
): number[] {
  for (const pattern of WORDS[role]) {
    const columns = words.flatMap((word, column) =>
      !taken.has(column) && pattern.test(word) ? [column] : [],
    );
    if (columns.length > 0) return columns;
  }
  return [];
}

/** 2 for "Second choice" or "choice 2"; 0 for a heading that is no numbered choice. */
export function choiceNumber(words: string): number {
  for (const pattern of NUMBERED_CHOICE) {
    const number = pattern.exec(words)?.[1];
    if (number) return ORDINALS.indexOf(number) + 1 || Number(number);
  }
  return 0;
}

export const isKnown = (words: string): boolean =>
  choiceNumber(words) > 0 ||
  Object.values(WORDS).some((patterns) => patterns.some((pattern) => pattern.test(words)));

export const resemblesChoice = (words: string): boolean =>
  words.split(" ").some((word) => ["choice", "preference"].some((known) => isNearMiss(known, word)));

/** As spreadsheets and data frames head the numbers of their rows. */
export const isRowNumber = (words: string): boolean => /^(|no|nr|row|index|unnamed \d+)$/.test(words);

/** Columns that forms and spreadsheets add, and that never hold a preference. */
export const isBookkeeping = (words: string): boolean =>
  isRowNumber(words) || /\b(time|timestamp|date|notes?|comments?|remarks?|e ?mail|phone)\b/.test(words);

/** A remark such as "(5 = best)" turns a rank's usual direction round. */
export const saysHigherIsBetter = (heading: string): boolean =>
  /\bhigher\b|\b([2-9]|10) ?(=|is) ?(best|high)/i.test(heading);

const STAND_IN = "backup|back up|alternate|alternative|substitute|reserve|fallback|secondary|deputy|standby";

/** "Backup proxy" or "Alternate delegate 2": a choice after the first. */
export const isStandIn = (words: string): boolean =>
  new RegExp(
    `^(\\w+ )?(${STAND_IN})( (${CHOICE_WORDS}|representative))?( \\d+)?$|^(${CHOICE_WORDS}) (${STAND_IN})$`,
  ).test(words);
