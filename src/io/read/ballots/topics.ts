import { InputError } from "../../../runtime/errors.js";
import { foldCase, normalizeName } from "../../../runtime/names.js";
import { listed, quote } from "../../../runtime/text.js";
import { isPlaceholder, nameIn } from "../cells/cells.js";
import { Rows } from "../cells/rows.js";
import { delegateColumnsOf, type Layout } from "../layouts/types.js";
import type { ReadOptions } from "../options.js";
import type { Topic } from "../scrutiny.js";

/** The topics of a table, and which of its rows count. Null where it has no such column. */
export function topicFilter(
  layout: Layout,
  options: ReadOptions,
  ignoreCase: boolean,
): { names: string[]; counts: (rows: Rows) => boolean; others: Topic[]; notes: string[] } | null {
  const { rows, topic: column = -1, voter } = layout;
  const { agreed } = rows.source;
  let wanted = options.topic;
  if (column < 0) {
    if (wanted)
      throw new InputError("The file has no column of topics.", {
        code: "missing-column",
        file: rows.source.file,
        mends: [
          { option: "topic", value: null },
          { option: "columns.topic", when: "to name the column" },
        ],
      });
    return null;
  }
  const topicIn = (row: Rows): string => {
    const name = nameIn(row, column);
    return isPlaceholder(name) || agreed?.general?.includes(foldCase(name)) ? "" : name;
  };
  const voterIn = (row: Rows): string => (ignoreCase ? foldCase(nameIn(row, voter)) : nameIn(row, voter));
  const topics = new Map<string, { name: string; line: number; voters: Set<string> }>();
  let hasGeneralDelegations = false;
  for (const ahead = rows.fork(); ahead.next();) {
    const name = topicIn(ahead);
    if (name === "") {
      hasGeneralDelegations ||= delegateColumnsOf(layout).some((cell) => !ahead.isEmpty(cell));
      continue;
    }
    if (!topics.has(foldCase(name)))
      topics.set(foldCase(name), { name, line: ahead.line, voters: new Set() });
    topics.get(foldCase(name))?.voters.add(voterIn(ahead));
  }
  const all = [...topics.values()];
  const names = all.map(({ name }) => name);
  // A question without a topic goes by the general delegations, even where the table has just one topic.
  const isGeneral =
    wanted === undefined && options.awaitsPresence && hasGeneralDelegations && (agreed || all.length === 1);
  if (isGeneral) wanted = "";
  const key = wanted === undefined ? foldCase(all[0]?.name ?? "") : foldCase(normalizeName(wanted));
  if (wanted === undefined && all.length > 1) {
    throw new InputError(`The delegations are for the topics ${listed(names.map(quote), 20)}.`, {
      code: "ambiguous",
      mends: [
        { option: "topic", choices: names },
        { option: "columns.topic", value: "", when: "if the column holds no topics" },
      ],
      file: rows.source.file,
      line: all[1].line,
    });
  }
  if (key !== "" && !topics.has(key))
    throw new InputError(`No row has the topic ${quote(wanted ?? "")}.`, {
      code: "unknown-name",
      mends: [
        { option: "topic", choices: names },
        { option: "topic", value: "", when: "for the rows without one" },
      ],
      file: rows.source.file,
    });
  const specialists = topics.get(key)?.voters;
  return {
    others: all.filter(({ name }) => foldCase(name) !== key),
    notes:
      isGeneral && all.length > 0
        ? [`The delegations for ${listed(names.map(quote))} count only on questions of that topic.`]
        : [],
    names,
    counts: (row) => (topicIn(row) === "" ? !specialists?.has(voterIn(row)) : foldCase(topicIn(row)) === key),
  };
}
