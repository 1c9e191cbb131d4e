import { directVoteHasData, priceText, stakeText } from "../../election/build/data.js";
import type { Delegation } from "../../election/data/delegations.js";
import { DIRECT, type Election, type Prices } from "../../election/data/election.js";
import { forbiddenIn } from "../../election/data/forbidden.js";
import { pricesOf } from "../../election/data/objectives.js";
import type { Fraction } from "../../election/results/common.js";
import { fractionValue, toNumber } from "../../math/exact/notation.js";
import { InputError } from "../../runtime/errors.js";
import { foldCase } from "../../runtime/names.js";
import { counted } from "../../runtime/text.js";
import {
  ABSENT,
  ABSTAIN_LINE,
  ATTRIBUTES_LINE,
  CASE_SENSITIVE_LINE,
  guarded,
  STAKES_LINE,
} from "../cell-guard.js";

/** Quoted where CSV needs it, and where a reader could take it for a remark or a footer. */
export function textCell(text: string): string {
  const safe = guarded(text);
  return /[",;\t\r\n]|^#|:\d{3}$|^(grand )?totals?:?$/i.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Whole numbers keep every digit, and fractions become the nearest decimals. */
export const numberCell = (value: Fraction | null | undefined): string =>
  value?.includes("/") ? String(toNumber(fractionValue(value))) : (value ?? "");

/** One delegation a row, with levels as ranks. It reads back to the same election. */
export function writeElectionCsv(election: Election): Iterable<string> {
  if (election.preferences === "partial")
    throw new InputError("CSV cannot hold partial orders.", {
      code: "unwritable-file",
      mends: [{ option: "to", value: "json" }],
    });
  if (election.tables?.size)
    throw new InputError("One CSV file cannot hold the ballots and the tables.", {
      code: "unwritable-file",
      mends: [{ option: "to", value: "json" }],
    });
  if (forbiddenIn(election).length > 0)
    throw new InputError("CSV cannot say which options are forbidden for want of a cost.", {
      code: "unwritable-file",
      mends: [{ option: "to", value: "json" }],
    });
  return electionLines(election);
}

/** A column after the voter, the delegate and the rank. The option is −1 for a voter who has none. */
interface Column {
  readonly heading: string;
  readonly cell: (voter: number, option: number) => string;
}

function furtherColumns(election: Election): Column[] {
  const { first, ids } = election;
  const priced = (heading: string, prices: Prices): Column => ({
    heading,
    cell: (_, option) => (option < 0 ? "" : priceText(prices, option)),
  });
  const columns: Column[] = [];
  if (election.hasCosts) columns.push(priced("cost", pricesOf(election, "cost")));
  if (ids.size > 0) columns.push({ heading: "id", cell: (_, option) => textCell(ids.get(option) ?? "") });
  if (election.hasStakes)
    columns.push({
      heading: "stake",
      cell: (voter, option) => (option > first[voter] ? "" : stakeText(election, voter)),
    });
  for (const [name, prices] of election.attributes) columns.push(priced(textCell(name), prices));
  return columns;
}

function* electionLines(election: Election): Generator<string> {
  const { first, delegate, level, attributes } = election;
  if (new Set(election.names.map(foldCase)).size < election.voterCount) yield `${CASE_SENSITIVE_LINE}\n`;
  if (election.hasStakes) yield `${STAKES_LINE}\n`;
  if (election.fallback === "abstain") yield `${ABSTAIN_LINE}\n`;
  if (attributes.size > 0) yield `${ATTRIBUTES_LINE}${counted(attributes.size, "column")}\n`;
  const columns = furtherColumns(election);
  yield `${["voter", "delegate", "rank", ...columns.map(({ heading }) => heading)].join()}\n`;
  const names = election.names.map(textCell);
  const line = (voter: number, option: number, choice: string): string => {
    let text = `${names[voter]},${choice}`;
    for (const column of columns) text += `,${column.cell(voter, option)}`;
    return `${text}\n`;
  };
  for (let voter = 0; voter < names.length; voter++) {
    let lines = first[voter] === first[voter + 1] ? line(voter, -1, `,${ABSENT}`) : "";
    for (let option = first[voter]; option < first[voter + 1]; option++) {
      const isDirect = delegate[option] === DIRECT;
      if (isDirect && option > first[voter] && !directVoteHasData(election, option)) continue;
      lines += line(voter, option, isDirect ? "," : `${names[delegate[option]]},${level[option]}`);
    }
    yield lines;
  }
}

/** A branching, or a lottery's marginals. */
export function* writeDelegationsCsv(
  delegations: readonly (Delegation & { readonly probability?: string })[],
): Generator<string> {
  const hasIds = delegations.some(({ id }) => id !== undefined);
  const hasProbabilities = delegations[0]?.probability !== undefined;
  yield `voter,delegate${hasIds ? ",id" : ""}${hasProbabilities ? ",probability" : ""}\n`;
  for (const { voter, delegate, id, probability } of delegations) {
    yield `${textCell(voter)},${textCell(delegate ?? "")}${hasIds ? `,${textCell(id ?? "")}` : ""}${hasProbabilities ? `,${probability}` : ""}\n`;
  }
}
