import type { VoteReadOptions } from "../../io/votes/plain.js";
import { READ_OPTIONS } from "../../../tasks/options/reading.js";
import { LIBRARY_ONLY, type OptionTable } from "../../../tasks/options/spec.js";

export const VOTE_READ_OPTIONS = {
  file: LIBRARY_ONLY,
  encoding: LIBRARY_ONLY,
  election: LIBRARY_ONLY,
} satisfies OptionTable<VoteReadOptions>;

export const PAGE_OPTIONS = { title: LIBRARY_ONLY };

export const TALLY_PAGE_OPTIONS = { ...PAGE_OPTIONS, totalsOnly: { type: "switch" } } as const;

export const DRAFT_OPTIONS = { ...READ_OPTIONS, ...PAGE_OPTIONS };
