import type { Meeting } from "../io/meeting/open.js";

export const isMeeting = (input: unknown): input is Meeting =>
  (input as Partial<Meeting> | null)?.kind === "meeting";
