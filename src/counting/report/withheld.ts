import type { Poll } from "../data/poll.js";
import type { QuestionResult } from "../results/count.js";
import { foldCase, isAddress } from "../../runtime/names.js";

const wordsOfName = (text: string): string[] => foldCase(text.replace(/@.*/, "")).match(/\p{L}{3,}/gu) ?? [];

/**
 * A question's result without any answer that may be a voter's own name or address, as it would be if a column of those
 * had been taken for a question. An answer that several gave, or that a meeting lists, is nobody's own.
 */
export function withoutOwnAnswers(question: QuestionResult, { votes, procedure }: Poll): QuestionResult {
  const givenBy = new Map<string, string | null>();
  for (const [voter, vote] of votes) givenBy.set(vote, givenBy.has(vote) ? null : voter);
  const allDiffer = votes.size > 2 && givenBy.size === votes.size;
  const listedAnswers = [procedure?.answers, procedure?.for, procedure?.against].flat();
  const isOwn = (answer: string): boolean => {
    const voter = givenBy.get(answer);
    if (isAddress(answer)) return typeof voter === "string" || !listedAnswers.includes(answer);
    if (typeof voter !== "string") return false;
    const isOwnName =
      foldCase(answer) === foldCase(voter) ||
      wordsOfName(answer).some((word) => wordsOfName(voter).includes(word));
    return listedAnswers.includes(answer)
      ? isOwnName && givenBy.size === votes.size && votes.size > 1
      : allDiffer || isOwnName;
  };
  const masks = new Map(
    question.totals
      .map(({ vote }) => vote)
      .filter(isOwn)
      .map((answer, at) => [answer, `withheld ${at + 1}`]),
  );
  const masked = (answer: string): string => masks.get(answer) ?? answer;
  const own = question.procedure;
  return {
    ...question,
    totals: question.totals.map((total) => ({ ...total, vote: masked(total.vote) })),
    winners: question.winners.map(masked),
    tied: question.tied?.map(masked),
    procedure: own && {
      ...own,
      answers: own.answers?.map(masked),
      for: own.for?.map(masked),
      against: own.against?.map(masked),
    },
  };
}
