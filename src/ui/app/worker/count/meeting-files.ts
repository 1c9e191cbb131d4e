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

/** A browser saves a second "votes.csv" as "votes (1).csv", "votes(1).csv" or "votes-1.csv". */
const asFirstSaved = (name: string): string => name.replace(/( ?\(\d+\))+(?=\.\w+$)|-\d(?=\.\w+$)/, "");

/** For each of the names, the dropped file that has it, or else the only one that a browser may have renamed from it. */
export function filesCalled(names: readonly string[], files: readonly File[]): Map<string, File> {
  const others = files.filter((file) => !names.includes(file.name));
  const found = new Map<string, File>();
  for (const name of names) {
    const isAlike = (other: string): boolean => asFirstSaved(other) === asFirstSaved(name);
    const renamed = names.filter(isAlike).length === 1 ? others.filter((file) => isAlike(file.name)) : [];
    const file = files.find((own) => own.name === name) ?? (renamed.length === 1 ? renamed[0] : undefined);
    if (file) found.set(name, file);
  }
  return found;
}
