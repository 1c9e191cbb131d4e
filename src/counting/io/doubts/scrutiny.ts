// Has the toolkit's readers look for whatever could change a winner. A count stops at these doubts.
import type { Doubt } from "../../../election/data/election.js";
import type { Layout } from "../../../io/read/layouts/types.js";
import type { ReadOptions } from "../../../io/read/options.js";
import type { Scrutiny, Topic } from "../../../io/read/scrutiny.js";
import { placed } from "../../../runtime/errors.js";
import { quote } from "../../../runtime/text.js";
import { logDoubts, nearlyKeptDoubts, spareColumnDoubts } from "./spare-columns.js";
import { delegationDoubts, stakeDoubts, thousandsDoubts } from "./tables.js";
import { EVERY_TOPIC } from "./words.js";

function topicDoubts({ rows: { source } }: Layout, topics: readonly Topic[]): Doubt[] {
  if (source.agreed?.general) return [];
  return topics
    .filter(({ name }) => EVERY_TOPIC.test(name))
    .map(({ name, line }) => ({
      problem: `${placed({ file: source.file, line })}The topic ${quote(name)} may stand for every topic, as a blank does.`,
      code: "ambiguous",
      topic: name,
    }));
}

const scrutiny: Scrutiny = {
  ballots: (layout, options, otherTopics) => [
    ...delegationDoubts(layout, options),
    ...topicDoubts(layout, otherTopics),
    ...nearlyKeptDoubts(layout, options),
    ...spareColumnDoubts(layout, options),
    ...logDoubts(layout, options),
  ],
  stakes: (table, column, rows, { decimal }, isKnown) => [
    ...((table.settings.decimal ?? decimal) ? [] : thousandsDoubts(table, rows.texts)),
    ...stakeDoubts(table, column, rows, isKnown),
  ],
};

/** The options with which a count reads an election: its votes say who is present, and no guess goes unseen. */
export const forCounting = <Options extends ReadOptions>(options: Options): Options => ({
  ...options,
  awaitsPresence: true,
  scrutiny,
});
