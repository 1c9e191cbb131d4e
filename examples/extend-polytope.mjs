// Inspect the polytope, then add a budget and an objective of one's own.
import { fileURLToPath } from "node:url";
import { convert, formatModel, formulate, inspect, readElection } from "popular-branchings";

const election = await readElection(fileURLToPath(new URL("committee.csv", import.meta.url)));

const { count, dimension, facets } = await inspect(election, { facets: true });
console.log(`${count} popular branchings, in a polytope of dimension ${dimension}. Its facets:`);
for (const { text } of facets.filter(({ role }) => role === "facet")) console.log(`  ${text}`);

// As few delegations straight to Hana as a budget of 13 allows.
const face = await formulate(election, "face");
const costs = convert(election).delegations.map((delegation) => ({
  ...delegation,
  coefficient: delegation.cost,
}));
face.addRow({ terms: costs, relation: "<=", rhs: 13, meaning: "the budget" });
face.setObjective(({ delegate }) => (delegate === "Hana" ? 1 : 0));

// The budget cuts through the polytope, so the LP's optimum is a mix of branchings.
const relaxed = await face.solve();
const whole = await face.solve({ integer: true });
console.log(`LP: ${relaxed.objective}. In integers: ${whole.objective}, popular: ${whole.popular}.`);

const lines = formatModel(face.model(), "lp").split("\n");
console.log(`As an LP file it has ${lines.length} lines.`);
