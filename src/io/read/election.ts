import { DIRECT, type Election } from "../../election/data/election.js";
import { InputError, oneOf } from "../../runtime/errors.js";
import { withPresent } from "./ballots/presence.js";
import { withStakes } from "./ballots/stakes.js";
import { readTable } from "./ballots/table.js";
import { open } from "./cells/open.js";
import { holdsBallots } from "./layouts/layout.js";
import { openSideTable } from "./layouts/side-table.js";
import {
  DECIMAL_MARKS,
  FALLBACKS,
  LAYOUTS,
  LIST_MEANINGS,
  NODE_NAMES,
  VALUE_MEANINGS,
  type Content,
  type ReadOptions,
} from "./options.js";

/** Reads a table, a workbook, a network or JSON. The content tells which it is. */
export async function parseElection(content: Content, options: ReadOptions = {}): Promise<Election> {
  const { awaitsPresence = false } = options;
  if (options.values !== undefined) oneOf("values", options.values, VALUE_MEANINGS);
  if (options.decimal !== undefined) oneOf("decimal", options.decimal, DECIMAL_MARKS);
  if (options.layout !== undefined) oneOf("layout", options.layout, LAYOUTS);
  if (options.lists !== undefined) oneOf("lists", options.lists, LIST_MEANINGS);
  if (options.nodes !== undefined) oneOf("nodes", options.nodes, NODE_NAMES);
  if (options.fallback !== undefined) oneOf("fallback", options.fallback, FALLBACKS);
  if (options.stakes && options.columns?.stake)
    throw new InputError("The stakes are given twice. Use --stakes or --columns stake=…, not both.");
  if (options.present && options.fallback === "direct")
    throw new InputError("With --present nobody else votes directly. Leave out --fallback direct.");
  const ballots = await ballotReader(content, options, awaitsPresence || options.present !== undefined);
  const stakes = options.stakes !== undefined && (await openSideTable(options.stakes, "stake", options));
  const present = options.present !== undefined && (await openSideTable(options.present, "present", options));

  const electionFor = (topic: string | undefined): Election => {
    const { election: read, topics } = ballots(topic);
    if (stakes && read.hasStakes)
      throw new InputError("The election has stakes of its own. Leave out --stakes, or remove them there.", {
        file: options.file,
      });
    const staked = stakes ? withStakes(read, stakes, options) : read;
    const election = present ? withPresent(staked, present) : staked;
    if (!awaitsPresence && election.voterCount > 0 && !election.delegate.includes(DIRECT))
      throw new InputError(
        "Nobody votes directly, so no vote can be cast. Give --present, or a row without a delegate to each who votes.",
        { file: options.file },
      );
    return topics.length > 0 ? { ...election, topics: { names: topics, election: electionFor } } : election;
  };
  return electionFor(options.topic);
}

async function ballotReader(
  content: Content,
  options: ReadOptions,
  awaitsPresence: boolean,
): Promise<(topic?: string) => ReturnType<typeof readTable>> {
  const { format, source, notes } = await open(content, options, (sheet) => holdsBallots(sheet, options));
  if (format === "table") return (topic) => readTable(source, { ...options, topic }, notes, awaitsPresence);
  if (options.topic)
    throw new InputError("JSON elections have no topics. Leave out --topic.", { file: source.file });
  const { parseJson } = await import("./cells/json.js");
  const { electionFrom } = await import("../../election/build/create.js");
  return () => {
    const { value, placeOf } = parseJson(source, "jsonBytes", true);
    const election = electionFrom(value, placeOf, { fallback: options.fallback, awaitsPresence });
    return { election: { ...election, notes: [...notes, ...election.notes] }, topics: [] };
  };
}
