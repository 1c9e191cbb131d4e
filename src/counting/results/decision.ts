import { formatFraction } from "../../math/exact/notation.js";
import { add, divide, multiply, sum, type Rational } from "../../math/exact/rational.js";
import { stakeOfAll } from "../../election/data/branching.js";
import type { Election } from "../../election/data/election.js";
import { totalStake } from "../../election/data/electorate.js";
import { ballotOf, lostStake, measureByWeights, type Poll } from "../data/poll.js";
import { approval } from "../data/questions/approval.js";
import { choice } from "../data/questions/choice.js";
import { motion } from "../data/questions/motion.js";
import {
  byTotal,
  NO_STAKE,
  reaches,
  type Kind,
  type Measure,
  type Procedure,
} from "../data/questions/procedure.js";
import { ranking } from "../data/questions/ranking.js";
import type { Fraction } from "../../election/results/common.js";
import type { QuestionResult } from "./count.js";

const KINDS: Record<Procedure["kind"], Kind> = { motion, choice, approval, ranking };

/** The fields of a question's result that follow from the weights and their bounds. */
export type Decision = Pick<
  QuestionResult,
  | "totals"
  | "winners"
  | "decided"
  | "unrepresented"
  | "turnout"
  | "procedure"
  | "quorate"
  | "passed"
  | "tied"
  | "method"
  | "pairwise"
>;

/**
 * Decides a question by the stake units that each voter casts. With `isRough` they only come close to all the
 * represented stake. `bounds` measures every count that the rule could have given.
 */
export function decisionOf(
  electorate: Election,
  poll: Poll,
  weights: readonly Rational[],
  { isRough = false, bounds }: { isRough?: boolean; bounds?: Measure },
): Decision {
  const { procedure = { kind: "choice" } } = poll;
  const kind = KINDS[procedure.kind];
  const inStake = (units: Rational): Fraction => formatFraction(multiply(units, electorate.stakeUnit));
  const represented = isRough ? totalStake(electorate) : sum(weights);
  const lost = lostStake(electorate, [represented]);
  const turnout = { represented, all: add(represented, divide(lost, electorate.stakeUnit)) };
  const ballots = Array.from(new Set(poll.votes.values()), (text) => ballotOf(poll, text));
  const measure = measureByWeights(electorate, poll, weights);
  const totals = kind.totals(procedure, measure, ballots);
  const ranges = bounds && kind.totals(procedure, bounds, ballots);
  const quorate = procedure.quorum === undefined || reaches(represented, turnout.all, procedure.quorum);
  const verdict = kind.decide(procedure, totals, measure, turnout);
  const { passed, tied, pairwise } = verdict;
  const listed = [procedure.answers, procedure.for, procedure.against].flatMap((answers = []) =>
    answers.map((answer) => [answer, NO_STAKE] as const),
  );
  return {
    totals: byTotal(new Map([...listed, ...totals])).map(([vote, { least }]) => {
      const range = ranges && (ranges.get(vote) ?? NO_STAKE);
      return {
        vote,
        weight: inStake(least),
        least: range ? inStake(range.least) : null,
        most: range ? inStake(range.most) : null,
      };
    }),
    winners: quorate && ballots.length > 0 ? verdict.winners : [],
    decided:
      bounds && ranges ? !quorate || kind.isCertain(procedure, verdict, ranges, bounds, turnout) : null,
    ...(poll.procedure && { procedure, quorate }),
    ...(passed !== undefined && { passed: passed && quorate }),
    ...(quorate && tied && poll.procedure && { tied }),
    ...(pairwise && { method: "schulze-winning-votes", pairwise: pairwise.map((row) => row.map(inStake)) }),
    unrepresented: formatFraction(lost),
    turnout: {
      voters: poll.votes.size,
      stake: inStake(stakeOfAll(electorate, Array.from(poll.votes.keys(), electorate.voterNamed))),
    },
  };
}
