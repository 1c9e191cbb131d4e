import { Roll } from "../../../election/build/roll.js";
import { StakeRegister } from "../../../election/build/stakes.js";
import { noteTypos, someOf } from "../../../election/build/typos.js";
import { largest } from "../../../election/data/branching.js";
import { DIRECT, type Election } from "../../../election/data/election.js";
import { formatDecimal } from "../../../math/exact/notation.js";
import { equal, type Rational } from "../../../math/exact/rational.js";
import { InputError, type Place } from "../../../runtime/errors.js";
import { counted, listed, quote } from "../../../runtime/text.js";
import { STAKES_LINE } from "../../cell-guard.js";
import { nameIn } from "../cells/cells.js";
import { NumberReader } from "../cells/numbers.js";
import { declares } from "../layouts/header.js";
import {
  columnNamed,
  columnOf,
  eachNamedRow,
  withVoterColumn,
  type SideTable,
} from "../layouts/side-table.js";
import type { Table } from "../layouts/types.js";
import type { ReadOptions } from "../options.js";
import type { ScrutinisedOptions, StakeRows } from "../scrutiny.js";

const noStake = (name: string): string => `${quote(name)} has no stake. Give a number, or 0.`;

const sumRow = (name: string, place: Place): InputError =>
  new InputError(
    `The stake of ${quote(name)} is the sum of the others, so this looks like a row of totals. Remove it. If it is a voter's, move it up.`,
    { ...place, code: "totals-row" },
  );

/** With the stakes of a table `voter,stake`. */
export function withStakes(election: Election, given: SideTable, options: ScrutinisedOptions): Election {
  const table = withVoterColumn(given, election);
  const { rows, headings, settings } = table;
  let column = 1;
  if (settings.stake) column = columnNamed(given, settings.stake);
  else if (headings) column = columnOf(given, "stake");
  if (column < 0)
    throw given.rows.fault(
      `There is no column of stakes among ${listed(headings?.map(quote) ?? [])}. Call one "stake".`,
      { code: "missing-column", choices: headings ?? [] },
    );
  const roll = new Roll(election);
  const stakes = new StakeRegister(settings.repeats, () => rows.line);
  const numbers = new NumberReader(rows, [column], settings.decimal ?? options.decimal);
  let [count, last] = [0, { voter: -1, name: "", line: 0 }];
  let total: { stake: Rational; line: number } | undefined;
  const read: StakeRows = { names: [], stakes: [], texts: [], lines: [] };
  eachNamedRow(
    table,
    (name) => {
      if (!headings && !rows.isEmpty(2))
        throw rows.fault(
          "This row has more than a name and a stake. Add the header voter,stake, and put a cell with a comma in quotes.",
        );
      const stake = numbers.stake(column, name);
      if (stake === null) throw rows.fault(noStake(name), { code: "bad-number" });
      if (name === settings.total) {
        total = { stake, line: rows.line };
        return;
      }
      last = { voter: roll.numberOf(name, rows.place), name, line: rows.line };
      stakes.set(last.voter, name, stake, rows.place);
      count++;
      if (!options.scrutiny) return;
      read.names.push(name);
      read.stakes.push(stake);
      read.lines.push(rows.line);
      read.texts.push(rows.text(column));
    },
    settings.total,
  );
  if (total && !equal(total.stake, stakes.total))
    throw new InputError(
      `The stakes add up to ${formatDecimal(stakes.total)}, not to this total. Mend the table.`,
      { code: "bad-number", file: rows.source.file, line: total.line },
    );
  if (!total && !settings.repeats && last.voter >= election.voterCount && stakes.isSumOfOthers(last.voter))
    throw sumRow(last.name, { file: rows.source.file, line: last.line });
  if (count > 0 && election.voterCount > 0 && roll.strangers.length === count)
    throw new InputError(
      `No name here is in the delegations, which have ${someOf(election.names)}. Write the names alike in both files.`,
      { code: "unknown-name", file: rows.source.file },
    );
  if (count === 0)
    throw new InputError("The file gives nobody a stake. Give a row voter,stake for each voter.", {
      code: "malformed-file",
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
  const fromTheTop = { ...table, rows: given.rows };
  const doubts = [
    ...(election.doubts ?? []),
    ...(options.scrutiny?.stakes(fromTheTop, column, read, options, (name) => roll.find(name) >= 0) ?? []),
  ];
  const staked = { ...roll.election(), notes: [...election.notes, ...notes] };
  return stakes.applyTo({ ...staked, ...(doubts.length > 0 && { doubts }) }, 0);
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
    const stake = numbers.stake(column, name);
    if (stake !== null) stakes.set(voter, name, stake, rows.place);
  }
  const last = firstLine.indexOf(largest(firstLine));
  const isLinked = election.delegate.some(
    (to, option) => to === last || (to !== DIRECT && election.voter[option] === last),
  );
  if (!isLinked && !declares(rows.source, STAKES_LINE) && stakes.isSumOfOthers(last))
    throw sumRow(election.names[last], { file: rows.source.file, line: firstLine[last] });
  const missing = firstLine.findIndex((line, voter) => line > 0 && !stakes.has(voter));
  if (missing >= 0)
    throw new InputError(noStake(election.names[missing]), {
      code: "bad-number",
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
