import { stakeOfAll } from "../../election/data/branching.js";
import { toNumber } from "../../math/exact/notation.js";
import { ROOT } from "../../math/graph/digraph.js";
import { contract, groupBy, groupsOf, membersOf, sizeOf } from "../../math/graph/partition.js";
import { difference, NON_NEGATIVE, sumOf, type Constraint } from "../../math/lp/model.js";
import type { Face } from "../branchings/face.js";
import type { OptionModel } from "./option-model.js";

/** At most `most` voters delegate straight to each voter. */
export function addFollowerRows(x: OptionModel, most: number): void {
  const entering = groupBy(x.graph.head, x.graph.size);
  x.election.names.forEach((name, voter) => {
    if (sizeOf(entering, voter) <= most) return;
    const followers = sumOf([...membersOf(entering, voter)], "<=", most);
    x.addRow(
      "followers",
      `followers_${x.labels.voter(voter)}`,
      `${name} has at most ${most} followers`,
      followers,
    );
  });
}

/**
 * No direct voter casts more than `most` votes. A popular branching leaves each safe set once, so the set's
 * votes travel together, and the flow that counts them runs between safe sets only. Returns the columns of the
 * votes that are cast.
 */
export function addWeightRows(
  x: OptionModel,
  { election, votingGroups }: Pick<Face, "election" | "votingGroups">,
  most: number,
): number[] {
  const addRow = (name: string, meaning: string, row: Constraint): void =>
    x.addRow("weight", x.labels.next(name), meaning, row);
  const sizes = groupsOf(votingGroups()).map((voters) => toNumber(stakeOfAll(election, voters)));
  const between = contract(x.graph, votingGroups());
  const entering = groupBy(between.head, between.size);
  const votes = Array.from(between.origin, (column) => {
    const option = x.graph.origin[column];
    const arrow = x.labels.arrow(option);
    const name = `w_${x.labels.option(option)}`;
    return x.addColumn({
      name,
      family: "votes",
      meaning: `the votes that go by ${arrow}`,
      symbol: `w(${arrow})`,
      ...NON_NEGATIVE,
    });
  });

  for (let set = 0; set < between.size; set++) {
    const size = sizes[set];
    for (let arc = between.first[set]; arc < between.first[set + 1]; arc++) {
      const room = most - (between.head[arc] === ROOT ? 0 : sizes[between.head[arc]]);
      const [carried, chosen] = [[votes[arc]], [between.origin[arc]]];
      addRow(
        "room",
        "votes go only by a chosen exit, within the limit",
        difference(carried, chosen, "<=", 0, room),
      );
      addRow("own", "a chosen exit carries its own safe set", difference(carried, chosen, ">=", 0, size));
    }
    const leaving = votes.slice(between.first[set], between.first[set + 1]);
    const arriving = Array.from(membersOf(entering, set), (arc) => votes[arc]);
    addRow(
      "votes",
      "a safe set passes on its own votes and those that arrive",
      difference(leaving, arriving, "=", size),
    );
  }
  return votes.filter((_, arc) => between.head[arc] === ROOT);
}

/** Makes the objective the largest of the `cast` columns, which is known to be at least `least`. Returns its column. */
export function minimizeLargest(x: OptionModel, cast: readonly number[], least: number): number {
  const meaning = "the most votes that one voter casts";
  const top = x.addColumn({
    name: "top",
    family: "top",
    meaning,
    symbol: "W",
    lower: least,
    upper: Infinity,
    cost: 1,
    integer: true,
  });
  for (const column of cast) {
    x.addRow(
      "weight",
      x.labels.next("top"),
      "nobody casts more than W",
      difference([column], [top], "<=", 0),
    );
  }
  return top;
}
