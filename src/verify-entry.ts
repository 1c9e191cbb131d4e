// All that a sceptic needs: reading an election and checking a result. No solver, and no Node module.
import { parseCountable } from "./counting/io/election.js";
import { parseVotes as parseVoteContent } from "./counting/io/votes/plain.js";
import { guarded, guardedSync } from "./counting/tasks/options/guard.js";
import { unlessSettled } from "./counting/tasks/options/meeting-settings.js";
import { verify as verifyTask } from "./counting/tasks/verify.js";

/** @function */
export const parseElection = guarded("parseElection", parseCountable, 1);
/** @function */
export const parseVotes = guarded("parseVotes", parseVoteContent, 1);
/** @function */
export const verify = guardedSync("verify", verifyTask, ([input, , options]) =>
  unlessSettled(input, options),
);

export { createElection } from "./election/build/create.js";
export type {
  AttributedElectionData,
  DelegationData,
  ElectionData,
  StakedElectionData,
  TabledElectionData,
} from "./election/build/data.js";
export type { TableData } from "./election/build/table-data.js";
export type { Delegation } from "./election/data/delegations.js";
export type { Election } from "./election/data/election.js";
export type { Attachment, Columns, ReadOptions } from "./io/read/options.js";
export type { VerifyResult } from "./counting/results/verdict.js";
export { InputError, LimitError } from "./runtime/errors.js";
export type { ElectionInput } from "./tasks/input.js";
export type { VerifyOptions } from "./counting/tasks/verify.js";
export type { VoteReadOptions } from "./counting/io/votes/plain.js";
export { openMeeting, type Meeting, type MeetingFiles } from "./counting/io/meeting/open.js";
export type { MeetingData, MeetingFile, QuestionData } from "./counting/io/meeting/schema.js";
export type { Vote, VotesInput, VoteTable } from "./counting/build/votes.js";
export type { InputCode, LimitCode } from "./runtime/error-codes.js";
export type { ErrorDetails } from "./runtime/errors.js";
export type { Mend } from "./runtime/mends.js";
