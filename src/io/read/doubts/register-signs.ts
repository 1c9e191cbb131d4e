// Signs that a table of members holds more than a name and a stake for each.
import { toNumber } from "../../../math/exact/notation.js";
import { add, equal, sign, type Rational } from "../../../math/exact/rational.js";
import { quote } from "../../../runtime/text.js";
import { contentOf } from "../layouts/column-content.js";
import { wordsOf } from "../layouts/headings.js";
import { IN_FORCE, LAPSED, NO, TOTAL } from "./words.js";

const STATUS_HEADING =
  /\b(status|statut|estado|stato|standing|active|aktiv|eligible|(may|can) vote|voting( rights?| member)?|stimmberechtigt|paid|until|expir\w*|left|end(ed)?|austritt)\b/;
const STAKE_HEADING =
  /%|²|\b(stakes?|shares?|votes?|voting|weight|power|percent(age)?|units|area|size|quota|fraction|balance|tokens?|amount|holdings?|ownership|interest|entitlement|anteile?|stimmen|parts|voix|tantièmes|acciones|votos)\b/;

export const isCalledLikeStakes = (heading: string): boolean =>
  STAKE_HEADING.test(heading) || STAKE_HEADING.test(wordsOf(heading));

/** Whether a column may say who has a vote. */
export function mayBeStatus(heading: string, cells: readonly string[]): boolean {
  const { distinct, hasBlanks } = contentOf(cells);
  if (distinct.size + Number(hasBlanks) < 2) return false;
  const texts = [...distinct];
  const isYesOrNo = texts.every((text) => IN_FORCE.test(text) || NO.test(text) || text === "false");
  const words = wordsOf(heading);
  const hasLapsed = texts.some((text) => text.length < 30 && LAPSED.test(text) && !text.includes("@"));
  return isYesOrNo || hasLapsed || STATUS_HEADING.test(words) || LAPSED.test(words);
}

/** Of a status that was typed carelessly, and so would drop its row. */
export const nearlyKept = (heading: string, text: string, meant: string): string =>
  `The column ${quote(heading)} holds ${quote(text)}, which does not count, but is much like ${quote(meant)}, which does.`;

/** Whether a column of numbers may be the stakes, and would weigh the members otherwise than these do. */
export function mayBeOtherStakes(
  heading: string,
  cells: readonly string[],
  stakes: readonly Rational[],
): boolean {
  const numbers = cells.map((text) => Number(text.replace(/[ %]/g, "").replace(",", ".")));
  const looksSo = isCalledLikeStakes(heading) || cells.some((text) => text.endsWith("%"));
  if (contentOf(cells).kind !== "numbers" || !looksSo) return false;
  const [own, others] = [stakes.map(toNumber), numbers].map((amounts) => {
    const total = amounts.reduce((sum, amount) => sum + amount, 0);
    return amounts.map((amount) => amount / total);
  });
  // Percentages beside the stakes are rounded.
  return !own.every((share, row) => Math.abs(share - others[row]) <= 0.001);
}

/** A cell such as 1.250, where the column does not show whether that is more than a thousand. */
export function unclearThousandsIn(cells: readonly string[]): string | undefined {
  const isUnclear = (text: string): boolean => /^[1-9]\d{0,2}\.\d{3}$/.test(text);
  const others = cells.filter((text) => !isUnclear(text) && !/^0*$/.test(text));
  // If all are written so, both readings give the same shares.
  if (others.length === 0 || others.some((text) => /[.,]/.test(text))) return undefined;
  return cells.find(isUnclear);
}

/**
 * The rows that look like sums: by their names, or as each closes a block of rows whose sum it is, down to the
 * table's end. `isPerson` tells those who are known from elsewhere.
 */
export function totalRowsIn(
  names: readonly string[],
  stakes: readonly Rational[] | null,
  isPerson: (row: number) => boolean,
): number[] {
  const called = [...names.keys()].filter((row) => TOTAL.test(names[row]) && !isPerson(row));
  if (called.length > 0 || !stakes) return called;
  const sums: number[] = [];
  let block: Rational = 0;
  let blockSize = 0;
  let all: Rational = 0;
  let members = 0;
  for (const [row, stake] of stakes.entries()) {
    const isLast = row === stakes.length - 1;
    const isSum = (blockSize > 1 && equal(stake, block)) || (isLast && members > 1 && equal(stake, all));
    if (isSum && !isPerson(row)) {
      sums.push(row);
      [block, blockSize] = [0, 0];
    } else if (sign(stake) > 0) {
      [block, all] = [add(block, stake), add(all, stake)];
      blockSize++;
      members++;
    }
  }
  if (blockSize === 0) return sums;
  // A member's stake may have matched a block by chance.
  const last = stakes.length - 1;
  const isGrandTotal = last > 1 && equal(stakes[last], stakes.slice(0, last).reduce<Rational>(add, 0));
  return isGrandTotal && !isPerson(last) ? [last] : [];
}
