// node bench/warm-solve.mjs POLYTOPE BALLOTS PEOPLE DEPARTMENTS ROW… prints the seconds of a formulation's first solve, and of
// the next, after the budget with the largest dual is cut by 1%.
import { formulate, readElection } from "../dist/index.js";

const [polytope, ballots, people, departments, ...subjectTo] = process.argv.slice(2);
const election = await readElection(ballots, {
  columns: { attributes: ["hours"] },
  people,
  tables: { departments },
});
const formulation = await formulate(election, polytope, { subjectTo });
const numberOf = (fraction) =>
  fraction
    .split("/")
    .map(Number)
    .reduce((top, bottom) => top / bottom);

async function timedSolve() {
  const started = performance.now();
  const { status, rows } = await formulation.solve();
  if (status !== "optimal") throw new Error(`The LP is ${status}.`);
  return { seconds: (performance.now() - started) / 1000, rows };
}

const first = await timedSolve();
const [{ name, rhs }] = first.rows
  .filter(({ family }) => family === "budget")
  .toSorted((a, b) => numberOf(a.dual) - numberOf(b.dual));
formulation.setRhs(name, (0.99 * numberOf(rhs)).toFixed(2));
console.log(first.seconds, (await timedSolve()).seconds);
