import type { Ballot } from "../../election/data/questions/procedure.js";
import { foldCase, normalizeName } from "../../runtime/names.js";
import { listed, quote } from "../../runtime/text.js";
import { withoutOrdinal } from "../read/cells/numbers.js";
import { NO_TICK, TICK } from "../read/layouts/column-content.js";
import { answerAt, faultAt, type VoteSheet } from "../read/votes/sheet.js";
import { answersOf } from "./document.js";
import type { MeetingFile, QuestionData } from "./schema.js";

/** Gives the reader of one question's cells in a row, which answers null for no vote. `columns` go with its answers, if each has its own. */
export function ballotReader(
  sheet: VoteSheet,
  question: QuestionData,
  columns: readonly number[],
  { caseSensitive, blank = [] }: MeetingFile["votes"],
): (row: number) => Ballot | null {
  const { kind, name, separator, abstain = [], answerColumns } = question;
  const keyOf = (text: string): string =>
    caseSensitive ? normalizeName(text) : foldCase(normalizeName(text));
  const listedAnswers = new Map(answersOf(question).map((answer) => [keyOf(answer), answer]));
  const blanks = new Set(["", ...blank].map(normalizeName));
  const owners = Object.keys(answerColumns ?? {});

  /** An answer may hold the separator itself, so the longest run of pieces that is an answer is taken. */
  const split = (text: string, mark: string, row: number): string[][] => {
    const pieces =
      mark && !listedAnswers.has(keyOf(text)) ? text.replace(/^\[(.*)\]$/s, "$1").split(mark) : [text];
    const tiers: string[][] = [];
    for (let from = 0, to = pieces.length; from < pieces.length; to = pieces.length) {
      while (to > from + 1 && !listedAnswers.has(keyOf(pieces.slice(from, to).join(mark)))) to--;
      const piece = pieces.slice(from, (from = to)).join(mark);
      const answer = listedAnswers.get(keyOf(piece));
      if (answer !== undefined) tiers.push([answer]);
      else if (kind === "ranking" && mark !== "=" && piece.includes("="))
        tiers.push(split(piece, "=", row).flat());
      else if (keyOf(piece) !== "")
        throw faultAt(
          sheet,
          row,
          `${quote(piece.trim())} is no answer to ${quote(name)}, which has ${listed(answersOf(question).map(quote), 12)}. Mend the cell, or list it in the meeting file.`,
        );
    }
    return tiers;
  };

  const fromMarks = (texts: readonly string[], row: number): string[][] => {
    const places = texts.map((text, at) => {
      const place =
        kind === "ranking" && !abstain.includes(owners[at])
          ? Number(withoutOrdinal(text))
          : Number(TICK.test(text) || keyOf(text) === keyOf(owners[at]));
      if (place > 0 || NO_TICK.test(text)) return place || 0;
      throw faultAt(
        sheet,
        row,
        `${quote(text)} under ${quote(sheet.headings[columns[at]])} is no ${kind === "ranking" ? "rank. Write 1, 2, 3 …" : "tick. Write x"}, or leave it blank.`,
      );
    });
    return [...new Set(places.filter(Boolean))]
      .sort((a, b) => a - b)
      .map((place) => owners.filter((_, at) => places[at] === place));
  };

  return (row) => {
    const texts = columns
      .map((column) => answerAt(sheet, column, row))
      .map((text) => (blanks.has(text) ? "" : text));
    const tiers = answerColumns
      ? fromMarks(texts, row)
      : texts.flatMap((text) => split(text, separator ?? "", row));
    const all = tiers.flat();
    const twice = all.find((answer, at) => all.indexOf(answer) < at);
    if (twice !== undefined)
      throw faultAt(sheet, row, `${quote(twice)} is given twice for ${quote(name)}. Keep one.`);
    if (
      all.length > 1 &&
      (kind === "motion" || kind === "choice" || all.some((answer) => abstain.includes(answer)))
    )
      throw faultAt(
        sheet,
        row,
        `${listed(all.map(quote))} cannot all be answers to ${quote(name)}. Keep one${kind === "choice" ? ", or make it an approval" : ""}.`,
      );
    return all.length === 0
      ? null
      : kind === "ranking"
        ? tiers
        : [answersOf(question).filter((answer) => all.includes(answer))];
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
