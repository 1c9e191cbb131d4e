import { isPlainRanking } from "../../election/data/election.js";
import { hasCaps, hasRows } from "../../election/data/program.js";
import type { SearchStep } from "../../election/results/solve.js";
import { equal } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { inBoth, type Face } from "../branchings/face.js";
import { withoutSpareTies } from "../branchings/response-face.js";
import { searchByCases } from "./branch-and-bound/by-blocks.js";
import { proveWeightByGates } from "./branch-and-bound/gates.js";
import type { Found } from "./found.js";
import { searchByIntegerProgram } from "./integer-program.js";
import { matching, type Declared } from "./match.js";
import { spreadPower } from "./power.js";
import { checkable } from "./region.js";
import { boundOnFace } from "./relaxation.js";
import { NO_ANSWER, type Search } from "./search.js";
import { ExactTree } from "./tree/exact-tree.js";
import { repairRows } from "./repair.js";

/** A problem with up to so many usable options always gets the exact search. */
const SMALL = 300;

/** Rows are dense from so many terms for each option. */
const DENSE = 8;

/** What the exact search may spend. It counts work, not time, so that results repeat. */
const WORK = {
  /** On a first answer. A step takes mixtures far longer. */
  dive: { explicit: 100_000_000, mixtures: 1_000_000 },
  /** Before a solver is asked for the integer program. */
  first: 8_000_000,
  /** On a certificate for the solver's optimum. */
  proof: 30_000_000,
  /** Where no solver can help, and no time limit was given. */
  alone: 300_000_000,
};

/** Where the LP leaves more voters in doubt, a tree of plain bounds does not close the gap, and a solver's cuts do. */
const MOST_DOUBTS = 16;

function featuresOf({ region: { face, election }, goal, constraints, settings, usable }: Search) {
  const { method, fallsBack } = settings;
  return {
    /** The answers are the popular branchings. */
    popular: face !== undefined,
    /** They are any branchings, or those of a face. */
    vertices: face === undefined,
    /** Each vertex of the face is popular. */
    ranked: isPlainRanking(election),
    /** Stakes, absent voters or partial orders: some vertices lose to rivals. */
    rivals: !isPlainRanking(election),
    sum: goal.kind === "sum",
    maximum: goal.kind === "maximum",
    weight: goal.kind === "max-weight" || constraints.maxWeight !== undefined,
    followers: constraints.maxFollowers !== undefined,
    rows: hasRows(constraints),
    /** Each option is in many rows, so that rounding an LP breaks some. */
    dense:
      constraints.rows.reduce((terms, { options }) => terms + options.length, 0) >= DENSE * usable.length,
    small: usable.reduce((count, flag) => count + flag, 0) <= SMALL,
    auto: method === "auto",
    /** One of the paper's formulations was asked for. */
    formulation: method === "face" || method === "extended",
    solverFree: method === "combinatorial",
    /** A count, which turns to a lottery rather than search for long. */
    hurried: !fallsBack,
  };
}

type Feature = keyof ReturnType<typeof featuresOf>;

/** What the methods of one search share. */
interface Run {
  readonly search: Search;
  readonly control: Control;
  readonly isSmall: boolean;
  tree?: ExactTree;
}

interface Method extends Declared<Feature> {
  readonly name: SearchStep["method"];
  /** By default it runs while the search is open. Some can also, or only, prove an answer that is known to be best. */
  readonly when?: "open" | "finished" | "either";
  readonly run: (run: Run) => unknown;
}

const onFace =
  (run: (search: Search, face: Face, control: Control) => Promise<void> | void): Method["run"] =>
  ({ search, control }) =>
    search.region.face && run(search, search.region.face, control);

/** The problems that are worth an exact tree. */
const FOR_A_TREE: readonly Feature[] = ["rows", "maximum", "small", "solverFree", "vertices"];

/** In the order in which they are tried. docs/background/side-rows.md says why each special one is kept. */
const METHODS: readonly Method[] = [
  { name: "combinatorial", needs: ["popular"], run: onFace(boundOnFace) },
  { name: "obstructions", needs: ["popular", "rivals"], run: onFace(lookForObstructions) },
  { name: "cases", needs: ["popular", "auto", "sum", "rivals"], when: "either", run: onFace(searchByCases) },
  {
    name: "cases",
    needs: ["popular", "auto", "sum", "ranked", "followers"],
    refuses: ["rows", "weight"],
    run: onFace(searchByCases),
  },
  {
    name: "combinatorial",
    needs: ["popular", "sum", "rivals"],
    refuses: ["rows"],
    run: onFace(dropSpareTies),
  },
  { name: "gates", needs: ["popular", "weight"], run: onFace(spreadPower) },
  {
    name: "repair",
    needs: ["dense"],
    refuses: ["small", "formulation", "hurried"],
    run: ({ search, control }) => repairRows(search, control),
  },
  { name: "relaxation", needs: [FOR_A_TREE], refuses: ["formulation", "hurried"], run: startTree },
  { name: "tree", needs: [FOR_A_TREE, "auto"], refuses: ["hurried"], run: searchBriefly },
  { name: "integer-program", refuses: ["solverFree", "hurried"], run: askSolver },
  {
    name: "gates",
    needs: ["popular", "auto", "ranked", "weight"],
    when: "finished",
    run: onFace(proveWeightByGates),
  },
  { name: "tree", refuses: ["hurried"], run: searchAlone },
  { name: "tree", needs: [FOR_A_TREE], refuses: ["hurried"], when: "finished", run: certify },
];

/** Runs the methods that fit, until one has proved the answer, it is near enough, or time is up. */
export async function solveSearch(search: Search, watched = false): Promise<Found> {
  const { settings } = search;
  const features = featuresOf(search);
  const base = watched ? settings.control.reporting(() => search.standing) : settings.control;
  const shared: Omit<Run, "control"> = { search, isSmall: features.small };
  const isEasy = features.ranked && features.sum && !features.weight && !features.followers;
  const steps: SearchStep[] = [];
  for (const { name, when = "open", run } of matching(METHODS, features)) {
    if (search.isCertified || search.isNear || (steps.length > 0 && base.secondsLeft === 0)) break;
    if (when !== "either" && (when === "finished") !== search.isFinished) continue;
    const control = base.step();
    const [{ best, bound }, wasFinished] = [search, search.isFinished];
    await Promise.resolve(run(Object.assign(shared, { control }))).catch((error: unknown) => {
      // Where a limit ends the first method there is nothing to show, but for a start.
      if (
        !(error instanceof LimitError) ||
        (steps.length === 0 && !features.rows && (isEasy || !search.best))
      )
        throw error;
      if (error.code !== "time-limit") settings.notes.add(`${error.problem} The other methods went on.`);
    });
    let effect: SearchStep["effect"] = "none";
    if (
      best !== search.best ||
      (bound === undefined ? search.bound !== undefined : !equal(bound, search.bound ?? bound))
    )
      effect = "progress";
    if (search.isFinished && !wasFinished) effect = "solved";
    if (search.isCertified) effect = wasFinished ? "proved" : "solved";
    steps.push({ method: name, solvers: control.solvers.ran, effect });
  }
  if (search.isRough && search.isFinished && !search.isCertified)
    settings.notes.add(
      "The numbers have more digits than the solver tells apart, so it may have missed an answer that is a little better.",
    );
  return { ...search.found, steps };
}

/** Their certificate is made apart, whatever the constraints. */
function lookForObstructions(search: Search, face: Face): void {
  if (!search.best && face.obstructions().length > 0) search.raiseBound(NO_ANSWER, {});
}

/** Ties would join the blocks of an integer program. The cheapest vertex without them may be popular, too. */
function dropSpareTies(search: Search, face: Face): void {
  const { goal, constraints } = search;
  if (goal.kind !== "sum") return;
  if (face.lottery && !hasCaps(constraints))
    search.promising = withoutSpareTies(face, search.promising, goal.units);
  search.offerCheapest((option) => goal.units[option]);
}

async function startTree(run: Run): Promise<ExactTree> {
  const { search, control } = run;
  if (run.tree) return run.tree;
  const tree = new ExactTree(search, await checkable(search.region, control));
  run.tree = tree;
  const dive = tree.usesSolver ? WORK.dive.explicit : WORK.dive.mixtures;
  await tree.start({ root: workAlone(control), dive }, control);
  search.settings.methods.add(tree.usesSolver ? "branch-and-cut" : "branch-and-price");
  return tree;
}

const workAlone = (control: Control): number => (control.secondsLeft < Infinity ? Infinity : WORK.alone);

async function searchBriefly({ tree, isSmall, control }: Run): Promise<void> {
  if (tree && (isSmall || tree.doubts <= MOST_DOUBTS)) await tree.rise(WORK.first, control);
}

async function askSolver({ search, tree, control }: Run): Promise<void> {
  if (tree) search.promising = inBoth(search.promising, tree.promisingOptions());
  await searchByIntegerProgram(search, control, tree?.likelyCycles());
}

async function searchAlone(run: Run): Promise<void> {
  const { search, control } = run;
  await (await startTree(run)).rise(workAlone(control), control);
  if (!search.isFinished && !search.isNear && control.secondsLeft > 0)
    search.settings.notes.add(
      "The search stopped at its usual budget of work. With a time limit it goes on for that long.",
    );
}

async function certify(run: Run): Promise<void> {
  const { search, control, isSmall } = run;
  const tree = await startTree(run);
  if (search.isCertified || !(isSmall || tree.doubts <= MOST_DOUBTS)) return;
  await tree.certify(WORK.proof, control);
  // The tree has refuted the solver, so only its own bound is left.
  if (!search.isFinished) await searchAlone(run);
}
