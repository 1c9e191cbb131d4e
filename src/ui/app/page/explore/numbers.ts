// What is wrong with a typed number, said before it reaches the document.
import { parseRational } from "../../../../math/exact/notation.js";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

export function faultInNumber(text: string): string | undefined {
  if (DECIMAL.test(text.trim()) && parseRational(text.trim()) !== null) return undefined;
  return `${text.trim() ? `“${text}” is no number. ` : ""}Type a number, such as 12 or 0.5.`;
}

export const faultInRank = (text: string): string | undefined =>
  /^[1-9]\d{0,8}$/.test(text.trim()) ? undefined : `“${text}” is no rank. Type a whole number from 1.`;

export const faultInStake = (text: string): string | undefined =>
  faultInNumber(text) ?? (Number(text) < 0 ? "A stake is at least 0." : undefined);
