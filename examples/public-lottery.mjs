// A draw that anyone can check, for an election with no popular branching.
import { fileURLToPath } from "node:url";
import { lottery, readElection, verify } from "popular-branchings";

const election = await readElection(fileURLToPath(new URL("four-voters.csv", import.meta.url)));

// 1. Publish the lottery before anyone can know the seed.
const published = await lottery(election, { minimize: "rank" });
for (const { voter, delegate, probability } of published.marginals) {
  console.log(`${voter} → ${delegate ?? "(direct)"} with probability ${probability}`);
}

// 2. Draw with a seed that nobody controls, such as dice rolled at the meeting.
const drawn = await lottery(election, { minimize: "rank", draw: "dice: 3 6 1 4 4 2 5 1" });
console.log(
  "Drawn:",
  drawn.branching.map(({ voter, delegate }) => `${voter} → ${delegate ?? "(direct)"}`).join(", "),
);

// 3. A sceptic holds the announced draw against the published lottery and the seed.
const { valid, checked } = verify(election, drawn, { published, draw: drawn.seed, strict: true });
console.log(`Valid: ${valid} (${checked.join("; ")})`);
