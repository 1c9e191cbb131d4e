import { SpelledTexts } from "../../election/build/spelled-texts.js";
import { isAbstention } from "../../election/build/votes.js";
import { SIMPLE_MAJORITY } from "../../election/data/questions/motion.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { byText, listed, quote } from "../../runtime/text.js";
import { piecesOf } from "../read/ballots/lists.js";
import { withoutOrdinal } from "../read/cells/numbers.js";
import { NO_TICK } from "../read/layouts/column-content.js";
import { nameOfColumn } from "../read/layouts/side-table.js";
import { separatorIn, type ColumnGuess } from "../read/votes/guess-columns.js";
import type { VoteSheet } from "../read/votes/sheet.js";
import type { QuestionData } from "./schema.js";

const FOR =
  /^(yes|y|for|aye|yea|yay|agree|approve|accept|in favou?r|ja|dafür|oui|pour|sí|si|sì|sim|a favor|favorevole|voor|tak|да|за)\.?$/iu;
const AGAINST =
  /^(no|n|against|nay|disagree|reject|oppose|nein|dagegen|non|contre|não|en contra|contra|contrario|nee|tegen|nej|nei|nie|нет|против)\.?$/iu;

export function draftQuestions(
  sheet: VoteSheet,
  guess: ColumnGuess,
): { question: QuestionData; comments: string[] }[] {
  const groups = new Map<string, { name: string; topic: string; rows: number[] }>();
  sheet.lines.forEach((_, row) => {
    const [name, topic] = [guess.question, guess.topic].map((column) => sheet.cells[column]?.[row] ?? "");
    const key = foldCase(`${name}\0${topic}`);
    if (!groups.get(key)?.rows.push(row)) groups.set(key, { name, topic, rows: [row] });
  });
  return [...groups.values()].flatMap(({ name, topic, rows }) =>
    guess.questions.map((own) => {
      const lists = rows.map((row) =>
        own.columns.map((column) =>
          sheet.cells[column][row].replace(/^NA$/, guess.blankNa.has(column) ? "" : "NA"),
        ),
      );
      const headings = own.columns.map((column) => nameOfColumn(sheet.headings, column));
      const isPlaced =
        own.answers ||
        headings.length > 1 ||
        (own.name !== "" && headings[0] !== own.name && normalizeName(headings[0]) !== own.name);
      const { comments, ...terms } = termsFor(lists, own.answers);
      const question: QuestionData = {
        name: name || own.name || topic || "Vote",
        topic: topic || undefined,
        ...terms,
        ...(isPlaced &&
          (own.answers
            ? { answerColumns: Object.fromEntries(own.answers.map((answer, at) => [answer, headings[at]])) }
            : { columns: headings })),
      };
      return { question, comments };
    }),
  );
}

/** A question's kind and answers, from each row's cells. `owners` are the answers, where each has its own column. */
function termsFor(
  rows: readonly (readonly string[])[],
  owners?: readonly string[],
): Omit<QuestionData, "name"> & { comments: string[] } {
  const separator = owners ? undefined : separatorIn([...new Set(rows.flat().filter(Boolean))])?.mark;
  const ballots = rows
    .map((cells) =>
      owners
        ? owners.filter((_, at) => !NO_TICK.test(cells[at]))
        : cells.flatMap((text) =>
            separator ? piecesOf(text.replace(/^\[(.*)\]$/s, "$1"), separator) : text ? [text] : [],
          ),
    )
    .filter(({ length }) => length > 0);
  const spelled = new SpelledTexts();
  const counts = new Map<string, number>((owners ?? []).map((answer) => [spelled.keyOf(answer), 0]));
  for (const key of ballots.flat().map((answer) => spelled.keyOf(answer)))
    counts.set(key, (counts.get(key) ?? 0) + 1);
  const given = Array.from(counts.keys(), (key) => spelled.textOf(key)).sort(byText);
  const [abstain, answers] = [given.filter(isAbstention), given.filter((answer) => !isAbstention(answer))];
  const seen = `Saw ${
    listed(
      given.map((answer) => `${quote(answer)} (${counts.get(foldCase(answer))})`),
      12,
    ) || "no answer"
  }.`;
  const common = abstain.length > 0 ? { abstain } : {};
  const isSingle = ballots.every(({ length }) => length === 1);
  if (isSingle && answers.every((answer) => FOR.test(answer) || AGAINST.test(answer))) {
    const [inFavour, against] = [
      answers.filter((answer) => FOR.test(answer)),
      answers.filter((answer) => AGAINST.test(answer)),
    ];
    return {
      kind: "motion",
      for: inFavour.length > 0 ? inFavour : ["Yes"],
      against: against.length > 0 ? against : ["No"],
      ...common,
      majority: SIMPLE_MAJORITY,
      comments: [
        seen,
        'CHECK: the majority, such as ">=2/3", and whether it needs a "quorum", such as ">=25%".',
      ],
    };
  }
  if (isSingle)
    return {
      kind: "choice",
      answers,
      ...common,
      comments: [
        seen,
        'CHECK: add answers that nobody gave, and "seats" or a "quorum" if there are any. A yes or no is a "motion".',
      ],
    };
  const isRanked =
    separator === ">" ||
    (owners
      ? rows.flat().some((text) => Number(withoutOrdinal(text)) > 1)
      : ballots.length > 1 &&
        ballots
          .filter(([first]) => !abstain.includes(first))
          .every(({ length }) => length === answers.length));
  return {
    kind: isRanked ? "ranking" : "approval",
    answers,
    ...common,
    separator,
    comments: [
      seen,
      `CHECK: ballots hold several answers. In a "ranking" their order counts; in an "approval" it does not, and it may have "seats".`,
    ],
  };
}
