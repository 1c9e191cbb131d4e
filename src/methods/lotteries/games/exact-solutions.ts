import { eliminate, substituteBack } from "../../../math/exact/linear-system.js";
import { roughly } from "../../../math/exact/notation.js";
import {
  add,
  divide,
  floor,
  min,
  multiply,
  powerOfTwo,
  sign,
  subtract,
  zeros,
  type Rational,
} from "../../../math/exact/rational.js";
import { ExactSolver } from "../../../math/lp/exact/exact-solver.js";
import { excessOf, type ExactColumn } from "../../../math/lp/exact/problem.js";
import { mapped } from "../../../runtime/arrays.js";
import { gameFace, type GameFace, type Support } from "../../formulations/game-face.js";
import { gameProblem, setScales, type SetGame } from "../../formulations/set-game.js";
import type { Centre, Strategy } from "./path/central-path.js";

/** An exact solution of a game. */
export interface GameSolution {
  readonly x: readonly Rational[];
  readonly y: readonly Rational[];
  /** For a cheapest x: the rival lottery base + direction / L proves it, for every L from about `least` on. */
  readonly rival?: {
    readonly base: readonly Rational[];
    readonly direction: readonly Rational[];
    readonly least: number;
  };
}

/** A strictly complementary solution: it uses all of the support, and leaves a slack wherever some solution does. */
export interface StrictSolution extends GameSolution {
  /**
   * A guess that the face is one point: x came out the same for one other choice of the unknowns that its equations
   * leave free. A wrong guess only skips the LP that looks for a vertex, so it can cost a longer lottery and no more.
   */
  readonly seemsUnique: boolean;
}

/** Tried in turn. Few digits keep the denominators small. */
const BINARY_DIGITS = [2, 6, 12, 22, 34];
const PRECISE_DIGITS = [...BINARY_DIGITS, 50, 75, 100, 140, 200];

/** To so many binary digits, from a float or else from all the digits that are known. */
function rounded(float: number, digits: number, precise?: Rational): Rational {
  const exponent = Math.floor(Math.log2(float)) - digits;
  const unit = powerOfTwo(exponent);
  const units = precise && digits >= 50 ? floor(divide(precise, unit)) : Math.round(float / 2 ** exponent);
  return multiply(units, unit);
}

function byColumn<Value>({ columns, optionColumn, setColumn }: GameFace, { x, y }: Strategy<Value>): Value[] {
  const values = new Array<Value>(columns.length);
  x.forEach((mass, at) => {
    if (optionColumn[at] >= 0) values[optionColumn[at]] = mass;
  });
  y.forEach((weight, set) => {
    if (setColumn[set] >= 0) values[setColumn[set]] = weight;
  });
  return values;
}

const playAt = (
  { optionColumn, setColumn }: GameFace,
  { isUsed }: Support,
  values: readonly Rational[],
): GameSolution => ({
  x: optionColumn.map((column, at) => (column < 0 ? isUsed[at] : values[column])),
  y: setColumn.map((column) => (column < 0 ? 0 : values[column])),
});

/** Solves the face's equations, with the centre's values where they leave a choice. Null if floats misjudged the support. */
export function strictSolution(
  game: SetGame,
  face: GameFace,
  centre: Centre,
  checkpoint: () => void,
): StrictSolution | null {
  const floats = byColumn(face, centre);
  const precise = centre.digits && byColumn(face, centre.digits);
  const equations = face.rows
    .filter(({ relation }) => relation === "=")
    .map(({ columns, coefficients, rhs }) => ({
      terms: new Map(columns.map((column, at) => [column, coefficients[at]])),
      value: rhs,
    }));
  const elimination = eliminate(equations, checkpoint, floats);
  if (!elimination.consistent || !floats.every((value) => value > 0 && value < Infinity)) return null;

  const elsewhere: Rational[] = mapped(floats, (_, column) => 2 + ((column * column) % 101));
  substituteBack(elimination, elsewhere);
  for (const digits of precise ? PRECISE_DIGITS : BINARY_DIGITS) {
    const values = mapped(floats, (value, column) => rounded(value, digits, precise?.[column]));
    substituteBack(elimination, values);
    if (
      values.every((value) => sign(value) > 0) &&
      face.rows.every((row) => row.relation === "=" || sign(excessOf(row, values)) > 0)
    )
      return {
        ...playAt(face, centre, values),
        seemsUnique: hasSameMasses(game, face, values, elsewhere),
      };
  }
  return null;
}

/** How much of an option's mass carries flow does not matter. */
function hasSameMasses(
  { options }: SetGame,
  { optionColumn }: GameFace,
  one: readonly Rational[],
  other: readonly Rational[],
): boolean {
  let difference: Rational = 0;
  return optionColumn.every((column, at) => {
    if (column >= 0) difference = add(difference, subtract(one[column], other[column]));
    return difference === 0 || options[at + 1] === options[at];
  });
}

type Price = (option: number) => Rational;

function pricedColumns(game: SetGame, { isUsed }: Support, face: GameFace, price: Price): ExactColumn[] {
  const columns = [...face.columns];
  for (const { from, to } of game.players) {
    // Only a voter's differences in price count, and as floats they lose fewer digits.
    let base: Rational | undefined;
    for (let at = from; at < to; at++)
      if (isUsed[at]) base = min(base ?? price(game.options[at]), price(game.options[at]));
    for (let at = from; at < to; at++) {
      const column = face.optionColumn[at];
      if (column >= 0)
        columns[column] = {
          lower: 0,
          upper: Infinity,
          cost: subtract(price(game.options[at]), base ?? 0),
          scale: 1,
        };
    }
  }
  return columns;
}

/** A cheap vertex of the face, with no proof that it is the game's cheapest. Null if floats misjudged the support. */
export async function vertexOnFace(
  game: SetGame,
  support: Support,
  price: Price,
  solver: ExactSolver,
): Promise<GameSolution | null> {
  const face = gameFace(game, support);
  const solution = await solver.solve({
    columns: pricedColumns(game, support, face, price),
    rows: face.rows,
  });
  return solution.status === "optimal" ? playAt(face, support, solution.values) : null;
}

/**
 * The cheapest vertex of the face. Its dual says how the rival should shift mass, and from the strictly complementary solution a
 * small enough shift in any such direction breaks no row.
 */
export async function cheapestVertex(
  game: SetGame,
  face: GameFace,
  centre: Centre,
  strict: StrictSolution,
  price: Price,
  solver: ExactSolver,
): Promise<GameSolution> {
  const columns = pricedColumns(game, centre, face, price);
  const { values, duals } =
    columns.every(({ cost }) => cost === 0) && strict.seemsUnique
      ? { values: null, duals: [] }
      : await solver.optimum({ columns, rows: face.rows });
  const direction = zeros(game.options.length);
  const scales = setScales(game);
  let size = 0;
  duals.forEach((dual, row) => {
    if (dual === 0 || row >= face.compared.length + game.setCount) return;
    size += Math.abs(roughly(dual)) / (row < face.compared.length ? 1 : scales[row - face.compared.length]);
    if (row >= face.compared.length) return;
    const [option, used] = face.compared[row];
    direction[option] = add(direction[option], dual);
    direction[used] = subtract(direction[used], dual);
  });
  const { x, y } = values ? playAt(face, centre, values) : strict;
  return {
    x,
    y,
    rival: { base: strict.x, direction, least: 4 * size },
  };
}

/** The whole game's LP. With w the duals of its option rows and λ that of its value row, the rival is x + (w − λx) / L. */
export async function solutionByLp(game: SetGame, price: Price, solver: ExactSolver): Promise<GameSolution> {
  const count = game.options.length;
  const { values, duals } = await solver.optimum(gameProblem(game, price));
  const x = values.slice(0, count);
  const direction = x.map((mass, at) => subtract(duals[at], multiply(duals[count], mass)));
  return {
    x,
    y: values.slice(count, count + game.setCount),
    rival: { base: x, direction, least: roughly(duals[count]) },
  };
}

/**
 * For a game that is perturbed by prices / L. Its solution is the rival lottery; and if the game without the perturbation has a
 * solution with the same support, that one is cheapest. Null where there is none, since L is too small.
 */
export async function unperturbedSolution(
  game: SetGame,
  centre: Centre,
  strict: StrictSolution,
  multiplier: Rational,
  solver: ExactSolver,
): Promise<GameSolution | null> {
  const solution = await vertexOnFace({ ...game, perturbation: undefined }, centre, () => 0, solver);
  if (!solution) return null;
  const direction = solution.x.map((mass, at) => multiply(multiplier, subtract(strict.x[at], mass)));
  return { ...solution, rival: { base: solution.x, direction, least: roughly(multiplier) } };
}
