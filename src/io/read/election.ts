import { DIRECT, type Election } from "../../election/data/election.js";
import { InputError, oneOf } from "../../runtime/errors.js";
import { withAttributes } from "./ballots/attributes.js";
import { parseMissingCost } from "./ballots/costs.js";
import { withPresent } from "./ballots/presence.js";
import { withStakes } from "./ballots/stakes.js";
import { readTable } from "./ballots/table.js";
import { tablesReader } from "./ballots/tables.js";
import { mendsOfEncodingNotes } from "./cells/encoding.js";
import { MissingCodes } from "./cells/missing.js";
import { open } from "./cells/open.js";
import { openAttributeFile, type AttributeFile } from "./layouts/attribute-table.js";
import { holdsBallots } from "./layouts/layout.js";
import { openSideTable } from "./layouts/side-table.js";
import {
  attachmentsIn,
  DECIMAL_MARKS,
  EDGE_VALUES,
  FALLBACKS,
  LAYOUTS,
  LIST_MEANINGS,
  NODE_NAMES,
  type Content,
  type ReadOptions,
} from "./options.js";

/** Reads a table, a workbook, a network or JSON. The content tells which it is. */
export async function parseElection(content: Content, options: ReadOptions = {}): Promise<Election> {
  return (await openElection(content, options))(options);
}

/** Opens an election's files, and gives the function that reads them. It may be called again with other options. */
export async function openElection(
  content: Content,
  options: ReadOptions,
): Promise<(reading: ReadOptions) => Election> {
  if (options.values !== undefined) oneOf("values", options.values, EDGE_VALUES);
  parseMissingCost(options.missingCost);
  if (options.decimal !== undefined) oneOf("decimal", options.decimal, DECIMAL_MARKS);
  if (options.layout !== undefined) oneOf("layout", options.layout, LAYOUTS);
  if (options.lists !== undefined) oneOf("lists", options.lists, LIST_MEANINGS);
  if (options.nodes !== undefined) oneOf("nodes", options.nodes, NODE_NAMES);
  if (options.fallback !== undefined) oneOf("fallback", options.fallback, FALLBACKS);
  if (options.stakes && options.columns?.stake)
    throw new InputError("The stakes are given twice.", {
      code: "conflicting-options",
      mends: [
        { option: "stakes", value: null },
        { option: "columns.stake", value: null },
      ],
    });
  if (options.present && options.fallback === "direct")
    throw new InputError("With a list of those present, nobody else votes directly.", {
      code: "conflicting-options",
      mends: [{ option: "fallback", value: null }],
    });
  const ballots = await ballotReader(content, options);
  const stakes = options.stakes !== undefined && (await openSideTable(options.stakes, "stake", options));
  const present = options.present !== undefined && (await openSideTable(options.present, "present", options));
  const attributes: AttributeFile[] = [];
  for (const file of attachmentsIn(options.attributes))
    attributes.push(await openAttributeFile(file, options));
  const withTables = await tablesReader(options);

  const electionFor = (reading: ReadOptions): Election => {
    const codes = new MissingCodes(options.missing);
    const { election: read, topics } = ballots(reading, codes);
    // Where 9 is a survey's code, a distance of 9 in another file is still a distance.
    const otherCodes = codes.wereFound ? new MissingCodes(options.missing, true) : codes;
    if (stakes && read.hasStakes)
      throw new InputError("The election has stakes of its own. Remove them there.", {
        code: "conflicting-options",
        mends: [{ option: "stakes", value: null, when: "to keep them", isAlternative: true }],
        file: options.file,
      });
    const staked = stakes ? withStakes(read, stakes, reading) : read;
    const attended = present ? withPresent(staked, present) : staked;
    const election = withTables(
      withAttributes(attended, staked, attributes, otherCodes, reading),
      otherCodes,
    );
    if (!reading.awaitsPresence && election.voterCount > 0 && !election.delegate.includes(DIRECT))
      throw new InputError(
        "Nobody votes directly, so no vote can be cast. Give a row without a delegate to each who votes.",
        {
          code: "nobody-votes",
          mends: [{ option: "present", when: "to list them", isAlternative: true }],
          file: options.file,
        },
      );
    const noteMends = new Map([...(election.noteMends ?? []), ...mendsOfEncodingNotes(election.notes)]);
    return {
      ...election,
      notes: [...election.notes, ...otherCodes.notes()],
      noteMends,
      ...(topics.length > 0 && {
        topics: { names: topics, election: (topic) => electionFor({ ...reading, topic }) },
      }),
    };
  };
  return electionFor;
}

async function ballotReader(
  content: Content,
  options: ReadOptions,
): Promise<(reading: ReadOptions, codes: MissingCodes) => ReturnType<typeof readTable>> {
  const mayTurnUp = ({ awaitsPresence = false, present }: ReadOptions): boolean =>
    awaitsPresence || present !== undefined;
  const { format, source, notes } = await open(content, options, (sheet) => holdsBallots(sheet, options));
  if (format === "table")
    return (reading, codes) => readTable(source, reading, notes, mayTurnUp(reading), codes);
  if (options.topic)
    throw new InputError("JSON elections have no topics.", {
      code: "not-applicable",
      file: source.file,
      mends: [{ option: "topic", value: null }],
    });
  if (options.columns?.attributes?.length)
    throw new InputError('JSON elections have no columns. Write "attributes" on each delegation.', {
      code: "not-applicable",
      file: source.file,
      mends: [{ option: "columns.attributes", value: null }],
    });
  const { parseJson } = await import("./cells/json.js");
  const { electionFrom } = await import("../../election/build/create.js");
  return (reading) => {
    const { value, placeOf } = parseJson(source, "jsonBytes", true);
    const election = electionFrom(value, placeOf, {
      fallback: options.fallback,
      awaitsPresence: mayTurnUp(reading),
    });
    return { election: { ...election, notes: [...notes, ...election.notes] }, topics: [] };
  };
}
