// What the columns of the delegations that have no role may mean.
import { valueMeantBy } from "../../../election/build/lookalikes.js";
import { someOf } from "../../../election/build/typos.js";
import type { Doubt } from "../../../election/data/election.js";
import { ENDING, holdsStamps, outdatedRowsIn } from "../../../io/read/ballots/rows-in-force.js";
import { columnsIn, contentOf, isCommentHeading } from "../../../io/read/layouts/column-content.js";
import { ignoring } from "../../../io/read/layouts/column-roles.js";
import { namedColumn } from "../../../io/read/layouts/header.js";
import { columnsFor, isBookkeeping, wordsOf } from "../../../io/read/layouts/headings.js";
import type { Layout, Table } from "../../../io/read/layouts/types.js";
import type { ReadOptions } from "../../../io/read/options.js";
import { placed } from "../../../runtime/errors.js";
import type { Mend } from "../../../runtime/mends.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { quote } from "../../../runtime/text.js";
import { nearlyKept } from "./register-signs.js";
import { IN_FORCE } from "./words.js";

const MOST_OFFERED = 20;

export function spareColumnDoubts(layout: Layout, options: ReadOptions): Doubt[] {
  const { rows, headings, spare = [] } = layout;
  if (!headings || spare.length === 0) return [];
  const [voters, ...columns] = columnsIn(layout, [layout.voter, ...spare]).cells;
  const doubts: Doubt[] = [];
  columns.forEach((cells, at) => {
    if (holdsStamps(layout, spare[at], cells)) return;
    const [heading, words] = [headings[spare[at]], wordsOf(headings[spare[at]])];
    const { kind, filled, distinct, hasBlanks, allDiffer } = contentOf(cells);
    const doubt = (problem: string, mends: readonly Mend[]): unknown =>
      doubts.push({
        problem: `${placed(rows.place())}The column ${quote(heading)} ${problem}.`,
        code: "unused-column",
        mends: [...mends, ignoring(spare[at], "if it does not matter")],
      });
    if (kind === "times") {
      doubt("holds dates, and may say when a delegation ends. If so, remove the rows that have ended", []);
    } else if (
      kind === "numbers" &&
      distinct.size > 1 &&
      ![...distinct].every((text) => /^[01]$/.test(text))
    ) {
      if (
        !options.stakes &&
        !options.columns?.stake &&
        !isBookkeeping(words) &&
        !/\b(id|duration.*|progress)$/.test(words)
      )
        doubt("holds numbers, which may be stakes", [
          { option: "columns.stake", value: String(spare[at] + 1), when: "if they are" },
        ]);
    } else if (
      ["numbers", "marks", "text"].includes(kind) &&
      !isCommentHeading(words) &&
      columnsFor("voter", [words]).length === 0
    ) {
      const varies = distinct.size + Number(hasBlanks) > 1;
      const isState =
        /\b(status|state|active)\b/.test(words) ||
        ENDING.test(words) ||
        kind !== "text" ||
        (distinct.size <= 4 &&
          (!allDiffer || !hasBlanks) &&
          filled.every((text) => text.length < 20) &&
          !followsVoter(cells, voters));
      const inForce = [...distinct].filter(
        (text) => IN_FORCE.test(text) && !ENDING.test(words.replace("valid", "")),
      );
      if (isState && (varies || ENDING.test(foldCase(filled[0]).replace(/^valid/, ""))))
        doubt(`may say which delegations are in force, as it holds ${someOf([...new Set(filled)])}`, [
          {
            option: `only.${heading}`,
            value: inForce.at(0),
            choices: [...new Set(filled)].slice(0, MOST_OFFERED),
            when: "to name what counts",
          },
        ]);
    }
  });
  return doubts;
}

/** Where a voter has rows of several times, and nobody has said that only the latest counts. */
export function logDoubts(layout: Layout, { keepLast }: ReadOptions): Doubt[] {
  const outdated = keepLast ? null : outdatedRowsIn(layout, false);
  if (!outdated) return [];
  const problem = `${placed({ file: layout.rows.source.file, line: [...outdated.lines][0] })}This voter has a later row too, so this may be a log of changed delegations.`;
  const mends = [
    { option: "keepLast", value: true, when: "to count each voter's latest" },
    ignoring(outdated.column, "if all count"),
  ];
  return [{ problem, code: "answered-twice", mends }];
}

/** A name or a department is the same on all of a voter's rows and differs between voters; a state need not. */
function followsVoter(cells: readonly string[], voters: readonly string[]): boolean {
  const byVoter = new Map(voters.map((voter, at) => [voter, cells[at]]));
  return (
    byVoter.size > 2 &&
    new Set(byVoter.values()).size === byVoter.size &&
    cells.every((cell, at) => cell === byVoter.get(voters[at]))
  );
}

export function nearlyKeptDoubts(table: Table, { only = {} }: ReadOptions): Doubt[] {
  return Object.entries(only).flatMap(([heading, values]) => {
    const kept = values.map((value) => foldCase(normalizeName(value)));
    const [cells] = columnsIn(table, [namedColumn(heading, table.headings ?? [])]).cells;
    const dropped = [...new Set(cells)].filter((text) => !kept.includes(foldCase(text)));
    return dropped.flatMap((text): Doubt[] => {
      const meant = valueMeantBy(foldCase(text), kept);
      if (meant === undefined) return [];
      const problem = `${placed({ file: table.rows.source.file })}${nearlyKept(heading, text, meant)} Write the two alike, or less alike.`;
      return [{ problem, code: "ambiguous" }];
    });
  });
}
