import { isAbstention } from "../../build/votes.js";
import type { Ballot } from "../../data/questions/procedure.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { withoutOrdinal } from "../../../io/read/cells/numbers.js";
import { NO_TICK, TICK } from "../../../io/read/layouts/column-content.js";
import { findColumn } from "../../../io/read/layouts/side-table.js";
import { answerAt, faultAt, type VoteSheet } from "../votes/sheet.js";
import { NO, NO_ANSWER, SCORES, YES } from "../doubts/words.js";
import { answersOf } from "./document.js";
import { kindInWords, termsOfColumn } from "./draft/questions.js";
import { add, remove, set, type Choice, type Query } from "./queries.js";
import type { MeetingFile, QuestionData } from "./schema.js";
import { stop } from "./stops.js";
import { skipping } from "./vote-rows.js";

/** Reads one question's cells in a row, and answers null for no vote. */
export type BallotReader = (row: number) => Ballot | null;

/** What a reader of one question's cells works with. */
interface Asked {
  readonly sheet: VoteSheet;
  readonly data: MeetingFile;
  /** The question's place in the meeting file. */
  readonly at: number;
  /** They go with its answers, if each has its own. */
  readonly columns: readonly number[];
  readonly keyOf: (text: string) => string;
}

function stopAt({ sheet, data }: Asked, row: number, query: Query): Error {
  const line = sheet.lines[row];
  const time = data.votes.time && sheet.cells[findColumn(sheet.headings, data.votes.time)][row];
  const choices = [...query.choices, skipping(sheet.cells[sheet.voter][row], line, undefined, time)];
  return stop("bad-vote", [{ ...query, file: sheet.rows.source.file, line, choices }]);
}

const asBlank = (text: string): Choice => ({
  label: "It is no vote",
  edits: [add(["votes", "blank"], text)],
});

/** What an answer most likely means, by its words alone. */
function likelyListOf(text: string): string | undefined {
  if (isAbstention(text)) return "abstain";
  if (NO_ANSWER.test(text)) return "blank";
  if (YES.test(text)) return "for";
  return NO.test(text) ? "against" : undefined;
}

/** Where the votes are of another kind than the question, as when an election was prepared from an empty form. */
function otherKindChoices({ sheet, data, at, columns, keyOf }: Asked): Choice[] {
  const question = data.questions[at];
  if (columns.length > 1 || data.votes.question || data.votes.topic) return [];
  const terms = termsOfColumn(sheet.cells[columns[0]], data.votes.blank);
  const { name, topic, kind, quorum, seats } = question;
  if (terms.separator && !question.separator && (kind === "approval" || kind === "ranking"))
    return [
      {
        label: `A cell holds several answers, with ${quote(terms.separator)} between them`,
        edits: [set(["questions", at, "separator"], terms.separator)],
      },
    ];
  const sides = new Set([...(question.for ?? []), ...(question.against ?? [])].map(keyOf));
  const isVotedOn = terms.answers?.some((answer) => sides.has(keyOf(answer))) ?? true;
  if (kind === "motion" ? isVotedOn : kind !== "choice" || !terms.separator) return [];
  const abstain = [...(question.abstain ?? []), ...(terms.abstain ?? [])];
  const changed = {
    name,
    topic,
    ...terms,
    abstain: [...new Map(abstain.map((answer) => [keyOf(answer), answer])).values()],
    quorum,
    seats: terms.kind === "ranking" ? undefined : seats,
    columns: question.columns,
  };
  return [
    {
      label: `The question is no ${kind}, but ${kindInWords(terms)}`,
      edits: [set(["questions", at], changed)],
    },
  ];
}

function unlistedQuery(asked: Asked, text: string): Query {
  const { data, at } = asked;
  const question = data.questions[at];
  const given = new Set(asked.columns.flatMap((column) => asked.sheet.cells[column]).map(asked.keyOf));
  const listing = (list: "for" | "against" | "answers" | "abstain", label: string): [string, Choice] => {
    const [path, others] = [["questions", at, list], question[list] ?? []];
    // The first answer of a side names the winner, so it should be one that somebody gave.
    const leads =
      (list === "for" || list === "against") && !others.some((own) => given.has(asked.keyOf(own)));
    return [list, { label, edits: [leads ? set(path, [text, ...others]) : add(path, text)] }];
  };
  const choices: [string, Choice][] = [
    ...(question.kind === "motion"
      ? [listing("for", "It is for"), listing("against", "It is against")]
      : [listing("answers", "It is a further answer")]),
    listing("abstain", "It abstains"),
    ["blank", asBlank(text)],
  ];
  const likely = likelyListOf(text);
  return {
    code: "answer",
    text: `${quote(text)} is no answer to ${quote(question.name)}, which has ${listed(answersOf(question).map(quote), 12)}.`,
    advice:
      'Mend the cell, list the answer in the meeting file, or add it to "blank" in "votes" if it means no vote.',
    choices: [
      ...choices.flatMap(([list, choice]) => (list === likely ? [{ ...choice, isGuess: true }] : [])),
      ...choices.flatMap(([list, choice]) => (list === likely ? [] : [choice])),
      ...otherKindChoices(asked),
    ],
  };
}

/** Reads answers that are written out, several to a cell or one to each of several cells. */
function textReader(asked: Asked): (texts: readonly string[], row: number) => string[][] {
  const { data, at, keyOf } = asked;
  const question = data.questions[at];
  const answers = new Map(answersOf(question).map((answer) => [keyOf(answer), answer]));
  const mostPieces = (mark: string): number =>
    Math.max(...answersOf(question).map((answer) => answer.split(mark).length));
  const longestRuns = new Map([question.separator ?? "=", "="].map((mark) => [mark, mostPieces(mark)]));

  /** An answer may hold the separator itself, so the longest run of pieces that is an answer is taken. */
  const split = (text: string, mark: string, row: number): string[][] => {
    const pieces = mark && !answers.has(keyOf(text)) ? text.replace(/^\[(.*)\]$/s, "$1").split(mark) : [text];
    const tiers: string[][] = [];
    for (let from = 0; from < pieces.length;) {
      const runTo = (to: number): string => pieces.slice(from, to).join(mark);
      let to = Math.min(pieces.length, from + (longestRuns.get(mark) ?? 1));
      while (to > from + 1 && !answers.has(keyOf(runTo(to)))) to--;
      const piece = runTo(to);
      const answer = answers.get(keyOf(piece));
      from = to;
      if (answer !== undefined) tiers.push([answer]);
      else if (question.kind === "ranking" && mark !== "=" && piece.includes("="))
        tiers.push(split(piece, "=", row).flat());
      else if (keyOf(piece) !== "") throw stopAt(asked, row, unlistedQuery(asked, piece.trim()));
    }
    return tiers;
  };
  return (texts, row) => texts.flatMap((text) => split(text, question.separator ?? "", row));
}

const ranksOrScores = ({ data, at }: Asked, why: string): Query => ({
  code: "ranks-or-scores",
  text: `The numbers of ${quote(data.questions[at].name)} may be scores and not ranks, as ${why}.`,
  advice: 'Give the question "values": "score" if higher is better, or "rank" if lower is.',
  choices: [
    { label: "Higher is better", edits: [set(["questions", at, "values"], "score")], isGuess: true },
    { label: "Lower is better", edits: [set(["questions", at, "values"], "rank")] },
  ],
});

/** Reads a column of ticks, ranks or scores for each answer. */
function markReader(asked: Asked): (texts: readonly string[], row: number) => string[][] {
  const { sheet, data, at, columns, keyOf } = asked;
  const { kind, abstain = [], answerColumns = {}, values } = data.questions[at];
  const owners = Object.keys(answerColumns);
  const [yes, no] = [data.votes.ticks?.yes, data.votes.ticks?.no].map((texts) => new Set(texts?.map(keyOf)));
  const scoring = columns.map((column) => sheet.headings[column]).find((heading) => SCORES.test(heading));

  const isTicked = (text: string, place: number, row: number): boolean => {
    if (yes.has(keyOf(text)) || no.has(keyOf(text))) return yes.has(keyOf(text));
    if (TICK.test(text) || YES.test(text) || keyOf(text) === keyOf(owners[place])) return true;
    if (NO_TICK.test(text) || NO.test(text)) return false;
    throw stopAt(asked, row, {
      code: "answer",
      text: `Is ${quote(text)} under ${quote(sheet.headings[columns[place]])} a tick?`,
      advice: `Give "votes" the key "ticks": { "yes": [${quote(text)}] }, or "no" in place of "yes".`,
      choices: [
        { label: "It is a tick", edits: [add(["votes", "ticks", "yes"], text)] },
        { label: "It is none", edits: [add(["votes", "ticks", "no"], text)] },
      ],
    });
  };

  /** Lower is better. Null where the answer is left out. */
  const placeOf = (text: string, place: number, row: number): number | null => {
    if (kind !== "ranking" || abstain.includes(owners[place])) return isTicked(text, place, row) ? 1 : null;
    const number = text === "" ? NaN : Number(withoutOrdinal(text));
    if (values === "score" && Number.isFinite(number)) return -number;
    if (NO_TICK.test(text)) return null;
    if (!(number > 0))
      throw faultAt(
        sheet,
        row,
        `${quote(text)} under ${quote(sheet.headings[columns[place]])} is no ${values ?? "rank"}. Write 1, 2, 3 …, or leave it blank.`,
      );
    if (!values && scoring) throw stopAt(asked, row, ranksOrScores(asked, `a heading is ${quote(scoring)}`));
    if (!values && number > owners.length)
      throw stopAt(asked, row, ranksOrScores(asked, `${number} is more than there are answers`));
    return number;
  };

  return (texts, row) => {
    const places = texts.map((text, place) => placeOf(text, place, row));
    return [...new Set(places.filter((place) => place !== null))]
      .sort((a, b) => a - b)
      .map((place) => owners.filter((_, own) => places[own] === place));
  };
}

/** A draft of version 3 listed N/A among the answers, and nobody was asked. */
function noAnswerQuery({ data, at }: Asked, answer: string): Query {
  return {
    code: "answer",
    text: `${quote(answer)} could win ${quote(data.questions[at].name)}, but may mean that no vote was cast.`,
    advice:
      'Move it from "answers" to "abstain", or to "blank" in "votes". A meeting of version 4 counts it as listed.',
    choices: [
      { ...asBlank(answer), edits: [remove(["questions", at, "answers"], answer), ...asBlank(answer).edits] },
    ],
  };
}

export function ballotReader(
  sheet: VoteSheet,
  data: MeetingFile,
  at: number,
  columns: readonly number[],
): BallotReader {
  const question = data.questions[at];
  const { kind, name, abstain = [], answers = [] } = question;
  const keyOf = (text: string): string =>
    data.votes.caseSensitive ? normalizeName(text) : foldCase(normalizeName(text));
  const asked = { sheet, data, at, columns, keyOf };
  const tiersIn = question.answerColumns ? markReader(asked) : textReader(asked);
  const blanks = new Set(["", ...(data.votes.blank ?? [])].map(normalizeName));
  const doubtful = data.version === 3 ? answers.filter((answer) => NO_ANSWER.test(answer)) : [];

  return (row) => {
    const texts = columns.map((column) => answerAt(sheet, column, row));
    const tiers = tiersIn(
      texts.map((text) => (blanks.has(text) ? "" : text)),
      row,
    );
    const refuse = (text: string, advice: string): Error =>
      stopAt(asked, row, { code: "answer", text, advice, choices: [] });
    const given = new Set<string>();
    for (const answer of tiers.flat()) {
      if (given.has(answer)) throw refuse(`${quote(answer)} is given twice for ${quote(name)}.`, "Keep one.");
      if (doubtful.includes(answer)) throw stopAt(asked, row, noAnswerQuery(asked, answer));
      given.add(answer);
    }
    const takesOne = kind === "motion" || kind === "choice" || abstain.some((answer) => given.has(answer));
    if (given.size > 1 && takesOne)
      throw refuse(
        `${listed([...given].map(quote))} cannot all be answers to ${quote(name)}.`,
        `Keep one${kind === "choice" ? ", or make it an approval" : ""}.`,
      );
    if (given.size === 0) return null;
    return kind === "ranking" ? tiers : [answersOf(question).filter((answer) => given.has(answer))];
  };
}

/** Different ballots get different texts. */
export function ballotText(ballot: Ballot, kind: QuestionData["kind"]): string {
  const plain = (answer: string): string =>
    kind === "motion" || kind === "choice" || !/[,=>"]/.test(answer)
      ? normalizeName(answer)
      : JSON.stringify(normalizeName(answer));
  return ballot.map((tier) => tier.map(plain).join(kind === "ranking" ? " = " : ", ")).join(" > ");
}
