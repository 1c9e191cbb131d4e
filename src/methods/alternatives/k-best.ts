import TinyQueue from "tinyqueue";
import { optionsOf } from "../../election/data/election.js";
import { add, compare } from "../../math/exact/rational.js";
import type { Control } from "../../runtime/control.js";
import { LimitError } from "../../runtime/errors.js";
import { LawlerPartition, type Deviation } from "./lawler.js";
import { NO_CHANGE, type Neighbour, type Neighbourhood } from "./neighbourhood.js";

interface Ranking {
  /** Distinct, best first. The first is the best answer itself. */
  readonly answers: readonly Neighbour[];
  readonly status: "complete" | "exhausted" | "limit";
}

/** An answer whose last changed factor is `factor`, at that factor's answer of this rank. `before` holds the earlier factors. */
interface Combination extends Neighbour {
  readonly before: Neighbour;
  readonly factor: number;
  readonly rank: number;
}

const byExtra = (a: Neighbour, b: Neighbour): number => compare(a.extra, b.extra);

const VOTERS_BETWEEN_PAUSES = 64;

/** The `count` best answers. When time runs out, the best of those that were seen. */
export async function kBest(neighbourhood: Neighbourhood, count: number, control: Control): Promise<Ranking> {
  const answers = [NO_CHANGE];
  if (count === 1) return { answers, status: "complete" };
  const seen: Neighbour[] = [];
  const bestUnder: Neighbourhood["bestUnder"] = async (restriction) => {
    const found = await neighbourhood.bestUnder(restriction);
    if (found) seen.push(found);
    return found;
  };
  try {
    const partitions = await partitionsOf({ ...neighbourhood, bestUnder }, count, control);
    for await (const answer of combinations(partitions)) {
      answers.push(answer);
      if (answers.length === count) return { answers, status: "complete" };
      await control.pause({ stage: "Next best branching", done: answers.length, total: count });
      control.check();
    }
    return { answers, status: "exhausted" };
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    return { answers: distinct([...answers, ...seen].sort(byExtra), count), status: "limit" };
  }
}

function distinct(answers: readonly Neighbour[], most: number): Neighbour[] {
  const byChanges = new Map<string, Neighbour>();
  for (const answer of answers) {
    if (byChanges.size === most) break;
    byChanges.set(answer.changes.toSorted((a, b) => a - b).join(), answer);
  }
  return [...byChanges.values()];
}

/** In the order of their best deviations. A factor later than the first `count` changes in none of the `count` best. */
async function partitionsOf(
  neighbourhood: Neighbourhood,
  count: number,
  control: Control,
): Promise<LawlerPartition[]> {
  const { election, best, candidates, factors, bestUnder } = neighbourhood;
  const total = factors.reduce((size, voters) => size + voters.length, 0);
  const lists: Deviation[][] = [];
  let done = 0;
  for (const voters of factors) {
    const deviations: Deviation[] = [];
    for (const voter of voters) {
      const isTimeToPause = done % VOTERS_BETWEEN_PAUSES === 0;
      done++;
      if (isTimeToPause) await control.pause({ stage: "Next best, voter", done, total });
      if (!optionsOf(election, voter).some((option) => candidates[option] && option !== best[voter]))
        continue;
      const answer = await bestUnder({ forced: [], forbidden: [best[voter]] });
      if (answer) deviations.push({ voter, answer });
    }
    if (deviations.length > 0) lists.push(deviations.sort((a, b) => byExtra(a.answer, b.answer)));
  }
  return lists
    .sort(([a], [b]) => byExtra(a.answer, b.answer))
    .slice(0, count)
    .map((deviations) => new LawlerPartition(neighbourhood, deviations));
}

/** Merges the factors' lists. Each combination follows from exactly one that is no worse, so a heap gives all in order. */
async function* combinations(partitions: readonly LawlerPartition[]): AsyncGenerator<Neighbour> {
  const queue = new TinyQueue<Combination>([], byExtra);
  const offer = async (before: Neighbour, factor: number, rank: number): Promise<void> => {
    const own = factor < partitions.length && (await partitions[factor].answer(rank));
    if (!own) return;
    const changes = [...before.changes, ...own.changes];
    queue.push({ changes, extra: add(before.extra, own.extra), before, factor, rank });
  };
  await offer(NO_CHANGE, 0, 0);
  for (let next = queue.pop(); next; next = queue.pop()) {
    yield next;
    const { before, factor, rank } = next;
    await offer(before, factor, rank + 1);
    await offer(next, factor + 1, 0);
    if (rank === 0) await offer(before, factor + 1, 0);
  }
}
