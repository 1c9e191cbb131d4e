import { Roll } from "../../../election/build/roll.js";
import { StakeRegister } from "../../../election/build/stakes.js";
import { noteTypos, someOf } from "../../../election/build/typos.js";
import type { Election } from "../../../election/data/election.js";
import { InputError } from "../../../runtime/errors.js";
import { counted, listed, quote } from "../../../runtime/text.js";
import { nameIn } from "../cells/cells.js";
import { NumberReader } from "../cells/numbers.js";
import { columnOf, eachNamedRow, type SideTable } from "../layouts/side-table.js";
import type { Table } from "../layouts/types.js";
import type { ReadOptions } from "../options.js";

const noStake = (name: string): string => `${quote(name)} has no stake. Give a number, or 0.`;

/** With the stakes of a table `voter,stake`. */
export function withStakes(election: Election, given: SideTable, options: ReadOptions): Election {
  const table = { ...given, rows: given.rows.fork() };
  const { rows, headings } = table;
  const column = headings ? columnOf(given, "stake") : 1;
  if (column < 0)
    throw given.rows.fault(
      `There is no column of stakes among ${listed(headings?.map(quote) ?? [])}. Call one "stake".`,
    );
  const roll = new Roll(election);
  const stakes = new StakeRegister(false, () => rows.line);
  const numbers = new NumberReader(rows, [column], table.decimal ?? options.decimal);
  let count = 0;
  eachNamedRow(table, (name) => {
    if (!headings && !rows.isEmpty(2))
      throw rows.fault(
        "This row has more than a name and a stake. Add the header voter,stake, and put a cell with a comma in quotes.",
      );
    const stake = numbers.amount(column, "stake");
    if (stake === null) throw rows.fault(noStake(name));
    stakes.set(roll.numberOf(name, rows.place), name, stake, rows.place);
    count++;
  });
  if (count === 0)
    throw new InputError("The file gives nobody a stake. Give a row voter,stake for each voter.", {
      file: rows.source.file,
    });
  const without = election.names.filter((_, voter) => !stakes.has(voter));
  const notes = [
    ...table.notes,
    ...noteZeroStakes(without),
    ...(roll.strangers.length > 0
      ? [
          `Added ${counted(roll.strangers.length, "voter")} with a stake and no ballot: ${someOf(roll.strangers)}.`,
        ]
      : []),
    ...noteTypos(roll.strangers, without, "is only among the stakes"),
  ];
  return stakes.applyTo({ ...roll.election(), notes: [...election.notes, ...notes] }, 0);
}

/** With the stakes in a column of the election's own table, on one or more of each voter's rows. */
export function withOwnStakes(
  election: Election,
  table: Table,
  column: number,
  options: ReadOptions,
): Election {
  const { rows } = table;
  const roll = new Roll(election);
  const stakes = new StakeRegister(true, () => rows.line);
  const numbers = new NumberReader(rows, [column], options.decimal);
  const firstLine = new Int32Array(election.voterCount);
  for (let [last, voter] = ["", -1]; rows.next();) {
    const name = nameIn(rows, table.voter);
    if (name !== last) [last, voter] = [name, roll.find(name)];
    if (voter < 0) continue;
    firstLine[voter] ||= rows.line;
    const stake = numbers.amount(column, "stake");
    if (stake !== null) stakes.set(voter, name, stake, rows.place);
  }
  const missing = firstLine.findIndex((line, voter) => line > 0 && !stakes.has(voter));
  if (missing >= 0)
    throw new InputError(noStake(election.names[missing]), {
      file: rows.source.file,
      line: firstLine[missing],
    });
  return stakes.applyTo(
    {
      ...election,
      notes: [...election.notes, ...noteZeroStakes(election.names.filter((_, voter) => !stakes.has(voter)))],
    },
    0,
  );
}

const noteZeroStakes = (names: readonly string[]): string[] =>
  names.length > 0
    ? [`Gave the stake 0 to ${counted(names.length, "voter")} without a row: ${someOf(names)}.`]
    : [];
