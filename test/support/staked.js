import fc from "fast-check";
import { elections, index } from "./arbitraries.js";
import { BruteForce } from "./brute-force.js";
import { fraction, total } from "./fractions.js";

const STAKES = {
  equal: ["2.5"],
  small: ["0", "1", "1", "2", "3"],
  wide: ["0", "1", "12.5", "1000", "999999999999999999999999", "1000000000000000000000000", "0.000001"],
};

/** Small elections of version 2: with stakes, with voters who cannot vote directly, or with both. */
export const stakedElections = (kinds, sizes) =>
  fc
    .tuple(
      elections(kinds, sizes),
      fc.constantFrom(...Object.values(STAKES)),
      fc.constantFrom("direct", "abstain"),
      fc.array(index, { minLength: 30, maxLength: 30 }),
    )
    .map(([data, stakes, fallback, lots]) => ({
      ...data,
      version: 2,
      fallback,
      voters: data.voters.map((name, at) => ({ name, stake: stakes[lots[at] % stakes.length] })),
      delegations: data.delegations.filter(
        ({ voter, delegate }) =>
          delegate !== null || fallback === "direct" || lots[15 + data.voters.indexOf(voter)] % 5 < 2,
      ),
    }));

/** Brute force with stakes. Votes and values are fractions. */
export class StakedBruteForce extends BruteForce {
  constructor(data) {
    const names = data.voters.map(({ name }) => name);
    const reaching = new Set([null, ...(data.fallback === "abstain" ? [] : names)]);
    names.forEach(() =>
      data.delegations.forEach(({ voter, delegate }) => reaching.has(delegate) && reaching.add(voter)),
    );
    super({
      ...data,
      voters: names.filter((name) => reaching.has(name)),
      delegations: data.delegations.filter(({ delegate }) => reaching.has(delegate)),
    });
    this.data = data;
    this.unrepresented = names.filter((name) => !reaching.has(name));
    this.stakes = this.voters.map((voter) => fraction(data.voters[names.indexOf(voter)].stake));
    this.units = this.stakes.map((stake) => BigInt(stake.mul(1e6).toFraction()));
  }

  /** In millionths. */
  tally(rival, branching) {
    const votes = [0n, 0n];
    rival.forEach((option, at) => {
      const side = this.sides.get(option).get(branching[at]);
      if (side !== 0) votes[side > 0 ? 0 : 1] += this.units[at];
    });
    return votes;
  }

  margin(branching) {
    return fraction(
      this.branchings.reduce(
        (most, rival) => (this.lead(rival, branching) > most ? this.lead(rival, branching) : most),
        0n,
      ),
    ).div(1e6);
  }

  factor(branching) {
    const tallies = this.branchings
      .map((rival) => this.tally(rival, branching))
      .filter(([votes]) => votes > 0n);
    if (tallies.some(([, against]) => against === 0n)) return "infinity";
    return greatest(tallies.map(([votes, against]) => fraction(votes).div(fraction(against)))).toFraction();
  }

  /** As on the ballot, with the delegations that lead nowhere. */
  level(option) {
    const better = this.data.delegations.filter(
      (other) => other.voter === option.voter && this.beats(other, option),
    );
    return 1 + Math.max(0, ...better.map((other) => this.level(other)));
  }

  weight(branching, caster) {
    return total(this.stakes.filter((_, at) => this.caster(branching, this.voters[at]) === caster));
  }

  value(branching, objective) {
    if (objective === "rank")
      return total(branching.map((option, at) => this.stakes[at].mul(this.level(option))));
    if (objective === "max-weight")
      return greatest(this.voters.map((voter) => this.weight(branching, voter)));
    return fraction(super.value(branching, objective));
  }

  levelsWithoutStake(branching) {
    return branching.reduce((sum, option, at) => sum + (this.units[at] === 0n ? this.level(option) : 0), 0);
  }
}

export const greatest = (values) =>
  values.reduce((most, value) => (value.compare(most) > 0 ? value : most), fraction(0));

export const least = (values) => values.toSorted((a, b) => a.compare(b))[0];

/** Those who are present in an assembly vote for three answers in turn. */
export const votesOf = ({ delegations }) =>
  delegations
    .filter(({ delegate }) => delegate === null)
    .map(({ voter }, at) => ({ voter, vote: ["yes", "no", "maybe"][at % 3] }));

/** Elections in which some are present, and nobody else can vote. */
export const assemblies = (kinds, sizes) =>
  fc.tuple(stakedElections(kinds, sizes), index).map(([data, lot]) => {
    const present = data.voters
      .map(({ name }) => name)
      .filter((_, at) => at === lot % data.voters.length || (lot >> (2 * at + 3)) % 4 === 0);
    const kept = data.delegations.filter(
      ({ voter, delegate }) => delegate !== null && !present.includes(voter),
    );
    const prefer = data.prefer.filter(([id]) => kept.some((option) => option.id === id));
    return {
      ...data,
      fallback: "abstain",
      prefer,
      delegations: [...kept, ...present.map((voter) => ({ voter, delegate: null }))],
    };
  });
