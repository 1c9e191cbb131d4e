// A meeting file or a problem file may come from anyone, so it can name only files within its own folder.
import { InputError } from "../runtime/errors.js";
import { quote } from "../runtime/text.js";
import type { Content } from "./read/options.js";

/** The contents of files by their names, or a function that fetches each. */
export type FolderFiles = Readonly<Record<string, Content>> | ((name: string) => Content | Promise<Content>);

export const leavesFolder = (name: string): boolean => /^([/\\]|[a-z]:)|(^|[/\\])\.\.([/\\]|$)/i.test(name);

/** `owner` is what names the file, such as "meeting". `fault` gives a problem the place of that name. */
export async function fetchFrom(
  files: FolderFiles,
  name: string,
  owner: string,
  fault: (problem: string) => InputError,
): Promise<Content> {
  const refuse = (problem: string): InputError => fault(`${quote(name)}: ${problem}`);
  if (leavesFolder(name)) throw refuse(`A ${owner}'s files stay within its folder. Move the file there.`);
  if (typeof files !== "function" && !Object.hasOwn(files, name))
    throw refuse("This file was not given. Add it, or mend its name.");
  try {
    return await (typeof files === "function" ? files(name) : files[name]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw refuse(`${error.problem}${name.includes("\\") ? " Write / between folders, not \\." : ""}`);
  }
}
