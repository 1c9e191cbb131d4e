// The cheapest popular branching, and what it costs to limit one member's power.
import { fileURLToPath } from "node:url";
import { readElection, solve, verify } from "popular-branchings";

const election = await readElection(fileURLToPath(new URL("committee.csv", import.meta.url)));

function show(title, result) {
  const power = result.weights.map(({ voter, weight }) => `${voter} ${weight}`).join(", ");
  console.log(`${title}: cost ${result.value}; votes: ${power}; valid: ${verify(election, result).valid}`);
}

show("Cheapest", await solve(election));
show("At most 6 votes each", await solve(election, { maxWeight: 6 }));

const { status, conflict } = await solve(election, { forbid: [{ voter: "Gus", delegate: "Hana" }] });
console.log(`Without Gus → Hana: ${status}, because of ${JSON.stringify(conflict)}`);
