// Solves off the page's thread, and sends back plain blocks of text for it to show.
import {
  convert,
  drawForest,
  InputError,
  inspect,
  lottery,
  parseElection,
  parseVotes,
  solve,
  tally,
  type Delegation,
  type Election,
  type ReadOptions,
  type Weight,
} from "popular-branchings/browser";

export interface Request {
  readonly task: "tally" | "solve" | "lottery" | "inspect" | "open";
  readonly content: string | ArrayBuffer;
  readonly votes: string;
  readonly stakes: string;
  readonly values: ReadOptions["values"];
}

export type Block = { heading: string } | { text: string } | { svg: string } | { table: string[][] };

export type Reply =
  { blocks: Block[] } | { ballots: string } | { error: string; file?: string; line?: number };

const MOST_ROWS = 100;

const arrow = ({ voter, delegate }: Delegation): string =>
  delegate === null ? `${voter} votes directly` : `${voter} → ${delegate}`;

function table(headings: string[], rows: string[][]): Block[] {
  const more = rows.length > MOST_ROWS ? [{ text: `… and ${rows.length - MOST_ROWS} more.` }] : [];
  return [{ table: [headings, ...rows.slice(0, MOST_ROWS)] }, ...more];
}

function weightTable(weights: readonly Weight[]): Block[] {
  const total = weights.reduce((sum, { weight }) => sum + weight, 0) || 1;
  return table(
    ["Votes directly", "Stake cast", "Share"],
    weights.map(({ voter, weight }) => [voter, String(weight), `${((100 * weight) / total).toFixed(1)}%`]),
  );
}

function unrepresentedBlocks({ unrepresented = [] }: { unrepresented?: readonly string[] }): Block[] {
  if (unrepresented.length === 0) return [];
  return table(
    ["Unrepresented: they and all their delegates stayed away"],
    unrepresented.map((voter) => [voter]),
  );
}

async function tallyBlocks(election: Election, votes: string): Promise<Block[]> {
  const { questions, notes } = await tally(election, await parseVotes(votes, { file: "votes" }));
  const blocks = questions.flatMap(
    ({ question, winners, totals, decided, unrepresented, weights, basis }): Block[] => [
      { heading: `${question ?? "The vote"} — ${winners.join(" ties with ") || "nobody voted"}` },
      ...table(
        ["Vote", basis === "lottery" ? "Expected total" : "Total", "At least", "At most"],
        totals.map(({ vote, weight, least, most }) => [vote, weight, least ?? "", most ?? ""]),
      ),
      {
        text: `Another popular choice of delegations ${decided ? "cannot" : "might"} change the winner. A stake of ${unrepresented} reached nobody who voted.`,
      },
      ...weightTable(weights),
    ],
  );
  return [...blocks, ...notes.map((note) => ({ text: `Note: ${note}` }))];
}

async function branchingBlocks(election: Election): Promise<Block[]> {
  const result = await solve(election);
  if (result.branching) {
    return [
      { heading: `A popular branching with the least ${result.objective}: ${result.value}` },
      { svg: await drawForest(election, result) },
      ...(result.version === 2 ? weightTable(result.weights ?? []) : []),
      ...unrepresentedBlocks(result),
    ];
  }
  const groups = (result.obstructions ?? []).map((voters) => [voters.join(", ")]);
  return [
    { heading: "There is no popular branching" },
    ...(groups.length > 0 ? table(["Voters who rule one out"], groups) : []),
    ...(await lotteryBlocks(election)),
  ];
}

async function lotteryBlocks(election: Election): Promise<Block[]> {
  const { objective, expectedValue, marginals, unrepresented } = await lottery(election, {
    minimize: election.hasCosts ? "cost" : "rank",
  });
  const uncertainFirst = marginals.toSorted(
    (a, b) => Number(a.probability === "1") - Number(b.probability === "1"),
  );
  return [
    { heading: `A popular lottery with the least expected ${objective}: ${expectedValue}` },
    ...table(
      ["Choice", "Probability"],
      uncertainFirst.map((marginal) => [arrow(marginal), marginal.probability]),
    ),
    ...unrepresentedBlocks({ unrepresented }),
  ];
}

async function constraintBlocks(election: Election): Promise<Block[]> {
  const { safeSets, count, constraints, omitted } = await inspect(election, { constraints: true });
  return [
    {
      heading: `${safeSets.length} safe sets${count === null || count.length > 20 ? "" : `, ${count} popular branchings`}`,
    },
    ...omitted.map(({ part, reason }) => ({ text: `Left out (${part}): ${reason}` })),
    ...(constraints?.families ?? []).flatMap(({ family, rows }) =>
      table(
        [`${family} rows`, "Slack", "Dual"],
        rows.map(({ text, slack, dual }) => [text, slack === "0" ? "tight" : (slack ?? ""), dual ?? ""]),
      ),
    ),
  ];
}

async function answer({ task, content, values, votes, stakes }: Request): Promise<Reply> {
  try {
    const election = await parseElection(content, {
      values,
      awaitsPresence: task === "tally",
      stakes: stakes.trim() && task !== "open" ? { content: stakes, file: "stakes" } : undefined,
    });
    if (task === "open") return { ballots: JSON.stringify(convert(election)).replaceAll("},{", "},\n{") };
    const blocks = await (task === "tally"
      ? tallyBlocks(election, votes)
      : { solve: branchingBlocks, lottery: lotteryBlocks, inspect: constraintBlocks }[task](election));
    return { blocks: [...blocks, ...election.notes.map((note) => ({ text: `Note: ${note}` }))] };
  } catch (error) {
    return {
      error: error instanceof Error ? error.message : String(error),
      ...(error instanceof InputError && { file: error.file, line: error.line }),
    };
  }
}

self.onmessage = async ({ data }: MessageEvent<Request>) => self.postMessage(await answer(data));
