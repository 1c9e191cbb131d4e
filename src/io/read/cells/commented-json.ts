import { stripComments } from "jsonc-parser";
import { amended, InputError } from "../../../runtime/errors.js";
import type { Content } from "../options.js";
import { toUtf8, utf8Text } from "./encoding.js";
import { NO_COMMENTS, parseJson, type JsonDocument } from "./json.js";

/** For the files that people write by hand. */
export function parseWithComments(content: Content, file?: string): JsonDocument {
  const text =
    typeof content === "string"
      ? content.replace(/^\ufeff/, "")
      : utf8Text(toUtf8(new Uint8Array(content), { file }).bytes);
  const bare = stripComments(text, " ");
  try {
    return parseJson({ bytes: new TextEncoder().encode(bare), file }, "jsonBytes");
  } catch (error) {
    if (!(error instanceof InputError) || error.line === undefined) throw error;
    const problem = typingProblem(bare.split(/\r\n?|\n/)[error.line - 1] ?? "");
    throw amended(error, {
      problem: problem ?? error.problem.replace(NO_COMMENTS, ""),
    });
  }
}

export const BACKSLASH =
  "In JSON a backslash changes the letter after it. Write / between folders, and \\\\ for a backslash itself.";

/** What a word processor or a Windows path did to a line that is not valid JSON. */
function typingProblem(line: string): string | undefined {
  if (/\\[^"/bfnrtu]|\\u(?![\da-f]{4})|\\"\s*[,}\]]?\s*$/i.test(line.replaceAll("\\\\", "")))
    return BACKSLASH;
  const [mark] = /(?<=(^|[{[,:])\s*)[“”„‟«»‘’]|[“”„‟«»‘’](?=\s*([}\],:]|$))/.exec(line) ?? [];
  return (
    mark &&
    `This line has the typographic quote ${mark}, as a word processor writes it. JSON needs the straight one: ".`
  );
}
