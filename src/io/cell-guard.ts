/** A spreadsheet would run these as formulas. An apostrophe in front keeps them text, so it needs guarding too. */
const RISKY = /^'*[=+\-@]/;

export const guarded = (text: string): string => (RISKY.test(text) ? `'${text}` : text);

export const unguarded = (text: string): string =>
  text[0] === "'" && RISKY.test(text) ? text.slice(1) : text;

/** Lines by which a CSV file says that its `stake` column counts, and that only those with a direct-vote row may vote. */
export const STAKES_LINE = "# popbranch: stakes";
export const ABSTAIN_LINE = "# popbranch: abstain";
/** In place of a rank, for a voter who lists nobody and does not vote either. */
export const ABSENT = "absent";

/** The line above the header by which a CSV file says that letter case tells its voters apart. */
export const CASE_SENSITIVE_LINE = "# popbranch: case-sensitive";
