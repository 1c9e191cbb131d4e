import { sha256 } from "@noble/hashes/sha2";
import { utf8ToBytes } from "@noble/hashes/utils";
import { byText } from "../../runtime/text.js";
import { DIRECT, type Election } from "../data/election.js";
import { selectElection } from "../data/select.js";

/** MurmurHash3's last step. */
function mixed(hash: number): number {
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return (hash ^ (hash >>> 16)) >>> 0;
}

function hashed(start: number, text: string): number {
  for (let at = 0; at < text.length; at++) start = mixed(start + text.charCodeAt(at) + 1);
  return start;
}

/** A voter's number fits below this, and 30 bits of hash above it, in a float. */
const PLACES = 2 ** 23;

/** The same election with its voters and tied options in an order that only the seed and the names decide. docs/background/certificates.md gives the rule. */
export function inTieOrder(election: Election, seed: string | undefined): Election {
  if (seed === undefined) return election;
  const { names, level, delegate, ids, voterCount } = election;
  const start = new DataView(sha256(utf8ToBytes(`popbranch-ties:${seed}`)).buffer).getUint32(0);
  const keys = new Uint32Array(voterCount).map((_, voter) => hashed(start, names[voter]) >>> 2);
  const packed = new Float64Array(voterCount).map((_, voter) => keys[voter] * PLACES + voter).sort();
  const voters = new Int32Array(voterCount).map((_, at) => packed[at] % PLACES);
  sortRuns(voters, 0, voterCount, keys, (a, b) => byText(names[a], names[b]));

  const first = new Int32Array(voterCount + 1);
  const options = new Int32Array(level.length);
  const keyOf = (option: number): number =>
    hashed(mixed(mixed(keys[election.voter[option]]) + (keys[delegate[option]] ?? 0)), ids.get(option) ?? "");
  const byKey = (a: number, b: number): number =>
    Number(delegate[a] === DIRECT) - Number(delegate[b] === DIRECT) ||
    keyOf(a) - keyOf(b) ||
    byText(names[delegate[a]], names[delegate[b]]) ||
    byText(ids.get(a) ?? "", ids.get(b) ?? "");
  voters.forEach((voter, place) => {
    let count = first[place];
    for (let option = election.first[voter]; option < election.first[voter + 1]; option++)
      options[count++] = option;
    first[place + 1] = count;
    if (election.preferences !== "strict") sortRuns(options, first[place], count, level, byKey);
  });
  return selectElection(election, voters, first, options);
}

/** Sorts each stretch of items with the same key. */
function sortRuns(
  items: Int32Array,
  from: number,
  to: number,
  keys: ArrayLike<number>,
  order: (a: number, b: number) => number,
): void {
  for (let end = from; from < to; from = end) {
    while (end < to && keys[items[end]] === keys[items[from]]) end++;
    if (end - from > 1) items.subarray(from, end).sort(order);
  }
}
