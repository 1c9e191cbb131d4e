import { optionsOf, splitOptions } from "../../election/data/election.js";
import { membersOfSets } from "../../math/graph/arborescence.js";
import { groupsOf } from "../../math/graph/partition.js";
import { sumOf } from "../../math/lp/model.js";
import { isExit, type Face, type SafeFace } from "../branchings/face.js";
import { arborescenceModel } from "./arborescence.js";
import type { OptionModel, OptionModelSettings } from "./option-model.js";

const NAME = "The popular branching polytope";

/** (3): x(inside X) = |X| − 1 for each safe set X. */
export function addSafeSetRows(x: OptionModel, { election, safeSets }: SafeFace): void {
  for (const voters of groupsOf(safeSets).filter((set) => set.length > 1)) {
    const inside = x.columns(splitOptions(election, voters).inside);
    const meaning = `the safe set ${x.labels.set(voters)} is left exactly once`;
    x.addRow("safe-set", x.labels.next("safe"), meaning, sumOf(inside, "=", voters.length - 1));
  }
}

/** (3): x_e = 0 off D*. */
export function addUnsafeRows(x: OptionModel, { options }: Face): void {
  options.forEach((inFace, option) => {
    if (inFace) return;
    const meaning = `${x.labels.arrow(option)} is not in D*`;
    x.addRow("unsafe", `unsafe_${x.labels.option(option)}`, meaning, sumOf(x.columns([option]), "=", 0));
  });
}

/** The safe-set rows again, over the exits alone. In this form they leave a set's other voters independent. */
export function addExitRows(x: OptionModel, face: Face): void {
  for (const voters of face.lottery ? membersOfSets(face.lottery.sets) : []) {
    const leaving = x.columns(splitOptions(face.election, voters).leaving);
    x.addRow(
      "tight-set",
      x.labels.next("exit"),
      `one of ${x.labels.set(voters)} leaves that set`,
      sumOf(leaving, "=", 1),
    );
  }
  for (const core of face.lottery ? [] : groupsOf(face.cores)) {
    const exits = [...core]
      .flatMap((voter) => optionsOf(face.election, voter))
      .filter((option) => isExit(face, option));
    x.addRow(
      "safe-set",
      x.labels.next("exit"),
      `one of ${x.labels.set(core)} leaves their safe set`,
      sumOf(x.columns(exits), "=", 1),
    );
  }
}

/** The paper's (1) to (3), with a variable for every option. */
export function faceModel(
  face: SafeFace,
  price: OptionModelSettings["price"],
  explicit: boolean,
): OptionModel {
  const x = arborescenceModel(face.election, { price }, explicit, NAME);
  addSafeSetRows(x, face);
  addUnsafeRows(x, face);
  return x;
}

/** The same polytope in the form that solves fastest: only the usable options have variables. */
export function reducedFaceModel(face: Face, settings: OptionModelSettings): OptionModel {
  const x = arborescenceModel(face.election, settings, false, NAME);
  addExitRows(x, face);
  return x;
}
