import type { VerifyResult } from "../../../election/results/checks.js";
import { parseMeeting } from "../../../io/meeting/document.js";
import { openMeeting } from "../../../io/meeting/open.js";
import { formatMeeting } from "../../../io/meeting/text.js";
import { parseSavedResult } from "../../../io/read/cells/json.js";
import { InputError } from "../../../runtime/errors.js";
import { verifyByRecount } from "../../../tasks/recount.js";
import { checkedOutcome, verdictLine } from "../../report/text/checks.js";
import { baseName, FILE_ROLES } from "../protocol.js";
import { bytesOf, fetcherOf, holdsMeeting } from "./files.js";

export interface Checked {
  readonly result: VerifyResult;
  readonly verdict: string;
  readonly outcomes: readonly string[];
  /** The terms to which the result was held. */
  readonly meeting: string;
}

/** What is still to be dropped, or the verdict. */
export async function check({
  files,
}: {
  files: readonly File[];
}): Promise<{ readonly missing: readonly string[] } | Checked> {
  const meetings: File[] = [];
  for (const file of files) if (await holdsMeeting(file)) meetings.push(file);
  const [meetingFile, second] = meetings;
  if (second)
    throw new InputError("This is a second meeting file. Remove the one that was not agreed.", {
      file: second.name,
    });
  if (!meetingFile) return { missing: ["the meeting file"] };
  const content = await bytesOf(meetingFile);
  const { data } = parseMeeting(content, meetingFile.name);
  const needed = [...new Set(FILE_ROLES.flatMap((role) => (data[role] ? [baseName(data[role].file)] : [])))];
  const results = files.filter(
    (file) => file !== meetingFile && !needed.includes(file.name) && /\.json$/i.test(file.name),
  );
  const missing = [
    ...needed.filter((name) => !files.some((file) => file.name === name)),
    ...(results.length > 0 ? [] : ["the result, as JSON"]),
  ];
  if (missing.length > 0) return { missing };

  const saved: unknown[] = [];
  for (const file of results) saved.push(parseSavedResult(await bytesOf(file), file.name));
  // A draw is held to the result that was published before its seed.
  const isDrawn = (value: unknown): boolean => JSON.stringify(value).includes('"basis":"draw"');
  const published =
    data.draw !== undefined && saved.length === 2 && saved.some(isDrawn)
      ? saved.find((value) => !isDrawn(value))
      : undefined;
  if (saved.length > 1 && published === undefined)
    throw new InputError("This is a second result. Remove one of them.", { file: results[1].name });
  const meeting = await openMeeting(content, fetcherOf(files), { file: meetingFile.name });
  const result = await verifyByRecount(
    meeting,
    saved.find((value) => value !== published),
    { published },
  );
  return {
    result,
    verdict: verdictLine(result),
    outcomes: (result.questions ?? []).map(checkedOutcome),
    meeting: formatMeeting(data),
  };
}
