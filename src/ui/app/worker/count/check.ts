import type { VerifyResult } from "../../../../counting/results/verdict.js";
import type { TallyResult } from "../../../../counting/results/count.js";
import { parseMeeting } from "../../../../counting/io/meeting/document.js";
import { openMeeting } from "../../../../counting/io/meeting/open.js";
import { formatMeeting } from "../../../../counting/io/meeting/text.js";
import { parseSavedResult } from "../../../../io/read/cells/json.js";
import { InputError } from "../../../../runtime/errors.js";
import { verifyByRecount } from "../../../../counting/tasks/recount.js";
import { checkedOutcome, verdictLine } from "../../../../counting/report/verdict.js";
import {
  filesNamedIn,
  filesWithoutVotes,
  HOLDS,
  isIgnored,
  keysOf,
  nameOfTable,
} from "../../count/meeting-tables.js";
import { coverageOfOthers, type Coverage } from "./coverage.js";
import { bytesOf, tablesIn } from "../files.js";
import { fetcherOf, filesCalled, holdsMeeting } from "./meeting-files.js";

export interface Checked {
  readonly result: VerifyResult;
  readonly verdict: string;
  readonly outcomes: readonly string[];
  /** The terms to which the result was held. */
  readonly meeting: string;
  /** Every file that was dropped, and every sheet that was not read. */
  readonly coverage: readonly Coverage[];
}

export interface CheckState {
  readonly missing: readonly string[];
  readonly checked?: Checked;
  /** The files that show nobody's vote. */
  readonly harmless: readonly string[];
}

/** What is still to be dropped, or the verdict. */
export async function check({ files }: { files: readonly File[] }): Promise<CheckState> {
  const meetings: File[] = [];
  for (const file of files) if (await holdsMeeting(file)) meetings.push(file);
  const [meetingFile, second] = meetings;
  if (second)
    throw new InputError("This is a second meeting file. Remove the one that was not agreed.", {
      code: "duplicate",
      file: second.name,
    });
  if (!meetingFile) return { missing: ["the meeting file"], harmless: [] };
  const content = await bytesOf(meetingFile);
  const { data } = parseMeeting(content, meetingFile.name);
  const needed = filesNamedIn(data);
  const found = filesCalled(
    needed,
    files.filter((file) => file !== meetingFile),
  );
  const droppedAs = (name: string): string => found.get(name)?.name ?? name;
  const named = Array.from(found, ([name, file]) => new File([file], name));
  const tables = (await tablesIn(named)).map(({ file, sheet }) => ({ file: file.name, sheet }));
  const harmless = [meetingFile.name, ...filesWithoutVotes(data, tables).map(droppedAs)];
  const unnamed = files.filter((file) => file !== meetingFile && ![...found.values()].includes(file));
  const results = unnamed.filter(({ name }) => /\.json$/i.test(name));
  const missing = [
    ...needed.filter((name) => !found.has(name)),
    ...(results.length > 0 ? [] : ["the result, as JSON"]),
  ];
  if (missing.length > 0) return { missing, harmless };

  const saved: unknown[] = [];
  for (const file of results) saved.push(parseSavedResult(await bytesOf(file), file.name));
  // A draw is held to the result that was published before its seed.
  const isDrawn = (value: unknown): boolean => JSON.stringify(value).includes('"basis":"draw"');
  const published =
    data.draw !== undefined && saved.length === 2 && saved.some(isDrawn)
      ? saved.find((value) => !isDrawn(value))
      : undefined;
  if (saved.length > 1 && published === undefined)
    throw new InputError("This is a second result. Remove one of them.", {
      code: "duplicate",
      file: results[1].name,
    });
  const meeting = await openMeeting(content, fetcherOf(named), { file: meetingFile.name });
  const claimed = saved.find((value) => value !== published);
  const result = await verifyByRecount(meeting, claimed, { published });

  const ofTables = tables.map((table): Coverage => {
    const holds = keysOf(data, table).map((key) => `the ${HOLDS[key]}`);
    const name = nameOfTable({ ...table, file: droppedAs(table.file) });
    const renaming = droppedAs(table.file) === table.file ? "" : `, in place of ${table.file}`;
    if (holds.length > 0)
      return { name, status: "covered", why: `read as ${holds.join(" and ")}${renaming}` };
    // Version 3 lets the reader find the one sheet that fits.
    if (!isIgnored(data, table))
      return {
        name,
        status: "ignored",
        why: "the meeting file does not name this sheet",
      };
    return { name, status: "ignored", why: "the meeting file says to ignore it" };
  });
  const others = unnamed.filter((file) => !results.includes(file));
  const coverage: Coverage[] = [
    { name: meetingFile.name, status: "covered", why: "the terms of the count" },
    ...ofTables,
    ...results.map(({ name }, at): Coverage => ({
      name,
      status: "covered",
      why: saved[at] === claimed ? "the result that was checked" : "the result from before the draw",
    })),
    ...(await coverageOfOthers(others, meeting, result.valid ? (claimed as TallyResult) : undefined)),
  ];
  const outcomes = (result.questions ?? []).map(checkedOutcome);
  return {
    missing,
    harmless,
    checked: { result, verdict: verdictLine(result), outcomes, meeting: formatMeeting(data), coverage },
  };
}
