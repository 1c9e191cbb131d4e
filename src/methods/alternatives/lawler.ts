import TinyQueue from "tinyqueue";
import { compare, max, type Rational } from "../../math/exact/rational.js";
import { NO_CHANGE, type Neighbour, type Neighbourhood, type Restriction } from "./neighbourhood.js";

/** The best answer in which one voter gives up their choice in the best branching. */
export interface Deviation {
  readonly voter: number;
  readonly answer: Neighbour;
}

/** A set of answers whose best one has been listed. Each time that a part is split off, one more voter is held to `listed`. */
interface Cell {
  readonly forced: number[];
  readonly forbidden: readonly number[];
  readonly listed: Neighbour;
}

/** The answers of a cell in which one voter gives up the option that they have in its listed answer. */
interface Part {
  readonly cell: Cell;
  readonly givenUp: number;
  /** None of them has a lower extra. */
  readonly bound: Rational;
  /** The best answer of this part or of a larger set. If it lies in the part, there is nothing to solve. */
  readonly guess?: Neighbour;
  /** Its place among the deviations, until the cell's next part has been queued. */
  readonly place?: number;
}

/** Among equal bounds a solved part comes first, so that ties are listed without solving the other parts. */
const byBound = (a: Part, b: Part): number =>
  compare(a.bound, b.bound) || Number(a.place !== undefined) - Number(b.place !== undefined);

/**
 * Lawler's partition: the answers that differ from the best one within one factor, in order. `deviations` has, in
 * order, one for each of its voters who can deviate. They bound the parts, so that most are never solved.
 */
export class LawlerPartition {
  private readonly listed: Neighbour[] = [];
  private readonly queue = new TinyQueue<Part>([], byBound);

  constructor(
    private readonly neighbourhood: Neighbourhood,
    private readonly deviations: readonly Deviation[],
  ) {
    this.open({ forced: [], forbidden: [], listed: NO_CHANGE });
  }

  /** The answer of this rank, from 0, or null if there are no more. */
  async answer(rank: number): Promise<Neighbour | null> {
    while (this.listed.length <= rank) {
      const part = this.queue.pop();
      if (!part) return null;
      await this.examine(part);
    }
    return this.listed[rank];
  }

  private async examine({ cell, givenUp, guess, place }: Part): Promise<void> {
    if (place !== undefined) this.queueDeviation(cell, place + 1);
    if (cell.forced.includes(givenUp)) return;
    const restriction = { forced: [...cell.forced], forbidden: [...cell.forbidden, givenUp] };
    if (guess && this.meets(guess, restriction)) {
      this.listed.push(guess);
      cell.forced.push(givenUp);
      this.open({ ...restriction, listed: guess });
      return;
    }
    const found = await this.neighbourhood.bestUnder(restriction);
    if (found) this.queue.push({ cell, givenUp, bound: found.extra, guess: found });
  }

  private open(cell: Cell): void {
    for (const givenUp of cell.listed.changes) this.queue.push({ cell, givenUp, bound: cell.listed.extra });
    this.queueDeviation(cell, 0);
  }

  /** The first from this place on whose voter still has their old choice in the cell's listed answer. */
  private queueDeviation(cell: Cell, from: number): void {
    for (let place = from; place < this.deviations.length; place++) {
      const { voter, answer } = this.deviations[place];
      const givenUp = this.neighbourhood.best[voter];
      if (!this.takes(cell.listed, givenUp)) continue;
      this.queue.push({ cell, givenUp, bound: max(answer.extra, cell.listed.extra), guess: answer, place });
      return;
    }
  }

  private takes({ changes }: Neighbour, option: number): boolean {
    const { voter } = this.neighbourhood.election;
    const change = changes.find((other) => voter[other] === voter[option]);
    return (change ?? this.neighbourhood.best[voter[option]]) === option;
  }

  private meets(answer: Neighbour, { forced, forbidden }: Restriction): boolean {
    const isTaken = (option: number): boolean => this.takes(answer, option);
    return forced.every(isTaken) && !forbidden.some(isTaken);
  }
}
