// Guesses each question's kind and answers from the votes.
import { SpelledTexts } from "../../../build/spelled-texts.js";
import { isAbstention } from "../../../build/votes.js";
import { SIMPLE_MAJORITY } from "../../../data/questions/motion.js";
import { foldCase, normalizeName } from "../../../../runtime/names.js";
import { byText, listed, quote } from "../../../../runtime/text.js";
import { piecesOf } from "../../../../io/read/ballots/lists.js";
import { looksNumeric, withoutOrdinal } from "../../../../io/read/cells/numbers.js";
import { NO_TICK } from "../../../../io/read/layouts/column-content.js";
import { nameOfColumn } from "../../../../io/read/layouts/side-table.js";
import type { ColumnGuess, QuestionColumns } from "../../votes/guess-columns.js";
import { separatorIn, splitterFor } from "../../votes/several-answers.js";
import type { VoteSheet } from "../../votes/sheet.js";
import { NO, SCORES, YES } from "../../doubts/words.js";
import { set, type Choice, type Query } from "../queries.js";
import type { QuestionData } from "../schema.js";

type Terms = Omit<QuestionData, "name">;

/** One question's cells, row by row. */
type Cells = readonly (readonly string[])[];

export function draftQuestions(
  sheet: VoteSheet,
  guess: ColumnGuess,
  blank: readonly string[],
): { question: QuestionData; query: Query }[] {
  const groups = new Map<string, { name: string; topic: string; rows: number[] }>();
  sheet.lines.forEach((_, row) => {
    const [name, topic] = [guess.question, guess.topic].map((column) => sheet.cells[column]?.[row] ?? "");
    const key = foldCase(`${name}\0${topic}`);
    const group = groups.get(key);
    if (group) group.rows.push(row);
    else groups.set(key, { name, topic, rows: [row] });
  });
  if (groups.size === 0) groups.set("", { name: "", topic: "", rows: [] });
  const asked = [...groups.values()].flatMap((group) => guess.questions.map((own) => ({ ...group, own })));
  return asked.map(({ name, topic, rows, own }, at) => {
    const cells = rows.map((row) =>
      own.columns.map((column) => sheet.cells[column][row]).map((text) => (blank.includes(text) ? "" : text)),
    );
    const headings = own.columns.map((column) => nameOfColumn(sheet.headings, column));
    const { terms, seen } = termsFor(cells, own, headings);
    const question: QuestionData = {
      name: name || own.name || topic || "Vote",
      topic: topic || undefined,
      ...terms,
      ...placeOf(own, headings),
    };
    // Without answers, it cannot be counted by mistake.
    if (isWeighted(cells, own))
      return { question: { ...question, answers: [] }, query: weightsQuery(question) };
    return { question, query: kindQuery(question, at, seen) };
  });
}

/** The likeliest terms of a question whose answers stand in one column. */
export function termsOfColumn(cells: readonly string[], blank: readonly string[] = []): Terms {
  const rows = cells.map((text) => [blank.includes(text) ? "" : text]);
  return termsFor(rows, { name: "", columns: [0] }, [""]).terms;
}

/** Such as `a choice among "Ada" and "Ben"`. */
export function kindInWords({ kind, answers = [] }: Terms): string {
  if (kind === "motion") return "a motion that needs more than half";
  return `${{ choice: "a choice among", approval: "an approval of", ranking: "a ranking of" }[kind]} ${listed(answers.map(quote), 4)}`;
}

function placeOf({ name, answers }: QuestionColumns, headings: string[]): Partial<Terms> {
  if (answers)
    return { answerColumns: Object.fromEntries(answers.map((answer, at) => [answer, headings[at]])) };
  const isHeaded = headings.length === 1 && (name === "" || normalizeName(headings[0]) === name);
  return isHeaded ? {} : { columns: headings };
}

/** Numbered columns that hold no list of answers, but an amount for each. */
const isWeighted = (cells: Cells, { columns, answers }: QuestionColumns): boolean =>
  !answers &&
  columns.length > 1 &&
  cells.flat().every((text) => text === "" || looksNumeric(text)) &&
  cells.some((row) => row.some((text, at) => text !== "" && (row[at - 1] === "" || row.indexOf(text) < at)));

const weightsQuery = ({ name }: QuestionData): Query => ({
  code: "question-kind",
  text: `The numbers of ${quote(name)} seem to split each vote among the answers, and no kind of question counts that.`,
  advice: 'If only their order matters, make it a "ranking" with "answerColumns" and "values": "score".',
  choices: [],
});

function ballotsIn(
  cells: Cells,
  owners: readonly string[] | undefined,
  separator: string | undefined,
): string[][] {
  const split = separator && splitterFor(cells.flat().filter(Boolean), separator);
  const answersIn = (text: string): string[] => {
    if (!split) return text ? [text] : [];
    const pieces = split(text.replace(/^\[(.*)\]$/s, "$1"));
    return separator === ">" ? pieces.flatMap((piece) => piecesOf(piece, "=")) : pieces;
  };
  const isMarked = (text: string): boolean => !NO_TICK.test(text) && !NO.test(text);
  return cells
    .map((row) => (owners ? owners.filter((_, at) => isMarked(row[at])) : row.flatMap(answersIn)))
    .filter(({ length }) => length > 0);
}

/** Ranks begin at 1 and leave no gap. */
function areScores(cells: Cells, headings: readonly string[]): boolean {
  const rows = cells.map((row) =>
    row.map((text) => Number(withoutOrdinal(text))).filter((number) => number > 0),
  );
  const areRanks = (row: number[]): boolean =>
    row.every((number) => number <= 1 + row.filter((other) => other < number).length);
  return headings.some((heading) => SCORES.test(heading)) || !rows.every(areRanks);
}

function termsFor(
  cells: Cells,
  { answers: owners }: QuestionColumns,
  headings: readonly string[],
): { terms: Terms; seen: string } {
  const separator = owners ? undefined : separatorIn([...new Set(cells.flat().filter(Boolean))])?.mark;
  const ballots = ballotsIn(cells, owners, separator);
  const spelled = new SpelledTexts();
  const counts = new Map<string, number>((owners ?? []).map((answer) => [spelled.keyOf(answer), 0]));
  for (const key of ballots.flat().map((answer) => spelled.keyOf(answer)))
    counts.set(key, (counts.get(key) ?? 0) + 1);
  const given = Array.from(counts.keys(), (key) => spelled.textOf(key)).sort(byText);
  const [abstain, answers] = [given.filter(isAbstention), given.filter((answer) => !isAbstention(answer))];
  const seen = listed(
    given.map((answer) => `${quote(answer)} (${counts.get(foldCase(answer))})`),
    12,
  );
  const common = abstain.length > 0 ? { abstain } : {};

  if (owners && cells.flat().some((text) => Number(withoutOrdinal(text)) > 1)) {
    const values = areScores(cells, headings) ? "score" : "rank";
    return { terms: { kind: "ranking", answers, ...common, values }, seen };
  }
  if (ballots.some(({ length }) => length > 1)) {
    const ranked = ballots.filter(([first]) => !abstain.includes(first));
    const isComplete = ballots.length > 1 && ranked.every(({ length }) => length === answers.length);
    // Exports list the numbers of the approved answers in rising order.
    const areSorted = ballots.every((own) =>
      own.every((text, at) => Number(text) > Number(own[at - 1] ?? -1)),
    );
    const isRanking = !owners && (separator === ">" || (headings.length > 1 && !areSorted) || isComplete);
    return { terms: { kind: isRanking ? "ranking" : "approval", answers, ...common, separator }, seen };
  }
  if (!answers.every((answer) => YES.test(answer) || NO.test(answer)))
    return { terms: { kind: "choice", answers, ...common }, seen };
  const [inFavour, against] = [YES, NO].map((side) => answers.filter((answer) => side.test(answer)));
  const terms: Terms = {
    kind: "motion",
    for: inFavour.length > 0 ? inFavour : ["Yes"],
    against: against.length > 0 ? against : ["No"],
    ...common,
    majority: SIMPLE_MAJORITY,
  };
  return { terms, seen };
}

const MOTION_HEADING =
  /^(?!(who|which|what|where|when|wer|welche\w?|qui|quel\w*)\b).*\?$|^(motion|resolution|proposal|antrag|approve|amend|adopt)\b/i;

/** An empty form shows only headings, and "Treasurer" is no motion. */
function unseenKindQuery(name: string, at: number): Query {
  const path = ["questions", at];
  return {
    code: "question-kind",
    question: name,
    text: `${quote(name)} has no votes yet. Is it a motion with the answers "Yes" and "No", which passes with more than half of those for and against, with no quorum?`,
    advice:
      'If not, change its "majority", or make it a "choice" with "answers" in place of "for", "against" and "majority".',
    choices: [
      { label: "Yes", edits: [], isGuess: MOTION_HEADING.test(name) },
      { label: "It needs two thirds", edits: [set([...path, "majority"], ">=2/3")] },
      {
        label: "No, an election or another choice",
        edits: [
          ...["for", "against", "majority", "of"].map((key) => set([...path, key])),
          set([...path, "kind"], "choice"),
          set([...path, "answers"], []),
        ],
      },
    ],
  };
}

function kindQuery({ name, kind, values, answerColumns }: QuestionData, at: number, seen: string): Query {
  const setting = (label: string, key: string, value: string): Choice => ({
    label,
    edits: [set(["questions", at, key], value)],
  });
  const ask = (what: string, advice: string, ...others: Choice[]): Query => ({
    code: values ? "ranks-or-scores" : "question-kind",
    question: name,
    text: `Is ${quote(name)} ${what}? ${seen ? `The votes have ${seen}.` : "It has no votes yet."}`,
    advice,
    choices: [{ label: "Yes", edits: [], isGuess: true }, ...others],
  });
  if (values)
    return ask(
      `a ranking in which ${values === "score" ? "higher" : "lower"} numbers are better`,
      'If not, change its "values". Only the order of the numbers counts.',
      values === "score"
        ? setting("No, lower is better", "values", "rank")
        : setting("No, higher is better", "values", "score"),
    );
  if (kind === "motion" && !seen) return unseenKindQuery(name, at);
  if (kind === "motion")
    return ask(
      "a motion that passes with more than half of those for and against, with no quorum",
      'If not, change its "kind" or "majority", or give it a "quorum".',
      setting("It needs two thirds", "majority", ">=2/3"),
    );
  if (kind === "choice")
    return ask(
      "a choice of one answer, which the largest total wins",
      'Add the "answers" that nobody gave, and any "seats" or "quorum". A yes or no is a "motion".',
    );
  if (kind === "ranking")
    return ask(
      "a ranking, in which the order of the answers counts",
      'If not, make it an "approval".',
      setting("No, each answer that is named is approved", "kind", "approval"),
    );
  return ask(
    "an approval for one seat, in which the order of the answers does not count",
    'If not, make it a "ranking", or give it "seats".',
    ...(answerColumns ? [] : [setting("No, the order counts", "kind", "ranking")]),
  );
}
