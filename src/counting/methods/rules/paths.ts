import { ballotLevels, DIRECT, stakeOf, type Election } from "../../../election/data/election.js";
import { add, zeros } from "../../../math/exact/rational.js";
import type { Allocation, Paths } from "./rule.js";

export function noPaths({ voterCount }: Election): Paths {
  return {
    caster: new Int32Array(voterCount).fill(-1),
    length: new Int32Array(voterCount),
    worst: new Int32Array(voterCount),
    sum: new Float64Array(voterCount),
  };
}

/** Gives the voter the way that begins with `options`, and goes on as that of the last delegate. */
export function setPath(
  election: Election,
  { caster, length, worst, sum }: Paths,
  voter: number,
  options: ArrayLike<number>,
  count = options.length,
): void {
  const next = election.delegate[options[count - 1]];
  caster[voter] = next === DIRECT ? voter : caster[next];
  if (next === DIRECT) return;
  const levels = ballotLevels(election);
  length[voter] = length[next] + count;
  worst[voter] = worst[next];
  sum[voter] = sum[next];
  for (let at = 0; at < count; at++) {
    worst[voter] = Math.max(worst[voter], levels[options[at]]);
    sum[voter] += levels[options[at]];
  }
}

export function alongPaths(election: Election, paths: Paths): Allocation {
  const weights = zeros(election.voterCount);
  paths.caster.forEach((caster, voter) => {
    if (caster >= 0) weights[caster] = add(weights[caster], stakeOf(election, voter));
  });
  return { weights, paths };
}

/** Follows each voter's choice, which may be −1. A vote that runs into a cycle or a dead end is lost. */
export function alongChoices(election: Election, choices: Int32Array): Allocation {
  const paths = noPaths(election);
  const isSeen = new Uint8Array(choices.length);
  const [trail, step] = [new Int32Array(choices.length), new Int32Array(1)];
  for (let start = 0; start < choices.length; start++) {
    let count = 0;
    for (
      let voter = start;
      voter !== DIRECT && choices[voter] >= 0 && !isSeen[voter];
      voter = election.delegate[choices[voter]]
    ) {
      isSeen[voter] = 1;
      trail[count++] = voter;
    }
    for (let at = count - 1; at >= 0; at--) {
      step[0] = choices[trail[at]];
      setPath(election, paths, trail[at], step);
    }
  }
  return {
    ...alongPaths(election, paths),
    branching: choices.map((option, voter) => (paths.caster[voter] < 0 ? -1 : option)),
  };
}
