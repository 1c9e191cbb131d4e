// Solves off the page's thread, and sends back plain blocks of text for it to show.
import {
  convert,
  drawForest,
  InputError,
  inspect,
  lottery,
  parseElection,
  solve,
  type Delegation,
  type Election,
  type ReadOptions,
} from "popular-branchings/browser";

export interface Request {
  readonly task: "solve" | "lottery" | "inspect" | "open";
  readonly content: string | ArrayBuffer;
  readonly values: ReadOptions["values"];
}

export type Block = { heading: string } | { text: string } | { svg: string } | { table: string[][] };

export type Reply = { blocks: Block[] } | { ballots: string } | { error: string; line?: number };

const MOST_ROWS = 100;

const arrow = ({ voter, delegate }: Delegation): string =>
  delegate === null ? `${voter} votes directly` : `${voter} → ${delegate}`;

function table(headings: string[], rows: string[][]): Block[] {
  const more = rows.length > MOST_ROWS ? [{ text: `… and ${rows.length - MOST_ROWS} more.` }] : [];
  return [{ table: [headings, ...rows.slice(0, MOST_ROWS)] }, ...more];
}

async function branchingBlocks(election: Election): Promise<Block[]> {
  const result = await solve(election);
  if (result.branching) {
    return [
      { heading: `A popular branching with the least ${result.objective}: ${result.value}` },
      { svg: await drawForest(election, result) },
    ];
  }
  const groups = (result.obstructions ?? []).map((voters) => [voters.join(", ")]);
  return [
    { heading: "There is no popular branching" },
    ...table(["Voters who could only delegate to each other"], groups),
    ...(await lotteryBlocks(election)),
  ];
}

async function lotteryBlocks(election: Election): Promise<Block[]> {
  const { objective, expectedValue, marginals } = await lottery(election, {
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

async function answer({ task, content, values }: Request): Promise<Reply> {
  try {
    const election = await parseElection(content, { values });
    if (task === "open") return { ballots: JSON.stringify(convert(election)).replaceAll("},{", "},\n{") };
    const blocks = await { solve: branchingBlocks, lottery: lotteryBlocks, inspect: constraintBlocks }[task](
      election,
    );
    return { blocks: [...blocks, ...election.notes.map((note) => ({ text: `Note: ${note}` }))] };
  } catch (error) {
    return {
      error: error instanceof Error ? error.message : String(error),
      line: error instanceof InputError ? error.line : undefined,
    };
  }
}

self.onmessage = async ({ data }: MessageEvent<Request>) => self.postMessage(await answer(data));
