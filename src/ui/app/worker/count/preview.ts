// The top of each of a meeting's tables, with the role that the meeting file gives each column.
import { columnsOfQuestion } from "../../../../counting/io/meeting/schema.js";
import { columnsFor } from "../../../../io/read/layouts/headings.js";
import { openSideTable, type SideTable } from "../../../../io/read/layouts/side-table.js";
import { unlessBadInput } from "../../../../runtime/errors.js";
import type { EntryKey, Unfinished } from "../../count/meeting-tables.js";
import type { Preview } from "../../protocol.js";
import { passedOver, previewDelegates, previewOf, rolesByName, type Named } from "../preview.js";

async function previewSideTable(
  content: Uint8Array,
  key: "members" | "stakes" | "votes",
  data: Unfinished,
): Promise<Preview> {
  const opened = (settings: object): Promise<SideTable> =>
    openSideTable(
      { ...data[key], repeats: true, total: undefined, ...settings, content },
      key === "votes" ? "vote" : "stake",
      {},
    );
  const table = (await opened({}).catch(unlessBadInput)) ?? (await opened({ voter: undefined }));
  const { headings, words, voter } = table;
  if (key === "stakes") {
    const stake = data.stakes?.stake ?? String(1 + (headings ? (columnsFor("stake", words)[0] ?? -1) : 1));
    return previewOf(
      table,
      new Map([[voter, "voter"], ...rolesByName(headings, [[stake, "stake"]])]),
      !headings,
    );
  }
  const named: Named[] = [...passedOver(data[key], data.ignore), [data[key]?.stake, "stake"]];
  if (key === "votes") {
    const { votes, questions } = data;
    const answers = questions.flatMap(columnsOfQuestion).map((name): Named => [name, "answers"]);
    // These three are found by their own headings too.
    const byHeading = (["question", "topic", "vote"] as const).map((own): Named => [
      votes?.[own] ?? own,
      own,
    ]);
    // A question whose column was ignored is asked about, and until then the column shows what was chosen.
    named.unshift(...byHeading, ...answers);
    named.push([votes?.time, "time"]);
  }
  return previewOf(table, new Map([...rolesByName(headings, named), [voter, "voter"]]));
}

export function previewEntry(content: Uint8Array, key: EntryKey, data: Unfinished): Promise<Preview | null> {
  if (key !== "delegates") return previewSideTable(content, key, data).catch(unlessBadInput);
  const { ignore = [], ...entry } = data.delegates ?? {};
  return previewDelegates(content, { ...entry, ignore: [...ignore, ...(data.ignore ?? [])] });
}
