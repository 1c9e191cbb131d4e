import {
  leavesGroup,
  optionsOf,
  sayOf,
  type Branching,
  type Election,
} from "../../election/data/election.js";
import { totalUnits } from "../../election/data/objectives.js";
import { comparisonCosts, vote } from "../../election/data/preferences.js";
import { toNumber } from "../../math/exact/notation.js";
import { multiply, sign, type Rational } from "../../math/exact/rational.js";
import { onGrid } from "../../math/graph/min-cut.js";
import { groupBy, groupsOf, type Partition } from "../../math/graph/partition.js";
import { constraintOf, exactRow } from "../../math/lp/exact/problem.js";
import { isIntegral, type Row } from "../../math/lp/model.js";
import { LimitError } from "../../runtime/errors.js";
import { grouped } from "../../runtime/text.js";
import { cheapestBranching } from "../branchings/audit.js";
import { allBranchings, assignmentCount } from "../branchings/enumerate.js";
import { arborescenceModel } from "./arborescence.js";
import { describedRow, firstTimeOnly, type OptionModel, type OptionModelSettings } from "./option-model.js";
import { EXPLICIT_UP_TO } from "./size.js";

/** Δ(x, A) ≥ 0 over the voters of `rival`, or ≥ −k where `marginColumn` is k. */
export function rivalRow(x: OptionModel, rival: Branching, marginColumn = -1): Row {
  const { election } = x;
  const terms: [number, Rational][] = marginColumn < 0 ? [] : [[marginColumn, 1]];
  for (const challenge of rival) {
    const voter = election.voter[challenge];
    for (const option of optionsOf(election, voter))
      if (x.columnOf[option] >= 0)
        terms.push([x.columnOf[option], multiply(sayOf(election, voter), vote(election, option, challenge))]);
  }
  const choices = Array.from(rival, (option) => x.labels.arrow(option)).join(", ");
  const meaning = `the rival [${choices}] ${marginColumn < 0 ? "does not win" : "wins by at most the margin"}`;
  return describedRow("rival", x.labels.next("rival"), meaning, constraintOf(exactRow(terms, ">=", 0)));
}

export interface RivalSearch {
  /** Groups of voters whose votes can be counted apart; voters in no group are not counted. */
  readonly groups: Partition;
  /** Looks only at groups in which x is integral. */
  readonly integralOnly?: boolean;
  readonly marginColumn?: number;
  /** Options that a rival may not take. */
  readonly isBarred?: (option: number) => boolean;
  /** Hears of the rival behind each new row. */
  readonly onRival?: (row: Row, rival: Branching) => void;
}

/**
 * A rival needs only its supporters and those whom their votes pass: everyone else can copy x without closing a
 * cycle. The shorter row rules out far more branchings.
 */
function onPathsFrom(supporters: Int32Array, next: (voter: number) => number): Int32Array {
  const passed = new Set(supporters);
  for (const voter of passed) passed.add(next(voter));
  return Int32Array.from(passed).sort();
}

/** Separates the rival rows by a min-cost arborescence under c_x. */
export function separateRivals(
  x: OptionModel,
  { groups, integralOnly = false, marginColumn = -1, isBarred, onRival }: RivalSearch,
): void {
  const { election } = x;
  const isNew = firstTimeOnly();
  x.separators.push((values) => {
    const point = x.point(values);
    const cost = comparisonCosts(election, point.map(onGrid));
    // No option costs more than 1, so the direct vote always undercuts a barred one.
    if (isBarred)
      cost.forEach((_, option) => {
        if (isBarred(option)) cost[option] = onGrid(2);
      });
    const { arcOf } = cheapestBranching(election, cost, groups.groupOf);
    const allowance = onGrid(1e-7 + (marginColumn < 0 ? 0 : values[marginColumn]));
    const supports = (voter: number): boolean => sign(cost[arcOf[voter]]) < 0;
    const next = (voter: number): number =>
      leavesGroup(election, groups.groupOf, arcOf[voter]) ? voter : election.delegate[arcOf[voter]];
    return groupsOf(groups).flatMap((voters) => {
      const counted = integralOnly ? onPathsFrom(voters.filter(supports), next) : voters;
      const rival = counted.map((voter) => arcOf[voter]);
      if (rival.reduce((total, option) => total + toNumber(cost[option]), allowance) >= 0) return [];
      if (
        integralOnly &&
        !voters.every((voter) => x.ballot(voter).every((column) => isIntegral(values[column])))
      )
        return [];
      if (!isNew(rival)) return [];
      const row = rivalRow(x, rival, marginColumn);
      onRival?.(row, rival);
      return [row];
    });
  });
}

const MOST_OPTIONS = 2_500;
const MOST_RIVALS_WRITTEN = 2_000;

export const lp3FitsExplicitly = (election: Election): boolean =>
  election.voterCount <= EXPLICIT_UP_TO && assignmentCount(election) <= MOST_RIVALS_WRITTEN;

/** LP3: the fractional arborescences that lose to no branching. */
export function lp3Model(
  election: Election,
  price: OptionModelSettings["price"],
  explicit: boolean,
  onRival?: RivalSearch["onRival"],
): OptionModel {
  if (election.voter.length > MOST_OPTIONS) {
    throw new LimitError(
      `LP3 would have ${grouped(election.voter.length)} variables, past its limit of ${grouped(MOST_OPTIONS)}. The set games of lottery need no such model.`,
      { code: "size-limit", mends: [{ option: "method", value: "games", when: "for a lottery" }] },
    );
  }
  const x = arborescenceModel(election, { price }, explicit, "LP3, the popular lotteries");
  if (explicit) for (const rival of allBranchings(election)) x.model.rows.push(rivalRow(x, rival));
  if (explicit) return x;
  separateRivals(x, { groups: groupBy(new Int32Array(election.voterCount), 1), onRival });
  x.exactSeparators.push((values) => {
    const cost = comparisonCosts(election, values);
    const strongest = cheapestBranching(election, cost).arcOf;
    if (sign(totalUnits(cost, strongest)) >= 0) return [];
    const row = rivalRow(x, strongest);
    onRival?.(row, strongest);
    return [row];
  });
  return x;
}
