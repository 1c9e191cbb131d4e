// What the tables of stakes and delegations leave open that could change a winner. Only a count stops at these.
import { someOf } from "../../../election/build/typos.js";
import type { Doubt } from "../../../election/data/election.js";
import { placed } from "../../../runtime/errors.js";
import { foldCase } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import { isPlaceholder } from "../../../io/read/cells/cells.js";
import { hasClock } from "../../../io/read/cells/times.js";
import { columnsIn, contentOf } from "../../../io/read/layouts/column-content.js";
import type { SideTable } from "../../../io/read/layouts/side-table.js";
import { delegateColumnsOf, type Layout, type Table } from "../../../io/read/layouts/types.js";
import type { ReadOptions } from "../../../io/read/options.js";
import type { StakeRows } from "../../../io/read/scrutiny.js";
import { mayBeOtherStakes, mayBeStatus, totalRowsIn, unclearThousandsIn } from "./register-signs.js";

const at = ({ rows }: Table, line = rows.line): string => placed({ file: rows.source.file, line });

export function thousandsDoubts(table: Table, texts: readonly string[]): Doubt[] {
  const unclear = table.rows.source.isSheet ? undefined : unclearThousandsIn(texts);
  if (unclear === undefined) return [];
  const problem = `${placed({ file: table.rows.source.file })}The stake ${quote(unclear)} could have decimals or thousands.`;
  return [{ problem, code: "ambiguous", mends: [{ option: "decimal", choices: ["point", "comma"] }] }];
}

/** `table` stands before its first row, and has the stakes in `column`. */
export function stakeDoubts(
  table: SideTable,
  column: number,
  { names, stakes, lines }: StakeRows,
  isPerson: (name: string) => boolean,
): Doubt[] {
  const doubts: Doubt[] = totalRowsIn(names, stakes, (row) => isPerson(names[row])).map((row) => ({
    problem: `${at(table, lines[row])}${quote(names[row])} looks like a row of totals, and not a member.`,
    code: "totals-row",
    unlessVoted: names[row],
  }));
  const { headings, words, settings, voter } = table;
  // Among votes, the other columns are answers.
  if (!headings || headings.length < 3 || settings.repeats) return doubts;
  const spare = [...headings.keys()].filter((other) => other !== column && other !== voter);
  const all = columnsIn(table, spare);
  const counted = new Set(lines);
  const isNamed = settings.stake !== undefined || words[column] === "stake";
  spare.forEach((other, place) => {
    const cells = all.cells[place].filter((_, row) => counted.has(all.lines[row]));
    const start = `${at(table)}The column ${quote(headings[other])}`;
    if (!isNamed && mayBeOtherStakes(headings[other], cells, stakes))
      doubts.push({
        problem: `${start} could hold the stakes as well as ${quote(headings[column])}.`,
        code: "ambiguous",
      });
    else if (mayBeStatus(headings[other], cells))
      doubts.push({
        problem: `${start} may say who has a vote, as it holds ${someOf([...new Set(cells)])}.`,
        code: "unused-column",
      });
  });
  return doubts;
}

/** The names in a column, other than those that the same row has in the `used` columns. */
export function otherNamesIn(cells: readonly string[], used: readonly (readonly string[])[]): string[] {
  const names = cells.flatMap((cell, row) =>
    [cell, ...cell.split(/\s*[;,|]\s*/)].filter((name) =>
      used.every((column) => foldCase(column[row]) !== foldCase(name)),
    ),
  );
  return [...new Set(names)].filter((name) => name !== "" && !isPlaceholder(name));
}

/** Pairs of rows of one voter, where nothing ranks a voter's rows or tells them apart. */
function repeatedRows(
  layout: Layout,
  voters: readonly string[],
  topics: readonly string[],
): [number, number][] {
  if ("delegate" in layout && layout.value >= 0) return [];
  const firstRows = new Map<string, number>();
  return voters.flatMap((voter, row) => {
    const key = foldCase(`${voter}\0${topics[row]}`);
    const first = firstRows.get(key) ?? row;
    firstRows.set(key, first);
    return first === row ? [] : [[first, row] as [number, number]];
  });
}

/** `layout` stands before its first row. */
export function delegationDoubts(layout: Layout, options: ReadOptions): Doubt[] {
  const { headings, spare = [], stake = -1, topic = -1 } = layout;
  if (!headings || (spare.length === 0 && stake < 0)) return [];
  const { cells, lines } = columnsIn(layout, [...headings.keys()]);
  const [voters, delegates] = [cells[layout.voter], delegateColumnsOf(layout).map((column) => cells[column])];
  const repeats = repeatedRows(layout, voters, cells[topic] ?? voters);
  const doubts: Doubt[] = [];
  for (const column of spare) {
    const { kind, filled } = contentOf(cells[column]);
    const start = `${at(layout)}The column ${quote(headings[column])}`;
    const mends = [{ option: "columns.ignore", value: String(column + 1), when: "if it does not matter" }];
    const isNumbered =
      kind === "numbers" && contentOf(voters).kind !== "text" && !/\bid\b/i.test(headings[column]);
    if (kind === "text" || kind === "addresses" || isNumbered)
      doubts.push({
        problem: `${start} names voters, and so may hold further delegates.`,
        code: "unused-column",
        mends,
        ifKnown: otherNamesIn(cells[column], [voters, ...delegates]),
      });
    if (kind === "text" && repeats.length > 0 && filled.every(hasClock))
      doubts.push({
        problem: `${start} holds times that cannot be put in order, such as ${quote(filled[0])}, and ${quote(voters[repeats[0][0]])} has several rows. Write the times as 2026-05-20 19:30.`,
        code: "answered-twice",
        mends,
      });
  }
  if (stake < 0) return doubts;
  if (!options.decimal) doubts.push(...thousandsDoubts(layout, cells[stake]));
  const costs = "delegate" in layout && layout.cost >= 0 ? [layout.cost] : [];
  const roles = [layout.voter, stake, ...costs, ...delegateColumnsOf(layout)];
  const others = cells.filter((own, column) => !roles.includes(column) && contentOf(own).kind !== "times");
  const isLog = options.keepLast && others.length + roles.length < cells.length;
  const lots = repeats.find(
    ([one, other]) =>
      cells[stake][other] !== "" &&
      (delegates.every((own) => own[one] === own[other]) || others.some((own) => own[one] !== own[other])),
  );
  if (lots && !isLog)
    doubts.push({
      problem: `${at(layout, lines[lots[1]])}${quote(voters[lots[1]])} has a stake on line ${lines[lots[0]]} too, so these may be several holdings that add up.`,
      code: "duplicate",
    });
  return doubts;
}
