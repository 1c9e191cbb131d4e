// Some of the library's sentences were written for the command line. The app has controls in place of their advice.

const QUOTED = /"(?:[^"\\]|\\.)*"/g;
const COMMAND_LINE = /(^|[\s(])(--[a-z]|-o )|\bpopbranch [a-z]/;
/** After a full stop or a semicolon. */
const BETWEEN_CLAUSES = /(?<=[.?;]) /g;

/** Quoted text is the user's own, and may look like a flag or end a sentence. */
const outsideQuotes = (text: string): string => text.replace(QUOTED, (quoted) => "x".repeat(quoted.length));

/** The text without the clauses that name a flag or a command. If all do, the flags lose their dashes. */
export function inPlainWords(text: string): string {
  const masked = outsideQuotes(text);
  if (!COMMAND_LINE.test(masked)) return text;
  const starts = [0, ...Array.from(masked.matchAll(BETWEEN_CLAUSES), ({ index }) => index + 1)];
  const clauses = starts.map((start, at) => text.slice(start, starts[at + 1]).trim());
  const isPlain = (clause = ""): boolean => !COMMAND_LINE.test(outsideQuotes(clause));
  const plain = clauses
    .map((clause, at) => (isPlain(clauses[at + 1]) ? clause : clause.replace(/;$/, ".")))
    .filter((clause) => isPlain(clause));
  return plain.length > 0 ? plain.join(" ") : text.replace(/--([a-z-]+)/g, "the setting “$1”");
}
