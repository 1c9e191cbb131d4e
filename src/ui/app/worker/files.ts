import { looksLikeMeeting, MOST_MEETING_BYTES } from "../../../io/meeting/recognise.js";
import { InputError, LimitError } from "../../../runtime/errors.js";
import { baseName, type Problem } from "../protocol.js";

export const bytesOf = async (file: Blob): Promise<Uint8Array> => new Uint8Array(await file.arrayBuffer());

/** Finds among the dropped files one that a meeting names. */
export const fetcherOf =
  (files: readonly File[]) =>
  (path: string): Promise<Uint8Array> => {
    const file = files.find(({ name }) => name === baseName(path));
    if (!file) throw new InputError("The meeting needs this file too. Add it.");
    return bytesOf(file);
  };

export const holdsMeeting = async (file: File): Promise<boolean> =>
  file.size <= MOST_MEETING_BYTES && looksLikeMeeting(new TextDecoder("latin1").decode(await bytesOf(file)));

export function problemOf(error: unknown): Problem {
  if (error instanceof InputError)
    return { text: error.problem, file: error.file && baseName(error.file), line: error.line };
  const text = error instanceof Error ? error.message : String(error);
  return {
    text: error instanceof LimitError ? text : `The app failed: ${text} Please report this, with the files.`,
  };
}
