// What a verdict says about the files that a check does not need.
import type { TallyResult } from "../../../../counting/results/count.js";
import type { Meeting } from "../../../../counting/io/meeting/open.js";
import { publishedFiles } from "./count.js";

export interface Coverage {
  readonly name: string;
  /**
   * - `covered`: the check read it, or it is exactly what the checked result gives.
   * - `differs`: a page or table of results that is not what the checked result gives.
   * - `unread`: nothing is known of it.
   * - `ignored`: a sheet that the meeting file passes over.
   */
  readonly status: "covered" | "differs" | "unread" | "ignored";
  readonly why: string;
}

const firstLine = (text: string): string => text.slice(0, text.indexOf("\n"));

/** `proved` is the result, if it passed its check. A page is then made from it again, and compared. */
export async function coverageOfOthers(
  files: readonly File[],
  meeting: Meeting,
  proved?: TallyResult,
): Promise<Coverage[]> {
  const published = proved && files.length > 0 ? publishedFiles(meeting, proved) : [];
  const texts = await Promise.all(published.map(({ file }) => file.text()));
  const caveat = proved?.notes.length ? ", though any notes that it takes from there are only a record" : "";
  const coverage: Coverage[] = [];
  for (const file of files) {
    const { name } = file;
    const text = await file.text();
    const looksPublished = /\.html?$/i.test(name) || texts.some((own) => firstLine(own) === firstLine(text));
    if (texts.includes(text))
      coverage.push({ name, status: "covered", why: `exactly what the checked result gives${caveat}` });
    else if (proved && looksPublished)
      coverage.push({
        name,
        status: "differs",
        why: "it is not what the checked result gives. It was changed, or made from another count or by another release",
      });
    else
      coverage.push({
        name,
        status: "unread",
        why: "it was not checked, and the meeting file does not name it",
      });
  }
  return coverage;
}
