/** Answers by trying every branching of a small election in the JSON format. Shares no code with src/. */
export class BruteForce {
  constructor({ voters, delegations, prefer = [], fallback }) {
    this.voters = voters;
    this.ballots = voters.map((voter) => {
      const own = delegations.filter((option) => option.voter === voter);
      return fallback === "abstain" || own.some(({ delegate }) => delegate === null)
        ? own
        : [...own, { voter, delegate: null }];
    });
    this.prefer = prefer;
    this.branchings = this.ballots
      .reduce(
        (partial, ballot) => partial.flatMap((start) => ballot.map((option) => [...start, option])),
        [[]],
      )
      .filter((choices) => voters.every((voter) => this.caster(choices, voter) !== null));
    this.sides = new Map(
      this.ballots.flatMap((ballot) =>
        ballot.map((a) => [a, new Map(ballot.map((b) => [b, this.beats(a, b) - this.beats(b, a)]))]),
      ),
    );
  }

  beats(a, b) {
    if (a.delegate === null || b.delegate === null) return a.delegate !== null;
    if (a.rank !== undefined) return a.rank < b.rank;
    return this.prefer.some(
      ([better, worse]) => better === a.id && (worse === b.id || this.beats({ id: worse }, b)),
    );
  }

  caster(choices, voter) {
    for (let steps = 0; steps < choices.length; steps++) {
      const { delegate } = choices[this.voters.indexOf(voter)];
      if (delegate === null) return voter;
      voter = delegate;
    }
    return null;
  }

  /** The votes for `rival` and for `branching`. */
  tally(rival, branching) {
    const votes = [0, 0];
    rival.forEach((option, at) => {
      const side = this.sides.get(option).get(branching[at]);
      if (side !== 0) votes[side > 0 ? 0 : 1]++;
    });
    return votes;
  }

  lead(rival, branching) {
    const [votesFor, votesAgainst] = this.tally(rival, branching);
    return votesFor - votesAgainst;
  }

  margin(branching) {
    return Math.max(...this.branchings.map((rival) => this.lead(rival, branching)));
  }

  factor(branching) {
    return Math.max(
      ...this.branchings.map((rival) => this.tally(rival, branching)).map(([a, b]) => (a === 0 ? 0 : a / b)),
    );
  }

  get popular() {
    this.knownPopular ??= this.branchings.filter((branching) =>
      this.branchings.every((rival) => this.lead(rival, branching) <= 0),
    );
    return this.knownPopular;
  }

  level(option) {
    const better = this.ballots[this.voters.indexOf(option.voter)].filter((other) =>
      this.beats(other, option),
    );
    return 1 + Math.max(0, ...better.map((other) => this.level(other)));
  }

  maxFollowers(branching) {
    return mostCommon(branching.map(({ delegate }) => delegate).filter((delegate) => delegate !== null));
  }

  value(branching, objective) {
    const total = (price) => branching.reduce((sum, option) => sum + price(option), 0);
    if (objective === "cost") return total(({ cost = 0 }) => cost);
    if (objective === "rank") return total((option) => this.level(option));
    if (objective === "direct") return total(({ delegate }) => Number(delegate === null));
    if (objective === "max-rank") return Math.max(0, ...branching.map((option) => this.level(option)));
    return mostCommon(this.voters.map((voter) => this.caster(branching, voter)));
  }

  meets(branching, { force = [], forbid = [], maxFollowers = Infinity, maxWeight = Infinity }) {
    const uses = (delegation) => branching.some((option) => matches(option, delegation));
    return (
      force.every(uses) &&
      !forbid.some(uses) &&
      this.maxFollowers(branching) <= maxFollowers &&
      (maxWeight === Infinity || this.value(branching, "max-weight") <= maxWeight)
    );
  }

  option(delegation) {
    return this.ballots[this.voters.indexOf(delegation.voter)].find((option) => matches(option, delegation));
  }

  /** A result's branching as one of `branchings`. */
  find(delegations) {
    const options = delegations.map((delegation) => this.option(delegation));
    return this.branchings.find(
      (branching) =>
        options.length === branching.length && branching.every((option) => options.includes(option)),
    );
  }
}

const matches = (option, { voter, delegate, id }) =>
  option.voter === voter && option.delegate === delegate && (id === undefined || option.id === id);

const mostCommon = (items) =>
  Math.max(0, ...items.map((item) => items.filter((other) => other === item).length));

export const asDelegation = ({ voter, delegate, id }) => ({
  voter,
  delegate,
  ...(id !== undefined && { id }),
});

export const keyOf = (delegations) =>
  delegations
    .map(({ voter, delegate, id }) => `${voter}>${delegate}#${id}`)
    .sort()
    .join();

export const numberOf = (fraction) =>
  fraction === "infinity"
    ? Infinity
    : fraction
        .split("/")
        .map(Number)
        .reduce((a, b) => a / b);
