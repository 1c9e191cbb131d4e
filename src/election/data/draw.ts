import { sha256 } from "@noble/hashes/sha2";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils";
import { denominator, gcd, numerator } from "../../math/exact/rational.js";
import type { Branching, Election } from "./election.js";
import { combine, type Outcome, type Part } from "./parts.js";

/** The branching that a seed picks. docs/background/certificates.md gives the rule, which must never change. */
export function drawBranching(election: Election, parts: readonly Part[], seed: string): Branching {
  return combine(
    election,
    parts.map((part, index) => drawOutcome(part, index, seed)),
  );
}

function drawOutcome(part: Part, index: number, seed: string): Outcome {
  const tickets = part.reduce((common, { probability }) => {
    const den = denominator(probability);
    return (common / gcd(common, den)) * den;
  }, 1n);
  let ticket = uniformBelow(tickets, (counter) => `popbranch-draw:${index}:${counter}:${seed}`);
  for (const outcome of part) {
    ticket -= (numerator(outcome.probability) * tickets) / denominator(outcome.probability);
    if (ticket < 0n) return outcome;
  }
  throw new RangeError("The probabilities add up to less than 1");
}

/** Rejects the last, incomplete run of `bound` numbers, so that all are exactly equally likely. */
function uniformBelow(bound: bigint, message: (counter: number) => string): bigint {
  for (let counter = 0; ;) {
    let [value, range] = [0n, 1n];
    while (range < bound) {
      value = (value << 256n) | BigInt(`0x${bytesToHex(sha256(utf8ToBytes(message(counter))))}`);
      counter++;
      range <<= 256n;
    }
    if (value < range - (range % bound)) return value % bound;
  }
}
