import { stakeOfAll } from "../../election/data/branching.js";
import { toNumber } from "../../math/exact/notation.js";
import { ROOT } from "../../math/graph/digraph.js";
import { contract, groupBy, groupsOf, membersOf, sizeOf } from "../../math/graph/partition.js";
import { NON_NEGATIVE, sumOf, weighted } from "../../math/lp/model.js";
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
export function addWeightRows(x: OptionModel, { election, blocs }: Face, most: number): number[] {
  const sizes = groupsOf(blocs()).map((voters) => toNumber(stakeOfAll(election, voters)));
  const between = contract(x.graph, blocs());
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
      const against = (factor: number) =>
        [
          [1, [votes[arc]]],
          [-factor, [between.origin[arc]]],
        ] as const;
      x.addRow(
        "weight",
        x.labels.next("room"),
        "votes go only by a chosen exit, within the limit",
        weighted(against(room), "<=", 0),
      );
      x.addRow(
        "weight",
        x.labels.next("own"),
        "a chosen exit carries its own safe set",
        weighted(against(size), ">=", 0),
      );
    }
    const leaving = votes.slice(between.first[set], between.first[set + 1]);
    const arriving = Array.from(membersOf(entering, set), (arc) => votes[arc]);
    const balance = weighted(
      [
        [1, leaving],
        [-1, arriving],
      ],
      "=",
      size,
    );
    x.addRow(
      "weight",
      x.labels.next("votes"),
      "a safe set passes on its own votes and those that arrive",
      balance,
    );
  }
  return votes.filter((_, arc) => between.head[arc] === ROOT);
}

/** Makes the objective the largest of the `cast` columns, which is known to be at least `least`. */
export function minimizeLargest(x: OptionModel, cast: readonly number[], least: number): void {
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
      weighted(
        [
          [1, [column]],
          [-1, [top]],
        ],
        "<=",
        0,
      ),
    );
  }
}
