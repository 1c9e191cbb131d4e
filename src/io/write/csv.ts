import { costText, directVoteHasData, stakeText } from "../../election/build/data.js";
import type { Delegation } from "../../election/data/delegations.js";
import { DIRECT, type Election } from "../../election/data/election.js";
import { InputError } from "../../runtime/errors.js";
import { foldCase } from "../../runtime/names.js";
import { ABSENT, ABSTAIN_LINE, CASE_SENSITIVE_LINE, guarded, STAKES_LINE } from "../cell-guard.js";

/** Quoted where CSV needs it, and where a reader could take it for a remark or a footer. */
export function textCell(text: string): string {
  const safe = guarded(text);
  return /[",;\t\r\n]|^#|:\d{3}$|^(grand )?totals?:?$/i.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** One delegation a row, with levels as ranks. It reads back to the same election. */
export function writeElectionCsv(election: Election): Iterable<string> {
  if (election.preferences === "partial")
    throw new InputError("CSV cannot hold partial orders. Use --to json.");
  return electionLines(election);
}

function* electionLines(election: Election): Generator<string> {
  const { first, delegate, level, ids, hasCosts } = election;
  if (new Set(election.names.map(foldCase)).size < election.voterCount) yield `${CASE_SENSITIVE_LINE}\n`;
  if (election.hasStakes) yield `${STAKES_LINE}\n`;
  if (election.fallback === "abstain") yield `${ABSTAIN_LINE}\n`;
  yield `voter,delegate,rank${hasCosts ? ",cost" : ""}${ids.size > 0 ? ",id" : ""}${election.hasStakes ? ",stake" : ""}\n`;
  const names = election.names.map(textCell);
  for (let voter = 0; voter < names.length; voter++) {
    const stake = election.hasStakes ? `,${stakeText(election, voter)}` : "";
    let lines =
      first[voter] === first[voter + 1]
        ? `${names[voter]},,${ABSENT}${hasCosts ? "," : ""}${ids.size > 0 ? "," : ""}${stake}\n`
        : "";
    for (let option = first[voter]; option < first[voter + 1]; option++) {
      const isDirect = delegate[option] === DIRECT;
      if (isDirect && option > first[voter] && !directVoteHasData(election, option)) continue;
      lines += isDirect ? `${names[voter]},,` : `${names[voter]},${names[delegate[option]]},${level[option]}`;
      lines += `${hasCosts ? `,${costText(election, option)}` : ""}${ids.size > 0 ? `,${textCell(ids.get(option) ?? "")}` : ""}${option === first[voter] ? stake : stake.slice(0, 1)}\n`;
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
