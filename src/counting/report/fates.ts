import { stakeText } from "../../election/build/data.js";
import type { Poll } from "../data/poll.js";
import type { Fraction } from "../../election/results/common.js";
import type { QuestionResult, TallyResult } from "../results/count.js";
import { textCell } from "../../io/write/csv.js";
import { formatDecimal, fractionValue } from "../../math/exact/notation.js";
import { byText } from "../../runtime/text.js";
import { LOSSES, lostVotes } from "../../report/lost-votes.js";
import { mixText, splitsOf, type Mix } from "./splits.js";

/** What became of one voter's vote on one question. */
interface Fate {
  readonly voter: string;
  readonly stake: string;
  /** `split`: chance, or an average, shares it among several who voted. */
  readonly status: "voted" | "delegated" | "split" | "lost";
  /** The next step; for a split vote, each that it may take. */
  readonly delegates: readonly string[];
  readonly caster?: string;
  readonly vote?: string;
  /** For one who voted: all that they cast. */
  readonly weight?: Fraction;
  /** Why it was lost, or split. */
  readonly reason?: string;
  /** In an even count: the share that each delegate got, where there are several, and that each answer got. */
  readonly shares?: Mix;
  readonly mix?: Mix;
}

const FIRST_CHOICE_FAILS = "their first choice leads to nobody who voted";

/** For every voter, by name. */
export function fatesOf(poll: Poll, result: QuestionResult): Fate[] {
  const electorate = poll.electorate();
  const { whole = electorate } = electorate;
  const next = new Map<string, Set<string>>();
  for (const { voter, delegate } of result.branching ??
    result.marginals ??
    result.parts?.flatMap(({ outcomes }) => outcomes.flatMap(({ delegations }) => delegations)) ??
    [])
    if (delegate !== null) next.set(voter, (next.get(voter) ?? new Set<string>()).add(delegate));
  const casters = new Map<string, string | undefined>([
    ...(result.casters ?? []).map(({ voter, caster }) => [voter, caster] as const),
    ...Array.from(poll.votes.keys(), (voter) => [voter, voter] as const),
  ]);
  const casterOf = (voter: string): string | undefined => {
    const trail: string[] = [];
    for (; !casters.has(voter) && next.get(voter)?.size === 1; [voter] = next.get(voter) ?? [])
      trail.push(voter);
    for (const passed of trail) casters.set(passed, casters.get(voter));
    return casters.get(voter);
  };
  const weights = new Map(result.weights.map(({ voter, exactWeight }) => [voter, exactWeight]));
  const reasons = new Map(lostVotes(electorate).map(({ voter, reason }) => [voter, LOSSES[reason]]));
  const splitOf = result.marginals && splitsOf(electorate, poll, result.marginals);
  return whole.names
    .map((voter, at): Fate => {
      const own = { voter, stake: stakeText(whole, at), delegates: [...(next.get(voter) ?? [])] };
      const caster = casterOf(voter);
      if (caster !== undefined)
        return {
          ...own,
          status: caster === voter ? "voted" : "delegated",
          caster,
          vote: poll.votes.get(caster),
          weight: weights.get(voter),
        };
      if (reasons.has(voter) || result.branching)
        return { ...own, status: "lost", reason: reasons.get(voter) ?? FIRST_CHOICE_FAILS };
      if (!splitOf) return { ...own, status: "split" };
      const { shares, mix, reason } = splitOf(electorate.voterNamed(voter));
      return {
        ...own,
        status: "split",
        mix,
        ...(shares.size > 1 ? { shares, reason } : { reason: "a delegate further on split it" }),
      };
    })
    .sort((a, b) => byText(a.voter, b.voter));
}

const decimalOf = (fraction: Fraction): string =>
  formatDecimal(fractionValue(fraction)).replace(/(\.\d{9})\d{70,}$/, "$1");

/** A row a voter and question. */
export function* writeFatesCsv(
  polls: readonly Poll[],
  { questions }: Pick<TallyResult, "questions">,
  withHeader = true,
): Generator<string> {
  if (withHeader) yield "question,voter,stake,status,delegate,cast by,vote,weight,reason\n";
  for (const [index, poll] of polls.entries()) {
    for (const fate of fatesOf(poll, questions[index])) {
      const {
        voter,
        stake,
        status,
        delegates,
        shares,
        mix,
        caster = "",
        vote = "",
        weight,
        reason = "",
      } = fate;
      const cells = [
        poll.question ?? "",
        voter,
        stake,
        status,
        shares ? mixText(shares, "to ") : delegates.join("; "),
        caster,
        mix ? mixText(mix) : vote,
        weight ? decimalOf(weight) : "",
        reason,
      ];
      yield `${cells.map(textCell).join()}\n`;
    }
  }
}
