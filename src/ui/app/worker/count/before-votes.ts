// A meeting can be opened only with its votes. Until they come, an empty table stands in for them.
import { openMeeting } from "../../../../counting/io/meeting/open.js";
import { queriesOf, type Query } from "../../../../counting/io/meeting/queries.js";
import type { MeetingFile } from "../../../../counting/io/meeting/schema.js";
import { InputError } from "../../../../runtime/errors.js";
import { fetcherOf } from "./meeting-files.js";

const STAND_IN = new File(["Name,Question\n"], "the votes to come");

const isOnVotes = ({ file, choices }: Query): boolean =>
  file === STAND_IN.name ||
  choices.some(({ edits }) => edits.some(({ path }) => path[0] === "votes" || path[0] === "questions"));

/** What the members and the delegations leave open, so that it can be settled before the vote. */
export async function queriesBeforeVotes(meeting: MeetingFile, files: readonly File[]): Promise<Query[]> {
  if (meeting.version !== 4) return [];
  const { topic } = meeting.questions.find((question) => question.topic) ?? {};
  const trial: MeetingFile = {
    ...meeting,
    confirm: undefined,
    votes: { file: STAND_IN.name, voter: "Name" },
    questions: [{ name: "Question", kind: "motion", for: ["Yes"], against: ["No"], topic }],
  };
  try {
    await openMeeting(trial, fetcherOf([...files, STAND_IN]));
    return [];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    // Any other fault may be the stand-in's. If not, it is heard of when the votes come.
    return queriesOf(error).filter((query) => !isOnVotes(query));
  }
}
