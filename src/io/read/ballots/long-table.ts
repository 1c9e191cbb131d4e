import type { ElectionBuilder } from "../../../election/build/builder.js";
import { DIRECT } from "../../../election/data/election.js";
import { InputError } from "../../../runtime/errors.js";
import type { Mend } from "../../../runtime/mends.js";
import { counted, quote } from "../../../runtime/text.js";
import { ABSENT } from "../../cell-guard.js";
import { nameIn } from "../cells/cells.js";
import { NumberReader } from "../cells/numbers.js";
import { Spellings } from "../cells/spellings.js";
import { questionCodes } from "../doubts/codes.js";
import type { LongLayout } from "../layouts/types.js";
import { attributeReader } from "./attributes.js";
import { CostReader, storeCost } from "./costs.js";
import { ANY_SEPARATOR, ASK_FOR_LISTS, piecesOf } from "./lists.js";
import { isFiller, loneCell, missingVoter, refuseExtraCells, refuseTotal } from "./odd-rows.js";
import { Ratings } from "./ratings.js";
import type { Reading } from "./reading.js";

const LIST_SEPARATOR = /[;|,\r\n]/;

/** Reads one delegation a row. */
export function readLongTable({ layout, builder, names, counts, codes, options }: Reading<LongLayout>): void {
  const { rows, headings, meaning, isMutual, attributes = [] } = layout;
  const { register, entries } = builder;
  const numbers = new NumberReader(
    rows,
    [layout.value, layout.cost, ...attributes.map(({ column }) => column)],
    options.decimal,
  );
  const costs = new CostReader(rows, numbers, codes, options);
  const storeAttributes = attributeReader(entries, attributes, rows, costs);
  const valueCell = layout.costIsValue ? layout.cost : layout.value;
  const ratings = new Ratings(builder, meaning);
  /** Cells that hold several names. Such a cell has the number −2 less its place here. */
  const lists: number[][] = [];
  const numberOf = (name: string): number => (name === "" ? DIRECT : register.numberOf(name, rows.place));
  const spellings = new Spellings(rows, (cell) => {
    if (cell === layout.voter) return numberOf(names.voter(rows));
    const name = names.delegate(nameIn(rows, cell));
    const pieces =
      options.lists && !names.hasBallot(name)
        ? piecesOf(name, options.tieSeparator ?? LIST_SEPARATOR)
        : [name];
    if (pieces.length <= 1) return numberOf(pieces[0] ?? "");
    lists.push(pieces.map((piece) => numberOf(names.delegate(piece))).filter((number) => number !== DIRECT));
    // DIRECT is −1, and the numbers below it stand for the lists.
    return -1 - lists.length;
  });
  const voterIn = (cell: number): number => (rows.isEmpty(cell) ? DIRECT : spellings.of(cell));
  const width = headings?.length ?? Infinity;
  const voterHeading = headings && new TextEncoder().encode(headings[layout.voter]);
  /** The lines that hold nothing but a voter's name. */
  const lone = new Map<number, number>();
  let withoutValue = 0;

  const add = (voter: number, delegate: number, value: number): void => {
    if (Number.isNaN(value) && layout.value >= 0 && delegate !== DIRECT && delegate !== voter)
      throw rows.fault(
        `The delegation to ${quote(register.names[delegate])} has no ${meaning}. Give it one, or remove the row.`,
        { code: "bad-number", mends: rows.isEmpty(layout.value) ? [] : [skipping(rows.text(layout.value))] },
      );
    const entry = ratings.add(voter, delegate, value, rows.line);
    if (entry < 0) return;
    const holder = delegate === DIRECT || delegate === voter ? "direct" : "delegation";
    storeCost(entries, entry, costs.read(layout.cost, holder));
    storeAttributes(entry, holder);
    const id = rows.isEmpty(layout.id) ? "" : nameIn(rows, layout.id);
    if (id !== "") entries.ids.set(entry, id);
  };

  while (rows.next()) {
    if ((rows.width === 1 || (voterHeading && rows.holds(layout.voter, voterHeading))) && isFiller(layout))
      continue;
    if (rows.width > width) refuseExtraCells(layout);
    const voter = voterIn(layout.voter);
    if (voter === DIRECT && isFiller(layout)) continue;
    if (voter === DIRECT) throw missingVoter(rows);
    const delegate = voterIn(layout.delegate);
    if (counts && !counts(rows)) continue;
    const isFirstRow = builder.openBallot(voter);
    if (isFirstRow && register.hasOtherSpellings) register.respell(voter, names.voter(rows));
    if (delegate === DIRECT) refuseTotal(rows, layout.voter);
    if (rows.width === 1) lone.set(voter, rows.line);

    if (delegate === DIRECT && rows.text(layout.value) === ABSENT) continue;
    const isCoded = !codes.isEmpty && codes.has(rows.text(valueCell));
    if (delegate !== DIRECT && (isCoded || (layout.costIsValue && rows.isEmpty(valueCell)))) {
      withoutValue++;
      continue;
    }
    const value = isCoded ? NaN : numbers.value(layout.value, meaning);
    if (options.lists === "ranked" && layout.value < 0 && !isFirstRow)
      throw rows.fault(
        `${quote(register.names[voter])} has a second row, so their order is not clear. Put all their delegates in one cell.`,
        { code: "ambiguous" },
      );
    if (delegate >= DIRECT) {
      add(voter, delegate, value);
      if (delegate !== DIRECT && delegate !== voter && isMutual?.()) add(delegate, voter, value);
    } else if (options.lists === "tied") for (const one of lists[-2 - delegate]) add(voter, one, value);
    else if (layout.value < 0) lists[-2 - delegate].forEach((one, place) => add(voter, one, place));
    else
      throw rows.fault(
        `This row gives several names one ${meaning}, so they cannot be in order. Give each a row.`,
        {
          code: "conflicting-options",
          mends: [{ option: "lists", value: "tied", when: "if they tie", isAlternative: true }],
        },
      );
  }
  if (!options.lists && !rows.source.network) refuseLists(builder);

  // A name alone on its line is surely a voter if someone delegates to it.
  if (lone.size > 0)
    for (const delegate of entries.delegate.subarray(0, entries.length)) lone.delete(delegate);
  for (const [voter, line] of lone)
    throw new InputError(loneCell(register.names[voter], rows.delimiter), {
      ...builder.placeOf(line),
      code: "ambiguous",
    });
  builder.notes.push(...ratings.notes());
  if (withoutValue > 0) builder.notes.push(`Skipped ${counted(withoutValue, "row")} with no value.`);
  if (rows.source.network && valueCell >= 0)
    questionCodes(builder, layout.costIsValue ? "cost" : meaning, options);
}

const skipping = (code: string): Mend => ({
  option: "missing",
  value: code,
  when: "to skip all such rows",
  isAlternative: true,
});

/** Several names in a cell would otherwise become one voter whom nobody knows. */
function refuseLists(builder: ElectionBuilder): void {
  const { register, entries } = builder;
  register.names.forEach((name, number) => {
    if (builder.hasBallot(number) || !ANY_SEPARATOR.test(name)) return;
    if (!/[;|\r\n]/.test(name) && !piecesOf(name, ANY_SEPARATOR).some((piece) => register.find(piece) >= 0))
      return;
    const mark = ANY_SEPARATOR.exec(name)?.[0] ?? "";
    const separator = {
      option: "tieSeparator",
      value: mark,
      when: "as well, to name what stands between them",
    };
    throw new InputError(
      `${quote(name)} looks like several names. If it is one name, give that voter a row.`,
      {
        ...builder.placeOf(entries.source[entries.delegate.indexOf(number)]),
        code: "ambiguous",
        mends: LIST_SEPARATOR.test(name) ? ASK_FOR_LISTS : [...ASK_FOR_LISTS, separator],
      },
    );
  });
}
