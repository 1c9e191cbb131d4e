import { DIRECT } from "../../../election/data/election.js";
import { foldCase } from "../../../runtime/names.js";
import { counted, quote } from "../../../runtime/text.js";
import { nameIn } from "../cells/cells.js";
import { Rows } from "../cells/rows.js";
import type { WideLayout } from "../layouts/types.js";
import { countedAnswers } from "./answers.js";
import { ASK_FOR_LISTS, ListSplitter } from "./lists.js";
import { isFiller, loneCell } from "./odd-rows.js";
import type { Reading } from "./reading.js";

/** Reads one voter a row. A first pass learns the names, by which the second tells lists from names with commas. */
export function readWideTable(reading: Reading<WideLayout>): void {
  const { layout, builder, names, counts, options } = reading;
  const { register } = builder;
  const { rows, choices } = layout;
  const cellsOf = (row: Rows): string[] =>
    (choices ?? Array.from({ length: row.width - 1 }, (_, at) => at + 1)).map((cell) => nameIn(row, cell));
  const named = new Set<string>();
  const lastLine = countedAnswers(reading, (row) =>
    cellsOf(row).forEach((text) => named.add(foldCase(text))),
  );
  const voterCount = register.names.length;
  const isVoter = (name: string): boolean => register.find(name) >= 0 && register.find(name) < voterCount;
  const splitter = new ListSplitter(
    isVoter,
    (name) => isVoter(name) || named.has(foldCase(name)),
    register.names,
    options.tieSeparator,
  );
  let [repeats, hasLists] = [0, false];

  while (rows.next()) {
    if (isFiller(layout)) continue;
    const name = names.voter(rows);
    const voter = register.find(name);
    const isCounted = lastLine.get(voter) === rows.line;
    if (!isCounted && (!counts || counts(rows))) continue;
    if (choices && rows.width === 1 && !named.has(foldCase(name)))
      throw rows.fault(loneCell(name, rows.delimiter), { code: "ambiguous" });
    if (!choices && /:( |$)/.test(name))
      throw rows.fault(
        `${quote(name)} has a colon. Separate the voter from the delegates as these are from each other.`,
      );
    const piecesIn = (text: string): string[] => {
      if (names.isSelf(text)) return [name];
      return names.delegate(text) === "" ? [] : splitter.split(text, rows);
    };
    const lists = cellsOf(rows).map((text) =>
      piecesIn(text)
        .map((piece) => names.delegate(piece))
        .filter(Boolean)
        .map((piece) => register.numberOf(piece, rows.place)),
    );
    if (!isCounted) continue;
    hasLists ||= lists.some((list) => list.length > 1);
    if (!choices && !options.lists && lists.flat().length > 1)
      throw rows.fault(`This line lists several delegates.`, { code: "ambiguous", mends: ASK_FOR_LISTS });
    let tiers = lists;
    if (options.lists === "ranked") tiers = lists.flat().map((delegate) => [delegate]);
    else if (!choices) tiers = [lists.flat()];
    const listed = new Set<number>();
    tiers.forEach((tier, rank) => {
      for (const delegate of tier) {
        if (listed.has(delegate)) repeats++;
        else builder.add(voter, delegate, rank, rows.line);
        listed.add(delegate);
      }
    });
    if (listed.size === 0) builder.add(voter, DIRECT, NaN, rows.line);
  }
  if (hasLists && choices?.length === 1 && !options.lists) {
    const note = "Several names in one cell were read as a tie.";
    builder.notes.push(note);
    builder.noteMends.set(note, ASK_FOR_LISTS.slice(0, 1));
  }
  if (repeats > 0)
    builder.notes.push(`Skipped ${counted(repeats, "choice")} that the same ballot already ranks higher.`);
}
