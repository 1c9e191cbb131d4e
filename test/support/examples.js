import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** Ballots as { voter: [first choice, second choice …] }; a list in place of a choice is a tie. */
export function ranked(ballots) {
  const delegations = Object.entries(ballots).flatMap(([voter, choices]) =>
    choices.flatMap((tier, at) => [tier].flat().map((delegate) => ({ voter, delegate, rank: at + 1 }))),
  );
  return { version: 1, voters: Object.keys(ballots), delegations };
}

export const FOUR_VOTERS = ranked({ a: ["b", "c"], b: ["a", "d"], c: ["d", "a"], d: ["c", "b"] });

/** "a>b b>" is a delegation from a to b, and b's direct vote. */
export const choices = (text) =>
  text
    .split(" ")
    .map((pair) => pair.split(">"))
    .map(([voter, delegate]) => ({ voter, delegate: delegate || null }));

export const AWKWARD_NAMES = [
  '</script><img src=x onerror="window.pwned=1">',
  "a\\\"b, &amp; 'c'",
  "=SUM(A1)",
  "__proto__",
  "Zoë 王\nEnd",
  "\u001b[31mred\u009b",
  "1e5",
  "x".repeat(400),
];

/** Each lists the next two, round a circle. */
export const circleOf = (names) => ({
  voters: names,
  delegations: names.flatMap((voter, at) =>
    [1, 2].map((rank) => ({ voter, delegate: names[(at + rank) % names.length], rank })),
  ),
});

/** An election in the JSON format as { voter: [first tier, second tier …] }. */
export function tiersOf({ voters, delegations }) {
  const ballots = Object.fromEntries(voters.map((voter) => [voter.name ?? voter, []]));
  for (const { voter, delegate, rank } of delegations) {
    if (delegate === null) continue;
    ballots[voter][rank - 1] ??= [];
    ballots[voter][rank - 1].push(delegate);
  }
  return ballots;
}

/** What `npm start` must show, in this order. */
export const TOUR = /total cost is 11[^]*by GLPK.*cross-checked[^]*expected sum of ranks is 7[^]*7 facets/;
