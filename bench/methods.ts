import type { Election } from "../src/election/data/election.js";
import { defaultObjective, pricesOf } from "../src/election/data/objectives.js";
import { toNumber } from "../src/math/exact/notation.js";
import { arborescenceModel } from "../src/methods/formulations/arborescence.js";
import { extendedModel } from "../src/methods/formulations/extended.js";
import { addSafeSetRows } from "../src/methods/formulations/face.js";
import type { OptionModel } from "../src/methods/formulations/option-model.js";
import { solveByRowGeneration } from "../src/math/lp/row-generation.js";
import type { SafeFace } from "../src/methods/branchings/face.js";
import { Control } from "../src/runtime/control.js";
import { grouped } from "../src/runtime/text.js";
import { LOTTERY_METHODS } from "../src/tasks/choices.js";
import { generateElection } from "../src/tasks/generate.js";
import { lottery } from "../src/tasks/lottery.js";
import { solve } from "../src/tasks/solve.js";
import { faceOf, network, noNetwork } from "./elections.js";
import { demandSame, medians, speedup, SPEEDUP_HEADINGS, timed, type Row, type Section } from "./measure.js";

/** The plain method is stopped here, and its time is then a lower bound. */
const MOST_SECONDS = 60;

type Formulate = (face: SafeFace, price: (option: number) => number) => OptionModel;

/** GLPK on the whole model, with nothing fixed or split off. The optimum, or null when time ran out. */
async function solveWhole(election: Election, formulate: Formulate): Promise<number | null> {
  const { units } = pricesOf(election, defaultObjective(election));
  const x = formulate(faceOf(election), (option) => toNumber(units[option]));
  const control = new Control({ timeLimit: MOST_SECONDS });
  const solution = await solveByRowGeneration(x, { solver: "glpk", control, withoutPresolve: true });
  if (solution.status === "optimal") return Math.round(solution.objective);
  if (solution.status === "limit") return null;
  throw new Error(`The whole model is ${solution.status}.`);
}

const paperFace: Formulate = (face, price) => {
  const x = arborescenceModel(face.election, { usable: face.options, price }, false);
  addSafeSetRows(x, face);
  return x;
};

async function faceRow(name: string, election: Election): Promise<Row> {
  const [ours] = await medians(5, () => timed(() => solve(election, { method: "face" })));
  const whole = await timed(() => solveWhole(election, paperFace));
  if (whole.answer !== null) demandSame(name, ours.answer.value, whole.answer);
  return speedup(
    `\`--method face\`, ${name}, against the whole face`,
    ours.seconds,
    whole.seconds,
    10,
    whole.answer === null,
  );
}

async function popularUniform(voters: number, ties: number): Promise<Election> {
  for (let seed = 1; ; seed++) {
    const election = generateElection("uniform", { voters, seed, ties });
    if ((await solve(election, { method: "combinatorial" })).status === "popular") return election;
  }
}

async function extendedRow(voters: number, ties: number): Promise<Row> {
  const small = await popularUniform(voters, ties);
  const large = await popularUniform(10 * voters, ties);
  const whole = await timed(() => solveWhole(small, extendedModel));
  if (whole.answer !== null)
    demandSame("the extended model", (await solve(small, { method: "extended" })).value, whole.answer);
  const [ours] = await medians(3, () =>
    timed(() => solve(large, { method: "extended", timeLimit: MOST_SECONDS })),
  );
  const work = `\`--method extended\`, ${grouped(10 * voters)} uniform${ties > 0 ? " with ties" : ""}, against the whole model of ${voters}`;
  return speedup(work, ours.seconds, whole.seconds, 1, whole.answer === null);
}

/** Times vary a great deal from one election to the next, so ten with no popular branching are added up. */
async function gamesRow(minimize?: "cost"): Promise<Row> {
  const total = { games: 0, cuts: 0 };
  for (let seed = 1, count = 0; count < 10; seed++) {
    const election = generateElection("spatial", { voters: 64, seed });
    if ((await solve(election)).status !== "none") continue;
    count++;
    const [games, cuts] = await medians(
      3,
      ...LOTTERY_METHODS.map((method) => () => timed(() => lottery(election, { minimize, method }))),
    );
    // Popular lotteries can differ in value, so without an objective each is only checked by its certificate.
    if (minimize) demandSame("the cheapest lottery", games.answer.expectedValue, cuts.answer.expectedValue);
    total.games += games.seconds / 10;
    total.cuts += cuts.seconds / 10;
  }
  return speedup(
    `\`--method games\`, 64 spatial${minimize ? ", cheapest" : ""}, against \`cuts\``,
    total.games,
    total.cuts,
    100,
  );
}

export const methods: Section = {
  headings: SPEEDUP_HEADINGS,
  async *rows() {
    const otc = await network("soc-sign-bitcoinotc");
    yield otc ? await faceRow("Bitcoin OTC", otc) : noNetwork("soc-sign-bitcoinotc");
    yield await faceRow("100,000 uniform", generateElection("uniform", { voters: 100_000 }));
    yield await extendedRow(100, 0);
    yield await extendedRow(100, 0.3);
    yield await gamesRow();
    yield await gamesRow("cost");
  },
};
