import { pollsOf } from "../../../election/build/polls.js";
import { parseMeeting } from "../../../io/meeting/document.js";
import { meeting as draftMeeting } from "../../../io/meeting/draft.js";
import { openMeeting } from "../../../io/meeting/open.js";
import type { MeetingData } from "../../../io/meeting/schema.js";
import { formatMeeting } from "../../../io/meeting/text.js";
import type { RunOptions } from "../../../runtime/control.js";
import { InputError } from "../../../runtime/errors.js";
import { accountOf } from "../../report/count/sentences.js";
import {
  baseName,
  FILE_ROLES,
  roleOfFile,
  type FileRole,
  type Preview,
  type Problem,
  type Unfinished,
} from "../protocol.js";
import { bytesOf, fetcherOf, holdsMeeting, problemOf } from "./files.js";
import { likelyRoles, preview } from "./preview.js";

export interface Preparation {
  readonly files: readonly File[];
  readonly data: Unfinished;
  /** The files that have just been dropped. */
  readonly added: readonly string[];
  /** Whether the files' columns and questions are still to be guessed. */
  readonly needsDraft: boolean;
}

export interface Prepared {
  readonly data: Unfinished;
  readonly needsDraft: boolean;
  /** The dropped meeting file, which `data` now holds. */
  readonly opened?: string;
  /** After a draft: the guesses that must be confirmed. */
  readonly doubts?: readonly string[];
  readonly previews: Readonly<Partial<Record<FileRole, Preview | null>>>;
  readonly problem?: Problem;
  /** What was read, once all is ready to count. */
  readonly account?: readonly string[];
  readonly text?: string;
}

const isFinished = (data: Unfinished): data is MeetingData => Boolean(data.delegates && data.votes);

/** Guesses what is not yet settled, and keeps all that was entered. */
async function drafted(
  data: MeetingData,
  files: readonly File[],
): Promise<Pick<Prepared, "data" | "doubts">> {
  const withContent = async <Entry extends { file: string }>(entry: Entry) => ({
    ...entry,
    content: await fetcherOf(files)(entry.file),
  });
  const { meeting, doubts } = await draftMeeting(
    await withContent(data.delegates),
    await withContent(data.votes),
    {
      ...data.delegates,
      stakes: data.stakes && (await withContent(data.stakes)),
    },
  );
  const isSettled = data.questions.length > 0 && data.votes.voter !== undefined;
  const questions = meeting.questions.map(
    (guess) => data.questions.find(({ name }) => name === guess.name) ?? guess,
  );
  return {
    data: {
      ...meeting,
      ...data,
      delegates: meeting.delegates,
      stakes: meeting.stakes,
      ...(!isSettled && { votes: { ...meeting.votes, ...data.votes }, questions }),
    },
    doubts,
  };
}

/** Takes in dropped files, drafts what is missing, and reads everything as a count would. */
export async function prepare(
  { files, added, ...given }: Preparation,
  { onProgress }: RunOptions,
): Promise<Prepared> {
  let state: Omit<Prepared, "previews"> = given;
  const step = (stage: string, done: number): void => onProgress?.({ stage, done, total: 3 });
  try {
    const fresh = files.filter(({ name }) => added.includes(name));
    for (const file of fresh)
      if (await holdsMeeting(file))
        state = {
          data: parseMeeting(await bytesOf(file), file.name).data,
          needsDraft: false,
          opened: file.name,
          doubts: [],
        };
    for (const file of state.opened ? [] : fresh.filter(({ name }) => !roleOfFile(given.data, name))) {
      const role = (await likelyRoles(await bytesOf(file), file.name)).find((own) => !state.data[own]);
      if (role) state = { data: { ...state.data, [role]: { file: file.name } }, needsDraft: true };
    }
    step("Reading the files", 1);
    if (state.needsDraft && isFinished(state.data))
      state = { ...(await drafted(state.data, files)), needsDraft: false };
    step("Matching the names", 2);
    if (isFinished(state.data)) {
      const { election, votes, settings } = await openMeeting(state.data, fetcherOf(files));
      state = { ...state, text: formatMeeting(state.data) };
      const { account, notes, doubts } = pollsOf(election, votes, settings);
      if (doubts.length > 0) throw new InputError(doubts[0], { file: state.data.votes?.file });
      state = { ...state, account: [accountOf(account), ...election.notes, ...notes] };
    }
  } catch (error) {
    state = { ...state, problem: problemOf(error) };
  }
  const previews: Partial<Record<FileRole, Preview | null>> = {};
  for (const role of FILE_ROLES) {
    const file = files.find(({ name }) => name === baseName(state.data[role]?.file ?? ""));
    if (file) previews[role] = await preview(await bytesOf(file), role, state.data);
  }
  return { ...state, previews };
}
