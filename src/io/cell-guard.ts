import { printable } from "../runtime/text.js";

/** A spreadsheet would run these as formulas. An apostrophe in front keeps them text, so it needs guarding too. */
const RISKY = /^'*[=+\-@]/;

/** A terminal that shows the file would obey these, so they are written as \u001b and the like. */
const STEERING = /[^\P{Cc}\t\n\r]|[\u202a-\u202e\u2066-\u2069]/u;
const ESCAPE = /\\u([\da-f]{4})/g;
const isEscaped = (code: string): boolean =>
  code === "005c" || STEERING.test(String.fromCharCode(parseInt(code, 16)));

export function guarded(text: string): string {
  const safe = RISKY.test(text) ? `'${text}` : text;
  if (!safe.includes("\\u") && !STEERING.test(safe)) return safe;
  return safe
    .replace(ESCAPE, (whole, code: string) => (isEscaped(code) ? `\\u005cu${code}` : whole))
    .replace(new RegExp(STEERING, "gu"), printable);
}

export function unguarded(text: string): string {
  const bare = text[0] === "'" && RISKY.test(text) ? text.slice(1) : text;
  return bare.includes("\\u")
    ? bare.replace(ESCAPE, (whole, code: string) =>
        isEscaped(code) ? String.fromCharCode(parseInt(code, 16)) : whole,
      )
    : bare;
}

/** Lines by which a CSV file says that its `stake` column counts, and that only those with a direct-vote row may vote. */
export const STAKES_LINE = "# popbranch: stakes";
export const ABSTAIN_LINE = "# popbranch: abstain";
/** Followed by a number: so many columns at the end are attributes. */
export const ATTRIBUTES_LINE = "# popbranch: attributes in the last ";
/** In place of a rank, for a voter who lists nobody and does not vote either. */
export const ABSENT = "absent";

/** The line above the header by which a CSV file says that letter case tells its voters apart. */
export const CASE_SENSITIVE_LINE = "# popbranch: case-sensitive";
