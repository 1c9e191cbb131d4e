import { ElectionBuilder } from "../election/build/builder.js";
import {
  dataOf,
  type AnyElectionData,
  type ElectionData,
  type StakedElectionData,
} from "../election/build/data.js";
import { ballotsOf, seededRandom, type Family, type Random } from "../election/build/families.js";
import { enforceLimit } from "../election/build/limits.js";
import { DIRECT, type Election } from "../election/data/election.js";
import { inCommonUnit } from "../election/data/electorate.js";
import { withPresence } from "../election/data/select.js";
import { fromNumber } from "../math/exact/notation.js";
import { InputError, oneOf, wholeNumber } from "../runtime/errors.js";
import { FAMILIES } from "./choices.js";

/** The size and shape of a test election. */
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
  /** Another seed gives another election of the same kind. */
  readonly seed?: number;
}

/** With either, the election has version 2. Its ballots are those of the plain one with the same seed. */
export interface StakedGenerateOptions extends GenerateOptions {
  /** Heavy-tailed whole stakes that spread over this many orders of magnitude; `true` is 12. */
  readonly stakes?: number | boolean;
  /** The share of voters who turn up and vote themselves. Nobody else can. */
  readonly present?: number;
}

const MOST_ORDERS = 77;

function share(option: string, value: number): number {
  if (value >= 0 && value <= 1) return value;
  throw new InputError(`${option} must be a number from 0 to 1, not ${value}.`, {
    code: "bad-option",
    option,
  });
}

const DEFAULT_DEGREE: Partial<Record<Family, number>> = { club: 10, friends: 4 };

function wantedDegree(family: Family, voters: number, degree?: number): number {
  if (family === "complete") return voters;
  if (family === "hypercube") return Math.log2(voters);
  return wholeNumber("degree", degree ?? DEFAULT_DEGREE[family] ?? 5, 0);
}

/** Like `generate`, but in the compact form, which suits large elections. */
export function generateElection(family: Family, options: StakedGenerateOptions = {}): Election {
  const isFixed = ["hypercube", "complete"].includes(oneOf("The family", family, FAMILIES));
  const voters = wholeNumber("voters", options.voters ?? (isFixed ? 8 : 100), 0);
  const wanted = wantedDegree(family, voters, options.degree);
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
      if (!isFixed) builder.entries.costs.set(entry, 1 + Math.floor(99 * random()));
    }
  }
  return withElectorate(builder.build(), options, random);
}

function withElectorate(
  plain: Election,
  { stakes = false, present }: StakedGenerateOptions,
  random: Random,
): Election {
  const orders = stakes === true ? 12 : Number(stakes);
  if (!(orders >= 0 && orders <= MOST_ORDERS))
    throw new InputError(`stakes must be a number from 0 to ${MOST_ORDERS}, not ${stakes}.`, {
      code: "bad-option",
      option: "stakes",
    });
  if (stakes === false && present === undefined) return plain;
  const lots = plain.names.map(() => random());
  const amounts = plain.names.map(() => fromNumber(Math.floor(10 ** (orders * random() ** 2))));
  const election: Election =
    stakes === false ? plain : { ...plain, version: 2, hasStakes: true, ...inCommonUnit(amounts) };
  if (present === undefined) return election;
  const last =
    Float64Array.from(lots).sort()[Math.max(1, Math.round(share("present", present) * lots.length)) - 1];
  return withPresence(
    election,
    Uint8Array.from(lots, (lot) => Number(lot <= last)),
  );
}

/** A test election with stakes or a turnout. Its ballots are those of the plain one with the same seed. */
export function generate(
  family: Family,
  options: StakedGenerateOptions &
    (
      | {
          /** Asks for heavy-tailed stakes. */
          stakes: number | true;
        }
      | {
          /** The share of voters who turn up. */
          present: number;
        }
    ),
): StakedElectionData;
/**
 * A test election. The same options give the same election. Random families have costs from 1 to 99.
 *
 * @example
 * const { voters, delegations } = generate("hypercube", { voters: 8 });
 * console.log(voters.length, delegations.length); // 8 24
 */
export function generate(family: Family, options?: GenerateOptions): ElectionData;
export function generate(family: Family, options: StakedGenerateOptions = {}): AnyElectionData {
  return dataOf(generateElection(family, options));
}
