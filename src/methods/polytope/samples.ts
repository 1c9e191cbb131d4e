import { sha256 } from "@noble/hashes/sha2";
import { utf8ToBytes } from "@noble/hashes/utils";
import { xoroshiro128plusFromState } from "pure-rand/generator/xoroshiro128plus";
import type { RandomGenerator } from "pure-rand/types/RandomGenerator";
import type { Branching } from "../../election/data/election.js";
import type { Control } from "../../runtime/control.js";

/** Independent draws. The same seed gives the same ones, and asking for more only adds to them. */
export async function drawSamples(
  draw: (random: RandomGenerator) => Branching,
  count: number,
  seed: string,
  control: Control,
): Promise<Branching[]> {
  const hash = new DataView(sha256(utf8ToBytes(`popbranch-sample:${seed}`)).buffer);
  const random = xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => hash.getInt32(offset)));
  const samples: Branching[] = [];
  while (samples.length < count) {
    await control.pause({ stage: "Samples", done: samples.length, total: count });
    control.check();
    samples.push(draw(random));
  }
  return samples;
}
