import { existsSync, realpathSync } from "node:fs";
import { dirname, relative, resolve, sep } from "node:path";
import { electorateOf } from "../../election/data/electorate.js";
import { isOutside } from "../../io/files.js";
import { leavesFolder } from "../../io/folder.js";
import type { Attachment } from "../../io/read/options.js";
import { InputError } from "../../runtime/errors.js";
import { quote } from "../../runtime/text.js";
import { optionsFor } from "../../tasks/options/table.js";
import { mapFiles, type FileEntry } from "../../tasks/problem-file/data.js";
import { formatProblem } from "../../tasks/problem-file/document.js";
import { programOf, type StatedProblem } from "../../tasks/problem.js";
import { optionsOf, type WithDelegationTexts } from "./delegation-flags.js";
import { loadElection, type JobFlags } from "./job.js";

/** The problem file that says what these flags do. Its paths start from the output's folder, or else from the current one. */
export async function problemTextOf(
  file: string,
  flags: JobFlags & WithDelegationTexts<StatedProblem>,
): Promise<string> {
  const folder = resolve(flags.output === undefined ? "." : dirname(flags.output));
  const pathOf = (given: string): string => {
    if (given === "-")
      throw new InputError("A problem file names its files, so none can come from standard input.", {
        code: "conflicting-options",
      });
    const path = relative(folder, given).replaceAll(sep, "/");
    const isLinkedOut = existsSync(given) && isOutside(realpathSync(folder), realpathSync(given));
    if (!leavesFolder(path) && !isLinkedOut) return path;
    throw new InputError(
      `A problem's files stay within its folder, and ${quote(given)} lies outside. Give -o a path in that file's folder, or above it.`,
      { code: "unwritable-file" },
    );
  };
  const entryOf = (given: Attachment): FileEntry => {
    if (typeof given === "string") return pathOf(given);
    const { file: own = "-", ...side } = "content" in given ? given : {};
    const settings = Object.entries(side).filter(([key]) => key !== "content");
    return settings.length > 0 ? { file: pathOf(own), ...Object.fromEntries(settings) } : pathOf(own);
  };
  const files = {
    election: pathOf(file),
    tables: undefined,
    ...(await mapFiles<Attachment, FileEntry>(flags, entryOf)),
  };
  const election = await loadElection([file], flags);
  const options = optionsOf(election, flags);
  programOf(electorateOf(election), options, "all");
  return formatProblem({
    version: 5,
    kind: "problem",
    ...optionsFor("readElection", flags),
    ...optionsFor("convert", options),
    ...files,
  });
}
