// One reader for every file that holds a plan: our own CSV and JSON, and other solvers' solutions.
import { delegationOf } from "../election/data/delegations.js";
import type { Election } from "../election/data/election.js";
import { parseDelegations } from "../io/read/ballots/delegation-list.js";
import type { Content, ReadOptions } from "../io/read/options.js";
import type { NamedValue, SolverOutput } from "../io/read/solutions.js";
import {
  formatFraction,
  nearbyFraction,
  parseDecimal,
  parseRational,
  toNumber,
} from "../math/exact/notation.js";
import { equal, type Rational } from "../math/exact/rational.js";
import { Labels } from "../methods/formulations/option-model.js";
import { InputError, type Place } from "../runtime/errors.js";
import { nearestName } from "../runtime/nearest.js";
import { counted, quote } from "../runtime/text.js";
import type { PlacedBranching } from "./branching-input.js";
import { asElection, type ElectionInput } from "./input.js";
import type { Share } from "./point-input.js";

/** How to read a solution's file. */
export type SolutionOptions = Pick<ReadOptions, "file" | "encoding">;

/** An option's value in a solution, and where it stands. */
interface Mass {
  readonly option: number;
  readonly value: Rational;
  readonly written: NamedValue;
}

/** Solvers call a value whole if it is this near. */
const INTEGRALITY = 1e-5;
/** glpsol prints six digits. */
const SUM_TOLERANCE = 1e-4;

/**
 * Reads a branching for `audit`, or for the `start` of a search: what CBC, HiGHS, SCIP or `glpsol -o` wrote for a model
 * of this election, any file of its variables' names and values, CSV with `voter,delegate`, or a result's JSON.
 *
 * @example
 * const election = await readElection("examples/three-friends.csv");
 * const plan = await parseSolution(election, "x_Ada_Ben 1\nx_Ben_Cleo 1\nx_Cleo 1");
 * console.log((await audit(election, plan)).popular); // true
 */
export async function parseSolution(
  input: ElectionInput,
  content: Content,
  options: SolutionOptions = {},
): Promise<PlacedBranching> {
  const read = await parseDelegations(content, "branching", options);
  if ("delegations" in read) return { branching: read.delegations, placeOf: read.placeOf };
  const election = await asElection(input);
  const placeOf = ({ line }: NamedValue): Place => ({ file: options.file, line });
  const chosen = massesIn(election, read, options.file).filter(({ value, written }) => {
    if (Math.min(Math.abs(toNumber(value)), Math.abs(toNumber(value) - 1)) <= INTEGRALITY)
      return toNumber(value) > 0.5;
    throw new InputError(
      `${written.name} is ${written.value}, so this point is no branching. Solve a model that was written with the option integer, or give it to inspect as its point.`,
      { ...placeOf(written), code: "bad-branching" },
    );
  });
  return {
    branching: chosen.map(({ option }) => delegationOf(election, option)),
    placeOf: (index) => (chosen[index] ? placeOf(chosen[index].written) : { file: options.file }),
    writer: read.writer,
  };
}

/**
 * Reads a point for `inspect` from the same files; CSV then needs a column `probability`. A solver's rounded value,
 * such as 0.333333, becomes the simplest fraction that rounds to it.
 *
 * @example
 * const election = await readElection("examples/three-friends.csv");
 * const point = await parsePoint(election, "x_Ada_Ben 0.333333\nx_Ada_Cleo 0.666667\nx_Ben_Cleo 1\nx_Cleo 1");
 * console.log(point[0].probability); // 1/3
 */
export async function parsePoint(
  input: ElectionInput,
  content: Content,
  options: SolutionOptions = {},
): Promise<Share[]> {
  const read = await parseDelegations(content, "marginals", options);
  if ("delegations" in read)
    return read.delegations.map((share, index) => {
      if (share?.probability === undefined)
        throw new InputError("A point needs a probability for each delegation. Add that column.", {
          ...read.placeOf(index),
          code: "missing-column",
        });
      return { ...share, probability: share.probability, placeOf: () => read.placeOf(index) };
    });
  const election = await asElection(input);
  return massesIn(election, read, options.file).map(({ option, value, written }) => ({
    ...delegationOf(election, option),
    probability: formatFraction(unrounded(value, written.value)),
    placeOf: () => ({ file: options.file, line: written.line }),
  }));
}

/** A decimal of five places or fewer is meant as it stands. */
function unrounded(value: Rational, text: string): Rational {
  const places = parseDecimal(text)?.places ?? 0;
  return places < 6 ? value : nearbyFraction(toNumber(value), Math.max(1e-9, 0.6 * 10 ** -places));
}

/** The values of the options' variables. A model's other variables, such as its flows, follow from those. */
function massesIn(election: Election, { writer, values }: SolverOutput, file: string | undefined): Mass[] {
  const labels = new Labels(election);
  const options = new Map(Array.from(election.voter, (_, option) => [labels.variable(option), option]));
  const masses = new Map<number, Mass>();
  for (const written of values.filter(({ name }) => name.startsWith("x_"))) {
    const { name, line } = written;
    const [option, value] = [options.get(name), parseRational(written.value)];
    if (option === undefined) {
      const nearest = nearestName(name, options.keys());
      throw new InputError(
        `${quote(name)} is no variable of this election${nearest ? `; the nearest is ${nearest}` : ""}. Is this the solution of another model? Read the election just as for the export.`,
        { file, line, code: "unknown-name", choices: nearest ? [nearest] : undefined },
      );
    }
    if (value === null)
      throw new InputError(`The value ${quote(written.value)} of ${name} is no number.`, {
        file,
        line,
        code: "bad-number",
      });
    if (!equal(masses.get(option)?.value ?? value, value))
      throw new InputError(`${name} is given twice, with other values. Keep one solution in the file.`, {
        file,
        line,
        code: "duplicate",
      });
    masses.set(option, { option, value, written });
  }
  if (masses.size === 0 && election.voterCount > 0)
    throw new InputError(
      `This solution by ${writer} has none of our variables, such as ${labels.variable(0)}. It is cut short, or of another model.`,
      { file, code: "bad-branching" },
    );
  demandEveryVoter(election, [...masses.values()], file);
  return [...masses.values()];
}

/** Solvers leave out zeros. So a voter who is missing cannot be taken to vote directly, as in CSV. */
function demandEveryVoter(election: Election, masses: readonly Mass[], file: string | undefined): void {
  const totals = new Float64Array(election.voterCount);
  for (const { option, value } of masses) totals[election.voter[option]] += toNumber(value);
  const odd = [...totals.keys()].filter((voter) => Math.abs(totals[voter] - 1) > SUM_TOLERANCE);
  if (odd.length === 0) return;
  const [name, total] = [quote(election.names[odd[0]]), totals[odd[0]]];
  const others = odd.length > 1 ? `, and ${counted(odd.length - 1, "other voter")} fare no better` : "";
  const problem =
    total === 0
      ? `No option of ${name} is chosen`
      : `The values of ${name} add up to ${Number(total.toPrecision(6))}, and not to 1`;
  throw new InputError(`${problem}${others}. The solution is cut short, or of another model.`, {
    file,
    code: "bad-branching",
  });
}
