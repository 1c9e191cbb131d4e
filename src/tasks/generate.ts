import { ElectionBuilder } from "../build/builder.js";
import { dataOf, type ElectionData } from "../build/data.js";
import { enforceLimit } from "../build/limits.js";
import { DIRECT, type Election } from "../election/election.js";
import { ballotsOf, seededRandom, type Family } from "../generate/families.js";
import { InputError, oneOf, wholeNumber } from "../runtime/errors.js";
import { FAMILIES } from "./choices.js";

export interface GenerateOptions {
  /** By default 100, or 8 for `hypercube` and `complete`. */
  readonly voters?: number;
  /**
   * The delegates on a ballot, up to everyone: by default 5, and 3 to 10 in a `club`. Among `friends`, those whom
   * each befriends: 4. `hypercube` and `complete` fix their own.
   */
  readonly degree?: number;
  /** The share of voters who list nobody: 0.1 in `uniform`, `spatial` and `attachment`, and otherwise 0. */
  readonly direct?: number;
  /** The chance that a delegate ties with the one before: 0, or 1 for `complete`. */
  readonly ties?: number;
  readonly seed?: number;
}

function share(option: string, value: number): number {
  if (value >= 0 && value <= 1) return value;
  throw new InputError(`${option} must be a number from 0 to 1, not ${value}.`);
}

/** Like `generate`, but in the compact form, which suits large elections. */
export function generateElection(family: Family, options: GenerateOptions = {}): Election {
  const isFixed = ["hypercube", "complete"].includes(oneOf("The family", family, FAMILIES));
  const voters = wholeNumber("voters", options.voters ?? (isFixed ? 8 : 100), 0);
  const wanted =
    family === "complete"
      ? voters
      : family === "hypercube"
        ? Math.log2(voters)
        : wholeNumber("degree", options.degree ?? (family === "club" ? 10 : family === "friends" ? 4 : 5), 0);
  const degree = Math.max(0, Math.min(wanted, voters - 1));
  const direct = share(
    "direct",
    options.direct ?? (isFixed || family === "club" || family === "friends" ? 0 : 0.1),
  );
  const ties = share("ties", options.ties ?? Number(family === "complete"));
  enforceLimit("voters", voters);
  enforceLimit("delegations", voters * degree * (1 - direct));

  const random = seededRandom(wholeNumber("seed", options.seed ?? 1, 0));
  const ballots = ballotsOf(
    family,
    voters,
    degree,
    random,
    options.degree === undefined ? Math.min(3, degree) : degree,
  );
  const builder = new ElectionBuilder({ capacity: Math.ceil(voters * (degree + 1)) });
  for (let voter = 0; voter < voters; voter++) builder.register.numberOf(`v${voter}`);
  for (let voter = 0; voter < voters; voter++) {
    const delegates = random() < direct ? [] : ballots(voter);
    if (delegates.length === 0) builder.add(voter, DIRECT, NaN, 0);
    let rank = 0;
    for (const delegate of delegates) {
      if (random() >= ties) rank++;
      const entry = builder.add(voter, delegate, rank, 0);
      if (!isFixed) builder.entries.setCost(entry, 1 + Math.floor(99 * random()));
    }
  }
  return builder.build();
}

/** A test election. The same options give the same election. Random families have costs from 1 to 99. */
export function generate(family: Family, options: GenerateOptions = {}): ElectionData {
  return dataOf(generateElection(family, options));
}
