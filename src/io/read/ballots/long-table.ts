import type { ElectionBuilder } from "../../../build/builder.js";
import { DIRECT } from "../../../election/election.js";
import { InputError } from "../../../runtime/errors.js";
import { quote } from "../../../runtime/text.js";
import {
  isFiller,
  isPlaceholder,
  loneCell,
  missingVoter,
  nameIn,
  refuseExtraCells,
  refuseTotal,
} from "../cells/cells.js";
import { NumberReader } from "../cells/numbers.js";
import { Spellings } from "../cells/spellings.js";
import type { LongLayout } from "../layouts/column-roles.js";
import type { ReadOptions } from "../options.js";
import { Ratings } from "./ratings.js";

/** Reads one delegation a row. */
export function readLongTable(layout: LongLayout, builder: ElectionBuilder, { decimal }: ReadOptions): void {
  const { rows, headings, meaning } = layout;
  const { register, entries } = builder;
  const numbers = new NumberReader(rows, [layout.value, layout.cost], decimal);
  const ratings = new Ratings(builder, meaning);
  const spellings = new Spellings(rows, (cell) => {
    const name = nameIn(rows, cell);
    return name === "" ? DIRECT : register.numberOf(name, rows.place);
  });
  const voterIn = (cell: number): number => (rows.isEmpty(cell) ? DIRECT : spellings.of(cell));
  const width = headings?.length ?? Infinity;
  const voterHeading = headings && new TextEncoder().encode(headings[layout.voter]);
  /** The lines that hold nothing but a voter's name. */
  const lone = new Map<number, number>();

  while (rows.next()) {
    if ((rows.width === 1 || (voterHeading && rows.holds(layout.voter, voterHeading))) && isFiller(layout))
      continue;
    if (rows.width > width) refuseExtraCells(layout);
    const voter = voterIn(layout.voter);
    if (voter === DIRECT && isFiller(layout)) continue;
    if (voter === DIRECT) throw missingVoter(rows);
    if (builder.openBallot(voter) && register.hasOtherSpellings)
      register.respell(voter, nameIn(rows, layout.voter));
    const delegate = voterIn(layout.delegate);
    if (delegate === DIRECT) refuseTotal(rows, layout.voter);
    if (rows.width === 1) lone.set(voter, rows.line);

    const value = numbers.value(layout.value, meaning);
    if (Number.isNaN(value) && layout.value >= 0 && delegate !== DIRECT && delegate !== voter) {
      throw rows.fault(
        `The delegation to ${quote(register.names[delegate])} has no ${meaning}. Give it one, or remove the row.`,
      );
    }
    const entry = ratings.add(voter, delegate, value, rows.line);
    if (entry < 0) continue;
    const cost = numbers.cost(layout.cost);
    if (cost !== null) entries.setCost(entry, cost);
    const id = rows.isEmpty(layout.id) ? "" : nameIn(rows, layout.id);
    if (id !== "") entries.ids.set(entry, id);
  }

  // A name alone on its line is surely a voter if someone delegates to it.
  if (lone.size > 0)
    for (const delegate of entries.delegate.subarray(0, entries.length)) lone.delete(delegate);
  for (const [voter, line] of lone)
    throw new InputError(loneCell(register.names[voter], rows.delimiter), builder.placeOf(line));
  const placeholder = register.names.find(
    (name, voter) => name.length < 7 && !builder.hasBallot(voter) && isPlaceholder(name),
  );
  builder.notes.push(...ratings.notes());
  if (placeholder)
    builder.notes.push(
      `${quote(placeholder)} was read as a voter's name. Leave the delegate empty for a direct vote.`,
    );
}
