// The tour of `npm start`. Each stop prints a command and then runs it, on the examples beside this file.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const PACKAGE = fileURLToPath(new URL("..", import.meta.url));

const STOPS = [
  {
    title: "The cheapest popular branching",
    lead: "Nine members of a committee rank their delegates, and each delegation has a cost.",
    command: "solve examples/committee.csv --minimize cost",
  },
  {
    title: "A popular lottery",
    lead: "For these four voters every branching loses a vote to some other. A lottery over branchings does not.",
    command: "lottery examples/four-voters.csv --minimize rank",
  },
  {
    title: "The polytope",
    lead: "The committee's popular branchings are the vertices of a polytope. These are its facets.",
    command: "inspect examples/committee.csv --facets",
  },
];

for (const [index, { title, lead, command }] of STOPS.entries()) {
  console.log(`\n== ${index + 1}. ${title} ==\n${lead}\n\n$ popbranch ${command}`);
  const { status } = spawnSync(process.execPath, ["dist/cli/main.js", ...command.split(" ")], {
    cwd: PACKAGE,
    stdio: "inherit",
  });
  if (status !== 0) process.exit(status ?? 1);
}

console.log("\nTry them on a file of your own, with `npx popbranch`. Its --help lists the other commands.");
