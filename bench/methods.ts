import type { Election } from "../src/election/election.js";
import { defaultObjective, pricesOf } from "../src/election/objectives.js";
import { toNumber } from "../src/exact/notation.js";
import { arborescenceModel } from "../src/formulations/arborescence.js";
import { extendedModel } from "../src/formulations/extended.js";
import { addSafeSetRows } from "../src/formulations/face.js";
import type { OptionModel } from "../src/formulations/option-model.js";
import { solveByRowGeneration } from "../src/lp/row-generation.js";
import { faceOf, type Face } from "../src/popular/face.js";
import { Control } from "../src/runtime/control.js";
import { LimitError } from "../src/runtime/errors.js";
import { grouped } from "../src/runtime/text.js";
import { generateElection } from "../src/tasks/generate.js";
import { lottery } from "../src/tasks/lottery.js";
import { solve } from "../src/tasks/solve.js";
import { network, noNetwork } from "./elections.js";
import { demandSame, medians, speedup, SPEEDUP_HEADINGS, timed, type Row, type Section } from "./measure.js";

/** The plain method is stopped here, and its time is then a lower bound. */
const MOST_SECONDS = 60;

type Formulate = (face: Face, price: (option: number) => number) => OptionModel;

/** GLPK on the whole model, with nothing fixed or split off. The optimum, or null when time ran out. */
async function solveWhole(election: Election, formulate: Formulate): Promise<number | null> {
  const { units } = pricesOf(election, defaultObjective(election));
  const x = formulate(faceOf(election), (option) => toNumber(units[option]));
  const control = new Control({ timeLimit: MOST_SECONDS });
  const solution = await solveByRowGeneration(x, { solver: "glpk", control, whole: true });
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

/** The first election of a family whose `solve` has this status. */
async function firstWith(
  status: string,
  family: "uniform" | "spatial",
  voters: number,
  ties = 0,
): Promise<Election> {
  for (let seed = 1; ; seed++) {
    const election = generateElection(family, { voters, seed, ties });
    if ((await solve(election, { method: "combinatorial" })).status === status) return election;
  }
}

async function extendedRow(voters: number, ties: number): Promise<Row> {
  const small = await firstWith("popular", "uniform", voters, ties);
  const large = await firstWith("popular", "uniform", 10 * voters, ties);
  const whole = await timed(() => solveWhole(small, extendedModel));
  if (whole.answer !== null)
    demandSame("the extended model", (await solve(small, { method: "extended" })).value, whole.answer);
  const [ours] = await medians(3, () =>
    timed(() => solve(large, { method: "extended", timeLimit: MOST_SECONDS })),
  );
  const work = `\`--method extended\`, ${grouped(10 * voters)} uniform${ties > 0 ? " with ties" : ""}, against the whole model of ${voters}`;
  return speedup(work, ours.seconds, whole.seconds, 1, whole.answer === null);
}

async function gamesRow(minimize?: "cost"): Promise<Row> {
  const election = await firstWith("none", "spatial", 64);
  const [games] = await medians(11, () => timed(() => lottery(election, { minimize })));
  const cuts = await timed(() =>
    lottery(election, { minimize, method: "cuts", timeLimit: MOST_SECONDS }).catch((error: unknown) => {
      if (error instanceof LimitError) return null;
      throw error;
    }),
  );
  // Popular lotteries can differ in value, so without an objective each is only checked by its certificate.
  if (minimize && cuts.answer)
    demandSame("the cheapest lottery", games.answer.expectedValue, cuts.answer.expectedValue);
  const work = `\`--method games\`, 64 spatial${minimize ? ", cheapest" : ""}, against \`cuts\``;
  return speedup(work, games.seconds, cuts.seconds, 100, cuts.answer === null);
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
