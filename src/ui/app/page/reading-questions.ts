// The readers' messages name flags. Here each flag is a question.

export interface ReadingQuestion {
  /** The key of the file's entry in a meeting file. */
  readonly key: string;
  readonly text: string;
  /** Without these, the answer is typed, or is one of the names that the message quotes. */
  readonly choices?: Readonly<Record<string, string>>;
  /** Where it applies to the delegations alone. */
  readonly isForBallots?: true;
}

export const READING_QUESTIONS: Readonly<Record<string, ReadingQuestion>> = {
  sheet: { key: "sheet", text: "Which sheet?" },
  encoding: { key: "encoding", text: "Which encoding, such as windows-1250?" },
  decimal: {
    key: "decimal",
    text: "Which mark comes before decimals?",
    choices: { point: "A point: 1.5", comma: "A comma: 1,5" },
  },
  "keep-last": {
    key: "keepLast",
    text: "If someone answered twice, does their latest answer count?",
    choices: { true: "Yes, the latest counts" },
  },
  "case-sensitive": {
    key: "caseSensitive",
    text: "Do capitals make a difference?",
    choices: { true: "Yes, Ann and ann are two" },
  },
  values: {
    key: "values",
    text: "What do the numbers mean?",
    choices: { rank: "Ranks: lower is better", score: "Scores: higher is better" },
    isForBallots: true,
  },
  layout: {
    key: "layout",
    text: "If there is no header, what is each line?",
    choices: {
      edges: "A voter, one delegate and a value",
      lists: "A voter and all their delegates",
      matrix: "A row of a square matrix",
    },
    isForBallots: true,
  },
  lists: {
    key: "lists",
    text: "Are several names in one place in order?",
    choices: { ranked: "In order, best first", tied: "All equally good" },
    isForBallots: true,
  },
  "tie-separator": { key: "tieSeparator", text: "What stands between tied names?", isForBallots: true },
  relation: { key: "relation", text: "Which relation of the network?", isForBallots: true },
  nodes: {
    key: "nodes",
    text: "What names the network's voters?",
    choices: { labels: "Their labels", numbers: "Their numbers" },
    isForBallots: true,
  },
  topic: { key: "topic", text: "Which topic?", isForBallots: true },
  only: { key: "only", text: "Which rows count, as in status=active?", isForBallots: true },
};

const FLAG = /(?<=^|[\s(])--([a-z][a-z-]*)/g;
const QUOTED = /"(?:[^"\\]|\\.)*"/g;

/** Quoted text is the user's own, and may look like a flag or end a sentence. */
const outsideQuotes = (text: string): string => text.replace(QUOTED, (quoted) => "x".repeat(quoted.length));

export const flagsIn = (message: string): string[] => [
  ...new Set(Array.from(outsideQuotes(message).matchAll(FLAG), ([, flag]) => flag)),
];

export const quotedIn = (message: string): string[] => [
  ...new Set(Array.from(message.matchAll(QUOTED), ([text]) => text.slice(1, -1).replace(/\\(.)/g, "$1"))),
];

/** What is wrong, without the advice on flags. */
export function withoutFlags(message: string): string {
  const [text] = message.split(" In a meeting file, such a flag");
  const ends = [
    0,
    ...Array.from(outsideQuotes(text).matchAll(/(?<=[.?]) (?=[A-Zx-])/g), ({ index }) => index),
    text.length,
  ];
  const [first, ...others] = ends.slice(1).map((end, at) => text.slice(ends[at], end));
  const roles = flagsIn(text).includes("columns") ? " You can set each column's role in the table." : "";
  return `${flagsIn(first).length > 0 ? first.replace(FLAG, "the setting “$1”") : first}${others.filter((sentence) => flagsIn(sentence).length === 0).join("")}${roles}`;
}

/** An answer as the meeting file holds it. */
export function settingFrom({ key }: ReadingQuestion, answer: string): unknown {
  if (answer === "") return undefined;
  if (key === "keepLast" || key === "caseSensitive") return true;
  const [heading, ...values] = answer.split(/[=,]/);
  return key === "only" ? { [heading]: values } : answer;
}

export const answerFrom = (setting: unknown): string =>
  typeof setting === "object" && setting
    ? Object.entries(setting)
        .map(([heading, values]) => `${heading}=${values}`)
        .join()
    : String(setting || "");
