// Finds a meeting file, and the files that it names, among those that were dropped.
import { looksLikeMeeting, MOST_MEETING_BYTES } from "../../../../counting/io/meeting/recognise.js";
import { InputError } from "../../../../runtime/errors.js";
import { baseName } from "../../protocol.js";
import { bytesOf } from "../files.js";

/** Finds among the dropped files one that a meeting names. */
export const fetcherOf =
  (files: readonly File[]) =>
  (path: string): Promise<Uint8Array> => {
    const file = files.find(({ name }) => name === baseName(path));
    if (!file) throw new InputError("The meeting needs this file too. Add it.", { code: "unreadable-file" });
    return bytesOf(file);
  };

export const holdsMeeting = async (file: File): Promise<boolean> =>
  file.size <= MOST_MEETING_BYTES && looksLikeMeeting(new TextDecoder("latin1").decode(await bytesOf(file)));
