// The options for reading a table, as questions to someone who knows no option's name.
import type { Mend } from "../../../runtime/mends.js";

interface ReadingQuestion {
  readonly text: string;
  /** Without these, the answer is typed, or is one of the choices that an error offers. */
  readonly choices?: Readonly<Record<string, string>>;
}

/** By the option's name in the library. */
export const READING_QUESTIONS: Readonly<Record<string, ReadingQuestion>> = {
  sheet: { text: "Which sheet?" },
  encoding: { text: "Which encoding, such as windows-1250?" },
  decimal: {
    text: "Which mark comes before decimals?",
    choices: { point: "A point: 1.5", comma: "A comma: 1,5" },
  },
  keepLast: {
    text: "What if someone answered twice?",
    choices: { true: "The latest answer counts" },
  },
  caseSensitive: { text: "Do capitals make a difference?", choices: { true: "Yes, Ann and ann are two" } },
  values: {
    text: "What do the numbers mean?",
    choices: {
      rank: "Ranks: lower is better",
      score: "Scores: higher is better",
      cost: "Costs: all delegates tie",
    },
  },
  missing: { text: "Which codes stand for no answer, as in 9,10?" },
  missingCost: { text: "What does an unknown cost mean: forbid, or a number?" },
  layout: {
    text: "If there is no header, what is each line?",
    choices: {
      edges: "A voter, one delegate and a value",
      lists: "A voter and all their delegates",
      matrix: "A row of a square matrix",
    },
  },
  lists: {
    text: "Are several names in one place in order?",
    choices: { ranked: "In order, best first", tied: "All equally good" },
  },
  tieSeparator: { text: "What stands between tied names?" },
  relation: { text: "Which relation of the network?" },
  nodes: {
    text: "What names the network's voters?",
    choices: { labels: "Their labels", numbers: "Their numbers" },
  },
  topic: { text: "Which topic?" },
  only: { text: "Which rows count, as in status=active?" },
  fallback: {
    text: "Who may vote directly?",
    choices: { direct: "Anyone, as a last resort", abstain: "Only those whose ballot says so" },
  },
  dates: {
    text: "What is 01/02/2026?",
    choices: { "day-first": "The first of February", "month-first": "The second of January" },
  },
  zone: { text: "In which zone are times, such as Europe/Berlin?" },
};

/** A typed or chosen answer as the option holds it. */
export function settingFrom(option: string, answer: string): unknown {
  if (answer === "") return undefined;
  if (READING_QUESTIONS[option].choices?.true) return true;
  if (option !== "only") return answer;
  const [heading, ...values] = answer.split(/[=,]/);
  return { [heading]: values };
}

export function answerFrom(setting: unknown): string {
  if (typeof setting !== "object" || setting === null) return String(setting || "");
  return Object.entries(setting)
    .map(([heading, values]) => `${heading}=${values}`)
    .join();
}

const LIST_COLUMNS = ["ignore", "choices", "attributes"];

/** The option that a mend changes, and its new value. */
export function mended(settings: object, { option }: Mend, value: Mend["value"]): [string, unknown] {
  const [, key, inner] = /^([^.]*)\.?(.*)$/s.exec(option) ?? [];
  if (!inner) return [key, value ?? undefined];
  const old = (settings as Record<string, Record<string, unknown> | undefined>)[key] ?? {};
  const isList = key === "only" || LIST_COLUMNS.includes(inner);
  if (!isList || value === null) return [key, { ...old, [inner]: value ?? undefined }];
  const listed = Object.hasOwn(old, inner) ? (old[inner] as unknown[]) : [];
  return [key, { ...old, [inner]: [...listed, value] }];
}

/** What a button that makes this mend says; null for an option that is not about reading. */
export function labelOf({ option, when }: Mend, value: Mend["value"]): string | null {
  const [, key, inner] = /^([^.]*)\.?(.*)$/s.exec(option) ?? [];
  const reason = when ? ` ${when}` : "";
  if (key === "columns" && inner) {
    if (inner === "ignore") return `Ignore the column “${value}”${reason}`;
    if (inner === "attributes") return `Take the column “${value}” as an attribute`;
    return value ? `Take the column “${value}” as the ${inner}` : `No column holds the ${inner}`;
  }
  if (key === "only" && inner) return `Keep only the rows with “${value}” under “${inner}”`;
  if (!Object.hasOwn(READING_QUESTIONS, key)) return null;
  if (value === null) return "Take back my answer";
  return READING_QUESTIONS[key].choices?.[String(value)] ?? String(value);
}
