// Control characters, line separators and the marks that reorder text on screen.

const UNPRINTABLE = /[\p{Cc}\p{Cs}\u2028\u2029\u202a-\u202e\u2066-\u2069\ufffe\uffff]/gu;

/** Writes what could steer a terminal or end a line as a visible \uXXXX escape. */
export function printable(text: string): string {
  return text.replace(UNPRINTABLE, (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function shorten(text: string, most: number): string {
  if (text.length <= most) return text;
  const letters = Array.from(text.slice(0, 2 * most + 2));
  return letters.length <= most ? text : `${letters.slice(0, most - 1).join("")}…`;
}

/** A user's text as a message quotes it. */
export function quote(text: string): string {
  return `"${printable(shorten(text, 60))}"`;
}

/** 1234567 as "1,234,567", whatever the locale. */
export function grouped(value: number | string): string {
  return String(value).replace(/^-?\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ","));
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** "a, b and c", or "a, b and 7 more". */
export function listed(items: readonly string[], most = 8): string {
  if (items.length > most)
    return `${items.slice(0, most).join(", ")} and ${grouped(items.length - most)} more`;
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} and ${items.at(-1)}`;
}

/** By code units, whatever the locale. */
export const byText = (a: string, b: string): number => (a < b ? -1 : Number(a > b));

export const percent = (share: number): string =>
  share > 0 && share < 0.0005 ? "<0.1%" : `${Number((100 * share).toFixed(1))}%`;
