// Signs that a table of members holds more than a name and a stake for each.
import { toNumber } from "../../../math/exact/notation.js";
import { add, denominator, equal, sign, subtract, type Rational } from "../../../math/exact/rational.js";
import { quote } from "../../../runtime/text.js";
import { contentOf } from "../../../io/read/layouts/column-content.js";
import { wordsOf } from "../../../io/read/layouts/headings.js";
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

/** Rounding explains no larger difference, as a share of the total. */
const MOST_ROUNDED = 0.05;
const MOST_PLACES = 15;
const POWERS_OF_TEN = Array.from({ length: MOST_PLACES + 1 }, (_, places) => 10n ** BigInt(places));

/** The last decimal place that a number has, such as 0.01 for 33.33; 0 for a fraction such as 1/3. */
function lastPlaceOf(stake: Rational): number {
  const below = denominator(stake);
  const places = POWERS_OF_TEN.findIndex((power) => power % below === 0n);
  return places < 0 ? 0 : 10 ** -places;
}

/** Adds up stakes, and knows how far from their sum a total may be if they, or it, were rounded. */
export class StakeSum {
  count = 0;
  value: Rational = 0;
  private lastPlace = 1;

  constructor(stakes: readonly Rational[] = []) {
    for (const stake of stakes) this.add(stake);
  }

  add(stake: Rational): void {
    if (sign(stake) <= 0) return;
    this.count++;
    this.value = add(this.value, stake);
    this.lastPlace = Math.min(this.lastPlace, lastPlaceOf(stake));
  }

  /** Each stake may have been cut off after its last place, so 33.33 three times is 100. */
  isRoughly(total: Rational): boolean {
    const rounding = this.count * this.lastPlace + lastPlaceOf(total) / 2;
    const gap = Math.abs(toNumber(subtract(total, this.value)));
    return gap <= Math.min(rounding, MOST_ROUNDED * toNumber(total));
  }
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
  // A stake that is nearly a block's sum by chance must not hide the exact sums after it.
  const exact = closingRowsIn(stakes, isPerson, (sum, stake) => equal(sum.value, stake));
  return exact.length > 0 ? exact : closingRowsIn(stakes, isPerson, (sum, stake) => sum.isRoughly(stake));
}

function closingRowsIn(
  stakes: readonly Rational[],
  isPerson: (row: number) => boolean,
  addsUpTo: (sum: StakeSum, stake: Rational) => boolean,
): number[] {
  const last = stakes.length - 1;
  const sums: number[] = [];
  const all = new StakeSum();
  let block = new StakeSum();
  for (const [row, stake] of stakes.entries()) {
    const isSum = (row === last ? [block, all] : [block]).some(
      (sum) => sum.count > 1 && addsUpTo(sum, stake),
    );
    if (isSum && !isPerson(row)) {
      sums.push(row);
      block = new StakeSum();
    } else for (const sum of [block, all]) sum.add(stake);
  }
  if (block.count === 0) return sums;
  // A member's stake may have matched a block by chance.
  const isGrandTotal = last > 1 && addsUpTo(new StakeSum(stakes.slice(0, last)), stakes[last]);
  return isGrandTotal && !isPerson(last) ? [last] : [];
}
