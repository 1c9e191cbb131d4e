import fc from "fast-check";

/** RUNS=20 makes every property try twenty times as many cases, and SEED picks others. */
export const holds = (numRuns, ...parts) =>
  fc.assert(fc.asyncProperty(...parts), {
    seed: Number(process.env.SEED ?? 1912),
    numRuns: numRuns * Number(process.env.RUNS ?? 1),
  });

export const KINDS = ["strict", "weak", "partial"];

const unbiased = (min, max) => fc.noBias(fc.integer({ min, max }));

/**
 * Small elections in the JSON format, with parallel delegations and negative costs. In `paired` ones each voter's
 * partner comes first, which makes cycles, and often leaves no branching popular.
 */
export function elections(kinds = KINDS, { least = 1, most = 5, degree = 3, paired = fc.boolean() } = {}) {
  const option = fc.record({
    target: unbiased(0, 839),
    cost: unbiased(-3, 9),
    tied: unbiased(0, 2),
    beatenBy: unbiased(0, 15),
  });
  const ballot = fc.record({
    options: fc.array(option, { minLength: degree, maxLength: degree }),
    length: unbiased(0, 4 * degree),
    directCost: unbiased(-2, 9),
  });
  return fc
    .tuple(
      fc.constantFrom(...kinds),
      paired,
      unbiased(least, most),
      fc.array(ballot, { minLength: most, maxLength: most }),
    )
    .map(([kind, isPaired, size, ballots]) => build(kind, isPaired, ballots.slice(0, size)));
}

function build(kind, isPaired, ballots) {
  const voters = ballots.map((_, at) => `v${at}`);
  const delegations = [];
  const prefer = [];
  ballots.forEach(({ options, length, directCost }, at) => {
    const listed = voters.length === 1 ? [] : options.slice(0, isPaired && length > 0 ? length + 1 : length);
    let rank = 0;
    listed.forEach(({ target, cost, tied, beatenBy }, place) => {
      const partner = at ^ 1;
      const delegate =
        isPaired && place === 0 && partner < voters.length
          ? partner
          : (at + 1 + (target % (voters.length - 1))) % voters.length;
      if (kind === "strict" || tied > 0 || place === 0 || (isPaired && place === 1)) rank++;
      delegations.push({
        id: `e${at}.${place}`,
        voter: voters[at],
        delegate: voters[delegate],
        cost,
        ...(kind !== "partial" && { rank }),
      });
      for (let better = 0; kind === "partial" && better < place; better++) {
        if (beatenBy & (1 << better) || (isPaired && better === 0 && tied > 0))
          prefer.push([`e${at}.${better}`, `e${at}.${place}`]);
      }
    });
    delegations.push({ voter: voters[at], delegate: null, cost: directCost });
  });
  return { version: 1, voters, delegations, prefer };
}

export const pick = (list, number) => list[number % list.length];

export const index = fc.noBias(fc.nat(1_000_000));

/** Numbers as text: floats of 17 digits, small ones beside penalties, and sizes from 10^-9 to 10^12. */
export const awkwardNumber = fc.oneof(
  index.map((seed) => String(100 * Math.abs(Math.sin(seed)))),
  fc.constantFrom("0", "2", "3", "1000000000000000", "1000000000000001"),
  fc.tuple(unbiased(-9, 9), unbiased(-3, 4)).map(([digit, power]) => `${digit}e${3 * power}`),
);

export const withAwkwardCosts = (arbitrary) =>
  fc.tuple(arbitrary, fc.array(awkwardNumber, { minLength: 31, maxLength: 31 })).map(([data, costs]) => ({
    ...data,
    delegations: data.delegations.map((option, at) => ({ ...option, cost: costs[at % costs.length] })),
  }));
