import { followerCounts } from "../../../election/data/branching.js";
import { isPlainRanking, type Branching } from "../../../election/data/election.js";
import { followerInequality, inequalitiesOf, rivalInequality } from "../../../election/data/inequalities.js";
import { totalUnits } from "../../../election/data/objectives.js";
import type { Constraints } from "../../../election/data/program.js";
import { equal, max, type Rational } from "../../../math/exact/rational.js";
import { InternalError } from "../../../runtime/errors.js";
import { cheapestBranching } from "../../branchings/audit.js";
import { inBoth, type Face } from "../../branchings/face.js";
import { localRivals } from "../../branchings/local-rivals.js";
import type { Found } from "../found.js";
import { ordinaryRun } from "../integer-program.js";
import { Search } from "../search.js";
import type { Settings } from "../settings.js";
import { BranchAndPrice, type Cut, type RowProblem } from "./branch-and-price.js";
import { searchBySolver } from "./rounded-program.js";

/** What the exact search may spend, in priced arcs. It counts work, not time, so that results repeat. */
const WORK = {
  /** Before a solver is asked. */
  first: 8_000_000,
  /** On a certificate for the solver's optimum. */
  proof: 30_000_000,
  /** Where no solver can help, and no time limit was given. */
  alone: 300_000_000,
};

/** Up to so many usable options, the explicit model is solved as well, for up to so many seconds. */
const CROSS_CHECK = { options: 300, seconds: 5 };

/**
 * The cheapest popular branching under side rows, on a face that the checker can derive. It pays no heed to a limit
 * on weight. The exact search gives the certificate; an integer program helps where that is slow, and checks it where
 * that is quick.
 */
export async function cheapestWithRows(
  face: Face,
  units: ArrayLike<Rational>,
  constraints: Constraints,
  settings: Settings,
  known?: Branching,
): Promise<Found> {
  const { election } = face;
  const { method, control } = settings;
  const usable = inBoth(face.candidates(), constraints.open);
  const exact = new BranchAndPrice({
    region: face,
    usable,
    units,
    inequalities: inequalitiesOf(constraints.rows, true),
    cutsAgainst: separation(face, constraints),
    control,
  });
  if (known) exact.offer(known);
  settings.methods.add("branch-and-price");
  await exact.search(WORK.first);

  const least = totalUnits(units, cheapestBranching(election, units).arcOf);
  const programOn = (options: Uint8Array, bound: Rational): Search =>
    new Search(face, options, { kind: "sum", units }, { ...constraints, maxWeight: undefined }, bound);
  let program: Search | undefined;
  if (exact.isFinished) await crossCheck(exact, programOn(usable, least), units, settings);
  else if (method !== "combinatorial") {
    program = programOn(exact.promisingOptions(), exact.bound ?? least);
    program.offer(exact.best?.branching ?? null);
    await searchBySolver(program, units, settings, ordinaryRun(settings));
    if (program.best) exact.offer(program.best.branching);
  }
  if (program?.finished) await exact.certify(WORK.proof);
  else await exact.search(control.secondsLeft < Infinity ? Infinity : WORK.alone);

  const proved = exact.isFinished || program?.finished === true;
  if (!proved && control.secondsLeft > 0)
    settings.notes.add(
      "The search stopped at its usual budget of work. With a time limit it goes on for that long.",
    );
  return {
    branching: exact.best?.branching ?? null,
    proved,
    ...(!proved && { bound: max(exact.bound ?? least, program?.bound ?? least) }),
    sideRows: { face, proof: exact.proof, provedBound: exact.isCertified ? undefined : exact.provedBound },
  };
}

/** Under weak rankings every vertex of the face is popular. Elsewhere rivals cut off those that are not. */
function separation({ election }: Face, { maxFollowers }: Constraints): RowProblem["cutsAgainst"] {
  const mayLose = !isPlainRanking(election);
  if (!mayLose && maxFollowers === undefined) return undefined;
  return (branching) => {
    const rivals = mayLose ? localRivals(election, branching) : [];
    const cuts: Cut[] = rivals.map((rival) => ({ ...rivalInequality(election, rival), rival }));
    followerCounts(election, branching).forEach((count, voter) => {
      if (maxFollowers !== undefined && count > maxFollowers)
        cuts.push({ ...followerInequality(election, voter, maxFollowers), crowded: voter });
    });
    return cuts;
  };
}

/** Holds the exact answer against the explicit model: always where a method asks for that, and otherwise once, if it is small. */
async function crossCheck(
  exact: BranchAndPrice,
  program: Search,
  units: ArrayLike<Rational>,
  settings: Settings,
): Promise<void> {
  const { method, control } = settings;
  if (method === "combinatorial") return;
  if (method === "auto") {
    const size = program.usable.reduce((count, flag) => count + flag, 0);
    if (size > CROSS_CHECK.options || settings.methods.has("integer-program")) return;
    await searchBySolver(program, units, settings, {
      work: "cross-check",
      control: control.within(CROSS_CHECK.seconds),
    });
  } else await searchBySolver(program, units, settings, ordinaryRun(settings));
  if (!program.finished) return;
  const [ours, theirs] = [exact.best?.value, program.best?.value];
  const agree = ours === undefined || theirs === undefined ? ours === theirs : equal(ours, theirs);
  if (!agree) throw new InternalError("The integer program and the exact search under side rows disagree.");
}
