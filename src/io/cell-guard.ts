/** A spreadsheet would run these as formulas. An apostrophe in front keeps them text, so it needs guarding too. */
const RISKY = /^'*[=+\-@]/;

export const guarded = (text: string): string => (RISKY.test(text) ? `'${text}` : text);

export const unguarded = (text: string): string =>
  text[0] === "'" && RISKY.test(text) ? text.slice(1) : text;

/** The line above the header by which a CSV file says that letter case tells its voters apart. */
export const CASE_SENSITIVE_LINE = "# popbranch: case-sensitive";
