const PLAIN = /^[!-~](?:[ -~]*[!-~])?$/;

/** Names match after Unicode normalisation and trimming; a no-break space is a space. */
export function normalizeName(text: string): string {
  if (PLAIN.test(text)) return text;
  return text
    .replace(/[\u200b\u2060\ufeff]/g, "")
    .replace(/[\u00a0\u202f]/g, " ")
    .normalize("NFC")
    .trim();
}

/** Upper case first, so that ß meets SS and ς meets σ. */
export const foldCase = (name: string): string => name.toUpperCase().toLowerCase();

/** An e-mail address, or an account's in hexadecimal. Letter case means nothing in either. */
export const isAddress = (name: string): boolean =>
  name.length > 5 &&
  (name.startsWith("0x")
    ? /^0x[\da-fA-F]{16,}$/.test(name)
    : name.includes("@") && /^[^\s@]+@[^\s@]+\.[^\s@]+$/.test(name));
