import { enforceLimit } from "../../../election/build/limits.js";
import { LongRanks } from "../../../election/build/long-ranks.js";
import {
  MOST_DIGITS,
  parseDecimal,
  parseFraction,
  powerOfTen,
  type Decimal,
} from "../../../math/exact/notation.js";
import { divide, type Rational } from "../../../math/exact/rational.js";
import { quote } from "../../../runtime/text.js";
import { DECIMAL_MARKS, type ReadOptions } from "../options.js";
import { refuseError } from "./cells.js";
import { splitCurrency, withoutCurrency } from "./currency.js";
import type { Rows } from "./rows.js";

type Mark = "." | ",";

interface Written {
  readonly value: number;
  readonly decimal: Decimal;
}

const MOST_REMEMBERED = 10_000;
const PERCENT = /\s?%$/;
/** No country writes these in another sense. */
const PLAIN_DECIMAL = /^-?\d+\.\d{4,}$/;

export const ORDINALS = [
  "first",
  "second",
  "third",
  "fourth",
  "fifth",
  "sixth",
  "seventh",
  "eighth",
  "ninth",
  "tenth",
];

/** 1,234 and 1.234 are a thousand and more in one country, and little more than one in another. */
const isAmbiguous = (text: string): boolean => /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/.test(text);

const tidied = (text: string): string => text.trim().replace(/^'/, "").replace("\u2212", "-");

/** A workbook stores its numbers with points, whatever it shows. */
const isStored = (rows: Rows, cell: number): boolean =>
  Boolean(rows.source.isSheet) && rows.text(cell).includes(".") && !rows.isQuoted(cell);

/** The decimal mark that a number shows by itself, if any. */
function markShownBy(text: string): Mark | null {
  const marks = text.match(/[.,]/g) as Mark[] | null;
  if (!marks || isAmbiguous(text)) return null;
  const last = marks[marks.length - 1];
  if (marks.length > 1 && marks[0] === last) return last === "." ? "," : ".";
  return last;
}

function plainForm(text: string, mark: Mark): string | null {
  const [whole, ...rest] = text.split(mark);
  const isGrouped = /^[+-]?[1-9]\d{0,2}([.,'’ \u00a0\u202f]\d{3})+$/.test(whole);
  if (!isGrouped && /[.,]/.test(whole)) return null;
  return [isGrouped ? whole.replace(/[^\d+-]/g, "") : whole, ...rest].join(".");
}

export function looksNumeric(text: string): boolean {
  const plain = plainForm(
    withoutOrdinal(tidied(text)).replace(PERCENT, ""),
    markShownBy(text) ?? (text.includes(",") ? "," : "."),
  );
  return plain !== null && parseDecimal(plain) !== null;
}

/** A number, with or without a currency. */
export const looksLikeAmount = (text: string): boolean =>
  looksNumeric(text) || looksNumeric(withoutCurrency(text));

const NUMBER_WITH_UNIT = /^-?(\p{Sc}|[A-Z]{3} )? ?-?\d[\d.,\s]{0,30}(\/\d+|[\p{L}\p{Sc}][\p{L}./]{0,7})?$/u;

/** A number, or such as "4 km" or "1/3", which will be refused as none. */
export const meantAsNumber = (text: string): boolean =>
  /\d/.test(text) && (NUMBER_WITH_UNIT.test(text) || looksLikeAmount(text));

export function withoutOrdinal(text: string): string {
  const bare = text.replace(/^(choice|rank|preference) | (choice|preference)$/i, "");
  const word = ORDINALS.indexOf(bare.toLowerCase());
  return word >= 0 ? String(word + 1) : (/^#?(\d+) ?(st|nd|rd|th)?$/i.exec(bare)?.[1] ?? text);
}

/** "1st" or "second choice", which can only be a rank. */
export const isOrdinal = (text: string): boolean => /[a-z]/i.test(text) && withoutOrdinal(text) !== text;

/** Reads numbers as people write them, and refuses those whose meaning the file does not settle. */
export class NumberReader {
  private readonly fromTheTop: Rows;
  private readonly known = {
    rank: new Map<string, Written>(),
    score: new Map<string, Written>(),
    cost: new Map<string, Written>(),
    stake: new Map<string, Written>(),
  };
  private readonly longValues = new LongRanks();
  /** By the label of a column: its currency, and the first line that has it. */
  private readonly currencies = new Map<string, { currency: string; line: number }>();
  private isPercent: boolean | undefined;
  private lastOwner = "";
  private markOfFile: Mark | null | undefined;

  constructor(
    private readonly rows: Rows,
    private readonly columns: readonly number[],
    private readonly decimal: ReadOptions["decimal"],
  ) {
    this.fromTheTop = rows.fork();
  }

  /** A rank or a score, of which only the order matters; NaN for an empty cell. */
  value(cell: number, what: "rank" | "score"): number {
    const digits = this.rows.digits(cell);
    return digits >= 0 ? digits : (this.written(cell, what)?.value ?? NaN);
  }

  /** Null for an empty cell. An attribute is read as a cost is, and messages call it by its `label`. */
  amount(cell: number, what: "cost" | "stake", label: string = what): Decimal | number | null {
    const digits = this.rows.digits(cell);
    return digits >= 0 ? digits : (this.written(cell, what, label)?.decimal ?? null);
  }

  /** The amount as one exact number. */
  rational(cell: number, what: "cost" | "stake", label: string = what): Rational | null {
    const amount = this.amount(cell, what, label);
    return typeof amount === "object" && amount ? divide(amount.digits, powerOfTen(amount.places)) : amount;
  }

  /** A stake may also be a fraction, or a percentage if all are. `owner` is the row's voter. Null for an empty cell. */
  stake(cell: number, owner: string): Rational | null {
    const { rows } = this;
    if (rows.source.mergedDown?.has(`${rows.line} ${cell}`) && owner !== this.lastOwner)
      throw rows.fault(
        "The stake's cell is merged with the one above, so it is not clear whose stake it is. Unmerge it, and give each voter their own.",
        { code: "ambiguous" },
      );
    this.lastOwner = owner;
    const text = rows.digits(cell) < 0 ? rows.text(cell) : "";
    if (text.includes("/")) enforceLimit("fractionLength", text.length, rows.place());
    const fraction = text.includes("/") ? parseFraction(tidied(text).replace(/ *\/ */, "/")) : null;
    const stake = fraction ?? this.rational(cell, "stake");
    if (stake) this.isPercent ??= PERCENT.test(text);
    if (stake && this.isPercent !== PERCENT.test(text))
      throw rows.fault("Some stakes are percentages and some are not. Write all in one way.", {
        code: "bad-number",
      });
    return stake;
  }

  /** The same few texts come again and again, so they are parsed once. */
  private written(
    cell: number,
    what: "rank" | "score" | "cost" | "stake",
    label: string = what,
  ): Written | null {
    const given = this.rows.text(cell);
    if (
      (isStored(this.rows, cell) && !PERCENT.test(given)) ||
      (this.decimal !== "comma" && PLAIN_DECIMAL.test(given))
    )
      return this.parse(given, label, ".");
    const known = this.known[what].get(given);
    if (known) return known;
    const text = tidied(given);
    if (text === "" || /^(NA|NaN|nan|<NA>|NULL|null|None)$/.test(text)) return null;
    refuseError(this.rows, cell, text);
    const money = what === "cost" ? splitCurrency(text) : null;
    if (money) return this.money(money.number, money.currency, label);
    if (what !== "rank" && PERCENT.test(text)) {
      const number = text.replace(PERCENT, "");
      const { value, decimal } = this.parse(
        number,
        label,
        markShownBy(number) ?? (number.includes(",") ? "," : "."),
      );
      // Stakes are counted in percentage points.
      return {
        value: value / 100,
        decimal: what === "cost" ? { ...decimal, places: decimal.places + 2 } : decimal,
      };
    }
    const number = what === "rank" ? withoutOrdinal(text) : text;
    const written = this.parse(number, label, this.markFor(number, label));
    if (this.known[what].size < MOST_REMEMBERED) this.known[what].set(given, written);
    return written;
  }

  /** Amounts in two currencies cannot be added. Few currencies have three decimals, so €1.234 is not taken on trust. */
  private money(number: string, currency: string, label: string): Written {
    const first = this.currencies.get(label) ?? { currency, line: this.rows.line };
    this.currencies.set(label, first);
    if (first.currency !== currency)
      throw this.rows.fault(
        `This ${label} is in ${quote(currency)}, and the one on line ${first.line} in ${quote(first.currency)}. Write all in one currency.`,
        { code: "bad-number" },
      );
    return this.parse(number, label, this.markFor(number, label, true));
  }

  private parse(text: string, what: string, mark: Mark): Written {
    const plain = mark === "." && PLAIN_DECIMAL.test(text) ? text : plainForm(text, mark);
    const decimal = plain === null ? null : parseDecimal(plain);
    if (decimal && (what === "rank" || what === "score"))
      this.longValues.admit(plain ?? "", decimal, this.rows.place);
    if (decimal) return { value: Number(plain), decimal };
    if (/^[+-]?\d*\.?\d+(e[+-]?\d+)?$/i.test(plain ?? ""))
      throw this.rows.fault(
        `The ${what} ${quote(text)} has more than ${MOST_DIGITS} digits on one side of its point. Round it, or use another unit.`,
        { code: "bad-number" },
      );
    const amountExamples = this.decimal === "comma" ? "12 or 0,5" : "12 or 0.5";
    const examples = what === "rank" ? "1, 2 or 3" : amountExamples;
    throw this.rows.fault(
      `The ${what} ${quote(text)} is not a number. Write it in digits alone, such as ${examples}.`,
      { code: "bad-number" },
    );
  }

  private markFor(text: string, what: string, isMoney = false): Mark {
    if (this.decimal) return this.decimal === "comma" ? "," : ".";
    if (!isAmbiguous(text)) return markShownBy(text) ?? ".";
    if (this.markOfFile === undefined) this.markOfFile = this.surveyMarks();
    const shown = this.markOfFile;
    // Semicolons, and numbers left as text in a workbook, are signs of a country that writes 1.234 for 1234.
    const mayGroup = isMoney || this.rows.source.isSheet || this.rows.delimiter === ";";
    if (text.includes(".") && !shown && !mayGroup) return ".";
    if (shown) return shown;
    throw this.rows.fault(`The ${what} ${quote(text)} could have decimals or thousands.`, {
      code: "ambiguous",
      mends: [{ option: "decimal", choices: DECIMAL_MARKS, when: "to say which mark is the decimal one" }],
    });
  }

  /** The one decimal mark that the file's other numbers show. */
  private surveyMarks(): Mark | null {
    const rows = this.fromTheTop;
    const marks = new Set<Mark | null>();
    while (rows.next())
      for (const cell of this.columns)
        if (!isStored(rows, cell)) marks.add(markShownBy(withoutCurrency(tidied(rows.text(cell)))));
    marks.delete(null);
    return marks.size === 1 ? [...marks][0] : null;
  }
}
