import { sha256 } from "@noble/hashes/sha2";
import { concatBytes, utf8ToBytes } from "@noble/hashes/utils";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import type { Branching } from "../../election/data/election.js";
import type { Control } from "../../runtime/control.js";

const WORDS_IN_A_HASH = 8;

/**
 * SHA-256 of a key and a counter, word by word. A choice between two takes the lowest bit of a word, and in the
 * xorshift generators that bit is linear in the state, so that some sets of choices would never occur together.
 */
function hashedCounter(key: Uint8Array, drawn = 0): RandomGenerator {
  const message = new DataView(concatBytes(key, new Uint8Array(8)).buffer);
  let hash: DataView | undefined;
  return {
    next() {
      const word = drawn % WORDS_IN_A_HASH;
      if (word === 0 || !hash) {
        message.setFloat64(key.length, drawn - word);
        hash = new DataView(sha256(new Uint8Array(message.buffer)).buffer);
      }
      drawn++;
      return hash.getInt32(4 * word);
    },
    clone: () => hashedCounter(key, drawn),
    getState: () => [...key, drawn],
  };
}

/** Independent draws. The same seed gives the same ones, and asking for more only adds to them. */
export async function drawSamples(
  draw: (random: RandomGenerator) => Branching,
  count: number,
  seed: string,
  control: Control,
): Promise<Branching[]> {
  const random = hashedCounter(sha256(utf8ToBytes(`popbranch-sample:${seed}`)));
  const samples: Branching[] = [];
  while (samples.length < count) {
    await control.pause({ stage: "Samples", done: samples.length, total: count });
    control.check();
    samples.push(draw(random));
  }
  return samples;
}
