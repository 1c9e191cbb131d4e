import { DIRECT, type Election } from "./election.js";
import { Links } from "./links.js";

/** A branching decision: a voter takes an option, or does not. Those above a node of a tree define it. */
export type Fixing = readonly [option: number, isTaken: boolean];

/** The options that are still open under these fixings. */
export function openUnder(
  { first, voter }: Pick<Election, "first" | "voter">,
  usable: Uint8Array,
  fixings: Iterable<Fixing>,
): Uint8Array {
  const open = usable.slice();
  for (const [option, isTaken] of fixings) {
    const flag = open[option];
    if (isTaken) open.fill(0, first[voter[option]], first[voter[option] + 1]);
    open[option] = isTaken ? flag : 0;
  }
  return open;
}

/** For each voter whom first choices alone lead to a direct vote, one that does; for the others −1. Nobody objects to being given it. */
export function anchorsOf(election: Election): Int32Array {
  const { voter, delegate, level } = election;
  const links = new Links(election, (option) => level[option] === 1);
  const anchors = new Int32Array(election.voterCount).fill(-1);
  const anchored: number[] = [];
  const take = (option: number): void => {
    if (anchors[voter[option]] >= 0) return;
    anchors[voter[option]] = option;
    anchored.push(voter[option]);
  };
  delegate.forEach((to, option) => {
    if (to === DIRECT && level[option] === 1) take(option);
  });
  for (const own of anchored) links.eachOptionTo(own, take);
  return anchors;
}

/**
 * Where a rival's votes may go once they have left a block by the `exits`: anchored voters are given their anchors, and the
 * others keep any `allowed` option. The rival can be had in the block alone if no vote `returns`.
 */
export function waysOut(
  election: Election,
  exits: Iterable<number>,
  block: { has(voter: number): boolean },
  anchors: Int32Array,
  allowed: Uint8Array,
): { options: number[]; returns: boolean } {
  const { first, delegate } = election;
  const passed = new Set(
    Array.from(exits, (option) => delegate[option]).filter((to) => to !== DIRECT && !block.has(to)),
  );
  const options: number[] = [];
  let returns = false;
  for (const voter of passed)
    for (let option = first[voter]; option < first[voter + 1]; option++) {
      if (delegate[option] === DIRECT || (anchors[voter] < 0 ? !allowed[option] : option !== anchors[voter]))
        continue;
      options.push(option);
      if (block.has(delegate[option])) returns = true;
      else passed.add(delegate[option]);
    }
  return { options, returns };
}
