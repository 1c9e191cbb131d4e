// Which rows of the votes count.
import type { UncountedVote } from "../../data/uncounted.js";
import { quote } from "../../../runtime/text.js";
import { areAfter, isMoment, unclearZoneOf } from "../../../io/read/cells/times.js";
import { isLocalAbbreviation } from "../../../io/read/cells/zones.js";
import { findColumn } from "../../../io/read/layouts/side-table.js";
import type { VoteSheet } from "../votes/sheet.js";
import { rowFilter } from "./columns.js";
import type { MeetingDocument } from "./document.js";
import { add, asking, remove, set, type Choice, type Query } from "./queries.js";
import { keyOf } from "./roll.js";
import type { VotesEntry } from "./schema.js";
import { stop } from "./stops.js";

type Reason = UncountedVote["reason"];

export const skipping = (
  voter: string,
  line: number,
  label = "Leave out this row",
  time?: string,
): Choice => ({
  label,
  edits: [add(["votes", "skip"], { line, voter, ...(time && { time }) })],
});

/** The ways to say more of how the times are written. */
export function timeChoices({ dates, zone }: VotesEntry, texts: readonly string[]): Choice[] {
  const orders = [
    { label: "The day comes first", edits: [set(["votes", "dates"], "day-first")] },
    { label: "The month comes first", edits: [set(["votes", "dates"], "month-first")] },
  ];
  const isOrderOpen = !dates && texts.some((text) => /^(0?\d|1[0-2])[-/](0?\d|1[0-2])[-/]/.test(text));
  const inUtc = { label: "The times are in UTC", edits: [set(["votes", "zone"], "UTC")] };
  return [
    ...(isOrderOpen ? orders : []),
    ...(zone || !texts.every(isMoment) || texts.some(unclearZoneOf) ? [] : [inUtc]),
  ];
}

export const TIME_ADVICE =
  'Give "votes" the key "dates": "day-first" or "month-first", or a "zone" such as "Europe/Berlin"; write the times as 2026-05-20 19:30; or leave out a row with "skip".';

function zoneAdvice(zone: string): string {
  const byPlace = `If it is the meeting's own zone, give "votes" that place as "zone", such as "Asia/Kolkata" or "America/Chicago". `;
  return `${isLocalAbbreviation(zone) ? byPlace : ""}Any time can have its offset in place of the name, as in 2026-05-20 14:30 -06:00. Or leave out the row with "skip".`;
}

function skippedLines(
  { data, fault }: MeetingDocument,
  { cells, headings, lines, voter: names }: VoteSheet,
): Set<number> {
  const { skip = [], file, time: heading } = data.votes;
  const timeAt = (row: number): string | undefined =>
    heading ? cells[findColumn(headings, heading)][row] : undefined;
  skip.forEach(({ line, voter, time }, at) => {
    const isTheirs = (row: number): boolean => keyOf(cells[names][row] ?? "") === keyOf(voter);
    const isMeant = (row: number): boolean => isTheirs(row) && (time === undefined || timeAt(row) === time);
    if (isMeant(lines.indexOf(line))) return;
    const path = ["votes", "skip", at];
    const problem = `Line ${line} of ${file} is no row of ${quote(voter)}${time ? ` with the time ${quote(time)}` : ""}.`;
    const rows = [...lines.keys()].filter(isTheirs);
    const hasMoved = time !== undefined && rows.filter(isMeant).length === 1;
    throw asking(fault(path, `${problem} Mend the line, if the rows have moved.`), {
      code: "rows",
      file,
      text: `${problem} Which of their rows does not count?`,
      isHarmless: hasMoved,
      choices: [
        ...rows.map((row) => ({
          label: `That on line ${lines[row]}${timeAt(row) ? `, of ${timeAt(row)}` : ""}`,
          edits: [set([...path, "line"], lines[row]), set([...path, "time"], timeAt(row) || undefined)],
          isGuess: hasMoved && isMeant(row),
        })),
        { label: "None", edits: [remove(["votes", "skip"], skip[at])] },
      ],
    });
  });
  return new Set(skip.map(({ line }) => line));
}

/** For each row, why it does not count; undefined where it does. */
export function reasonsAgainst(document: MeetingDocument, sheet: VoteSheet): (Reason | undefined)[] {
  const { votes } = document.data;
  const { cells, lines, headings } = sheet;
  const { keeps } = rowFilter(document, "votes", headings);
  const skipped = skippedLines(document, sheet);
  const times = votes.time ? cells[findColumn(headings, votes.time)] : undefined;
  const hasTimes = times !== undefined && (votes.closes !== undefined || times.some(Boolean));
  const isLate = times && votes.closes ? areAfter(times, votes.closes, votes) : undefined;
  const file = sheet.rows.source.file;
  const reasons = lines.map((line, row): Reason | undefined => {
    const voter = cells[sheet.voter][row];
    if (skipped.has(line)) return "skipped";
    if (!keeps((column) => cells[column][row])) return "filtered";
    if (!hasTimes) return undefined;
    if (times[row] === "" && !votes.untimed) throw stop("bad-vote", [{ ...untimedQuery(voter), file, line }]);
    if (times[row] === "") return votes.untimed === "skip" ? "untimed" : undefined;
    if (isLate?.[row] !== null) return isLate?.[row] ? "late" : undefined;
    const zone = unclearZoneOf(times[row]);
    const query: Query = {
      code: "times",
      file,
      line,
      text: `It is not clear whether ${quote(times[row])} is after the close, ${quote(votes.closes ?? "")}${zone ? `, since it is not known which zone ${quote(zone)} is` : ""}.`,
      advice: zone ? zoneAdvice(zone) : TIME_ADVICE,
      choices: [...timeChoices(votes, [times[row]]), skipping(voter, line, undefined, times[row])],
    };
    throw stop("ambiguous", [query]);
  });
  if (lines.length > 0 && reasons.every((reason) => reason === "filtered"))
    throw document.fault(
      ["votes", "only"],
      `No row of ${votes.file} has these values. Check their spelling.`,
    );
  return reasons;
}

const untimedQuery = (voter: string): Query => ({
  code: "rows",
  text: `The row of ${quote(voter)} has no time, so it may never have been submitted.`,
  advice: 'Give "votes" the key "untimed": "skip" to leave out such rows, or "count".',
  choices: [
    { label: "Leave out rows without a time", edits: [set(["votes", "untimed"], "skip")], isGuess: true },
    { label: "Count them", edits: [set(["votes", "untimed"], "count")] },
  ],
});
