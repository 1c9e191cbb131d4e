// The user's rows at an answer, each traced to the entry that states it.
import { compileRows } from "../../../../election/data/compile.js";
import type { Delegation } from "../../../../election/data/delegations.js";
import type { Election } from "../../../../election/data/election.js";
import { electorateOf } from "../../../../election/data/electorate.js";
import { massesAt } from "../../../../election/data/forms.js";
import { rowHoldsAt, rowValueAt } from "../../../../election/data/program.js";
import type { RowReport } from "../../../../election/results/side-rows.js";
import { formatFraction } from "../../../../math/exact/notation.js";
import { asBranching } from "../../../../tasks/branching-input.js";
import type { Limit } from "../../explore/findings.js";

/** `drawn` is a branching of the lottery that `reports` are about. */
export function limitsOf(
  whole: Election,
  entries: readonly string[] = [],
  reports: readonly RowReport[] = [],
  drawn?: readonly Delegation[],
): Limit[] {
  const election = electorateOf(whole);
  const x = drawn && massesAt(election, asBranching(election, drawn));
  const rows = x ? compileRows(election, entries) : [];
  return reports.map((report, at) => ({
    ...report,
    entry: report.source === undefined ? report.row : entries[report.source],
    drawn: x && { value: formatFraction(rowValueAt(rows[at], x)), holds: rowHoldsAt(rows[at], x) },
  }));
}
