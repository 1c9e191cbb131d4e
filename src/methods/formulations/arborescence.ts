import { splitOptions, type Election } from "../../election/data/election.js";
import { smallCuts, violatedSets } from "../../math/graph/min-cut.js";
import { sumOf, type Row } from "../../math/lp/model.js";
import { describedRow, firstTimeOnly, OptionModel, type OptionModelSettings } from "./option-model.js";

/** The subsets of at least `least` voters, smallest first. */
export function allSubsets(voterCount: number, least: number): number[][] {
  const voters = Array.from({ length: voterCount }, (_, voter) => voter);
  return Array.from({ length: 2 ** voterCount }, (_, mask) => voters.filter((voter) => mask & (1 << voter)))
    .filter((subset) => subset.length >= least)
    .sort((a, b) => a.length - b.length);
}

/** (2): each voter takes one option. */
export function addChoiceRows(x: OptionModel): void {
  x.election.names.forEach((name, voter) => {
    x.addRow(
      "choice",
      `choice_${x.labels.voter(voter)}`,
      `${name} takes one option`,
      sumOf(x.ballot(voter), "=", 1),
    );
  });
}

/** (1): x(inside X) ≤ |X| − 1. */
export function subsetRow(x: OptionModel, voters: readonly number[]): Row {
  const inside = x.columns(splitOptions(x.election, voters).inside);
  const meaning = `no cycle closes within ${x.labels.set(voters)}`;
  return describedRow("subset", x.labels.next("subset"), meaning, sumOf(inside, "<=", voters.length - 1));
}

/** Adds every subset row, or else finds the violated ones by minimum cuts. */
function addSubsetRows(x: OptionModel, explicit: boolean): void {
  if (explicit) {
    for (const voters of allSubsets(x.election.voterCount, 2)) x.model.rows.push(subsetRow(x, voters));
    return;
  }
  const isNew = firstTimeOnly();
  x.separators.push((values) =>
    violatedSets(x.graph, values)
      .filter(isNew)
      .map((voters) => subsetRow(x, voters)),
  );
  x.exactSeparators.push((values) => smallCuts(x.graph, values, 1).map(({ nodes }) => subsetRow(x, nodes)));
}

/** The arborescence polytope: all branchings, popular or not. */
export function arborescenceModel(
  election: Election,
  settings: OptionModelSettings,
  explicit: boolean,
  name = "The arborescence polytope",
): OptionModel {
  const x = new OptionModel(name, election, settings);
  addChoiceRows(x);
  addSubsetRows(x, explicit);
  return x;
}
