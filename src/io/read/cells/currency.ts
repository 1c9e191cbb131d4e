import { lazily } from "../../../runtime/arrays.js";

/** A sign such as $, R$ or €, a word such as kr or zł, or three capitals. */
const CURRENCY = String.raw`[A-Z]{0,3}\p{Sc}|[A-Z]{3}|[Kk]r\.?|zł|Kč|Ft|S?Fr\.?|lei|Rs\.?|円|元`;
const BEFORE = new RegExp(String.raw`^([+\-\u2212]?)\s?(${CURRENCY})\s*([+\-\u2212]?[\d.,].*|-)$`, "u");
const AFTER = new RegExp(String.raw`^([+\-\u2212]?[\d.,].*?|-)\s*(${CURRENCY})$`, "u");

const codes = lazily(() => new Set(Intl.supportedValuesOf("currency")));

/** Three capitals may as well be a unit, such as KWH. */
const isCurrency = (text: string): boolean => !/^[A-Z]{3}$/.test(text) || codes().has(text);

/** Splits "$4.00" or "4,00 €". Accountants write a debt as "($4.00)", and nothing as "$ -". Null for any other text. */
export function splitCurrency(text: string): { number: string; currency: string } | null {
  if (text.length > 400) return null;
  const debt = /^(\p{Sc}?)\s*\((.+)\)\s*(\p{Sc}?)$/u.exec(text);
  const inner = debt ? debt.slice(1).join("") : text;
  const before = BEFORE.exec(inner);
  const [number, currency] = before
    ? [before[1] + before[3], before[2]]
    : (AFTER.exec(inner)?.slice(1) ?? []);
  if (!currency || !isCurrency(currency)) return null;
  return { number: number === "-" ? "0" : `${debt ? "-" : ""}${number.replace(/[.,][-–]$/, "")}`, currency };
}

export const withoutCurrency = (text: string): string => splitCurrency(text)?.number ?? text;
