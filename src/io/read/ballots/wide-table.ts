import type { ElectionBuilder } from "../../../build/builder.js";
import {} from "../../../build/name-index.js";
import {} from "../../../build/name-register.js";
import type { InputError } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { counted, quote } from "../../../runtime/text.js";
import {
  isFiller,
  isPlaceholder,
  loneCell,
  missingVoter,
  nameIn,
  refuseExtraCells,
  refuseTotal,
} from "../cells/cells.js";
import type { Rows } from "../cells/rows.js";
import type { WideLayout } from "../layouts/column-roles.js";
import type { ReadOptions } from "../options.js";

/** These are hardly ever part of a name. */
const SURE_SEPARATOR = /[;|=\r\n]/;
/** These may be, as in "Doe, Jane" or "Smith & Sons". */
const DOUBTFUL_SEPARATOR = /[,/&+]| and | or /;

/** Reads one voter a row. A first pass learns the names, by which the second tells ties from names with commas. */
export function readWideTable(layout: WideLayout, builder: ElectionBuilder, options: ReadOptions): void {
  const { register } = builder;
  const { lastLine, named, replaced } = survey({ ...layout, rows: layout.rows.fork() }, builder, options);
  const isVoter = (name: string): boolean => lastLine.has(register.find(name));
  const splitter = new TieSplitter(
    isVoter,
    (name) => isVoter(name) || named.has(foldCase(name)),
    register.names,
    options.tieSeparator,
  );
  const { rows } = layout;
  let [placeholders, repeats] = [0, 0];

  while (rows.next()) {
    const name = nameIn(rows, layout.voter);
    const voter = register.find(name);
    if (lastLine.get(voter) !== rows.line) continue;
    if (rows.width === 1 && !named.has(foldCase(name))) throw rows.fault(loneCell(name, rows.delimiter));
    const listed = new Set<number>();
    layout.choices.forEach((cell, rank) => {
      const text = nameIn(rows, cell);
      const isNobody = isPlaceholder(text) && !isVoter(text);
      placeholders += Number(isNobody);
      for (const choice of isNobody ? [] : splitter.split(text, rows)) {
        const delegate = register.numberOf(choice, rows.place);
        if (listed.has(delegate)) repeats++;
        else builder.add(voter, delegate, rank, rows.line);
        listed.add(delegate);
      }
    });
  }
  if (replaced > 0)
    builder.notes.push(`Dropped ${counted(replaced, "earlier answer")} of voters who answered again.`);
  if (placeholders > 0)
    builder.notes.push(`Took ${counted(placeholders, "cell")} such as "none" or "-" for blank.`);
  if (repeats > 0)
    builder.notes.push(`Skipped ${counted(repeats, "choice")} that the same ballot already ranks higher.`);
}

function survey(layout: WideLayout, builder: ElectionBuilder, { keepLast }: ReadOptions) {
  const { rows } = layout;
  const lastLine = new Map<number, number>();
  const named = new Set<string>();
  let replaced = 0;
  while (rows.next()) {
    if (isFiller(layout)) continue;
    refuseExtraCells(layout);
    refuseTotal(rows, layout.voter);
    const name = nameIn(rows, layout.voter);
    if (name === "") throw missingVoter(rows);
    const voter = builder.register.numberOf(name, rows.place);
    if (!builder.openBallot(voter)) {
      if (!keepLast) throw answeredTwice(name, lastLine.get(voter) ?? 0, rows);
      replaced++;
    }
    lastLine.set(voter, rows.line);
    for (const cell of layout.choices) named.add(foldCase(nameIn(rows, cell)));
  }
  return { lastLine, named, replaced };
}

function answeredTwice(name: string, earlier: number, rows: Rows): InputError {
  return rows.fault(
    `${quote(name)} answered twice, on lines ${earlier} and ${rows.line}. Remove one row, or give --keep-last to count the lower one.`,
  );
}

class TieSplitter {
  private readonly namesHoldSeparators: boolean;

  constructor(
    private readonly isVoter: (name: string) => boolean,
    private readonly isKnown: (name: string) => boolean,
    voters: readonly string[],
    private readonly separator: string | undefined,
  ) {
    this.namesHoldSeparators = voters.some((name) => DOUBTFUL_SEPARATOR.test(name));
  }

  split(text: string, rows: Rows): string[] {
    if (this.isVoter(text)) return [text];
    if (this.separator) return piecesOf(text, this.separator);
    return piecesOf(text, SURE_SEPARATOR).flatMap((piece) => {
      const mark = DOUBTFUL_SEPARATOR.exec(piece)?.[0];
      if (!mark || this.isVoter(piece)) return [piece];
      const names = piecesOf(piece, DOUBTFUL_SEPARATOR);
      if (names.every(this.isKnown) || (!this.namesHoldSeparators && names.some(this.isVoter))) return names;
      throw rows.fault(
        `${quote(piece)} could be one name or a tie. Give --tie-separator ${quote(mark)} for a tie, or --tie-separator ";" to keep it whole.`,
      );
    });
  }
}

const piecesOf = (text: string, separator: string | RegExp): string[] =>
  text.split(separator).map(normalizeName).filter(Boolean);
