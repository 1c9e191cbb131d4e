import { someOf } from "../../election/build/typos.js";
import type { Election } from "../../election/data/election.js";
import type { Poll } from "../data/poll.js";
import { decisionOf } from "../results/decision.js";
import { set, type Query } from "../io/meeting/queries.js";
import type { Rational } from "../../math/exact/rational.js";
import { InputError } from "../../runtime/errors.js";
import { quote } from "../../runtime/text.js";

/**
 * A meeting of version 3 without stakes gives a vote to anyone who casts one. Where its delegations seem to list all
 * members, that is a guess, so it may not decide.
 * Nobody delegates to such a stranger, so the others' weights are the same without them.
 */
export function refuseDecidingStrangers(
  electorate: Election,
  poll: Poll,
  weights: readonly Rational[],
): void {
  const { strangers = [] } = poll;
  if (strangers.length === 0) return;
  const without = [...weights];
  for (const name of strangers) without[electorate.voterNamed(name)] = 0;
  const [counted, otherwise] = [weights, without].map((own) =>
    JSON.stringify(decisionOf(electorate, poll, own, {}).winners.toSorted()),
  );
  if (counted === otherwise) return;
  const from = (...tables: string[]) => [set(["version"], 4), set(["members"], { from: tables })];
  const query: Query = {
    code: "roll",
    text: `The votes of ${someOf(strangers)} decide ${quote(poll.question ?? "")}, and no other file says that they may vote.`,
    advice:
      'Give the meeting "version": 4, and "members": { "file": … } for a roll, or "members": { "from": ["delegates", "votes"] } if whoever voted is a member.',
    choices: [
      { label: "Whoever voted is a member", edits: from("delegates", "votes") },
      { label: "Only those in the delegations are", edits: from("delegates") },
    ],
  };
  throw Object.assign(new InputError(`${query.text} ${query.advice}`, { code: "unknown-name" }), {
    queries: [query],
  });
}
