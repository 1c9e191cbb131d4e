import { applyChoice, openMeeting, queriesOf, tally, verify } from "../../src/index.ts";

/** A meeting on these files' texts. `votes` and `stakes` add to their entries. */
export function meetingOn(
  { delegates = "voter,delegate\n", ballots, shares },
  questions,
  { votes, stakes, ...settings } = {},
) {
  const data = {
    version: 3,
    delegates: { file: "d" },
    votes: { file: "v", ...votes },
    ...(shares && { stakes: { file: "s", ...stakes } }),
    questions,
    ...settings,
  };
  return openMeeting(
    JSON.stringify(data, null, 1),
    { d: delegates, v: ballots, s: shares },
    { file: "m.json" },
  );
}

/** The first question's result, once it has been verified as a saved one. */
export async function decided(meeting) {
  const result = JSON.parse(JSON.stringify(await tally(await meeting)));
  const { valid, reason } = verify(await meeting, result);
  if (!valid) throw new Error(reason);
  return result.questions[0];
}

/** Votes and stakes from [stake, answer] pairs. An empty answer is someone who stayed away. */
export const blocs = (pairs) => ({
  ballots: `voter,vote\n${pairs.map(([, answer], at) => `v${at},"${answer}"`).join("\n")}`,
  shares: `voter,stake\n${pairs.map(([stake], at) => `v${at},${stake}`).join("\n")}`,
  delegates: `voter,delegate\n${pairs.map((_, at) => `v${at},`).join("\n")}`,
});

export const MOTION = { name: "Roof", kind: "motion", for: ["Yes"], against: ["No"], abstain: ["Abstain"] };

/** A draft with every guess accepted. */
export const confirmed = (data) => ({ ...data, confirm: undefined });

/** Counts a meeting, and answers whatever stops it: by the choice whose label fits, or else by the likely one. */
export async function countAnswering(data, files, label = /^$/, roundsLeft = 8) {
  try {
    return await tally(await openMeeting(data, files));
  } catch (error) {
    const [query] = queriesOf(error);
    const choice =
      query?.choices.find((own) => label.test(own.label)) ?? query?.choices.find(({ isGuess }) => isGuess);
    if (!choice || roundsLeft === 0) throw error;
    return countAnswering(applyChoice(data, query, choice), files, label, roundsLeft - 1);
  }
}
