/** values[place] for each place; a negative place stays. In so tight a loop the waits for memory overlap. */
export function gather(values: Int32Array, places: Int32Array): Int32Array {
  const gathered = new Int32Array(places.length);
  for (let at = 0; at < places.length; at++) gathered[at] = places[at] < 0 ? places[at] : values[places[at]];
  return gathered;
}

/** 0, 1 … length − 1. */
export function indices(length: number): Int32Array {
  const all = new Int32Array(length);
  for (let index = 0; index < length; index++) all[index] = index;
  return all;
}

/** The items of `list` that are among the `others`, or those that are not. Both lists ascend. */
export function sift(list: readonly number[], others: readonly number[], among: boolean): number[] {
  const kept: number[] = [];
  let at = 0;
  for (const item of list) {
    while (at < others.length && others[at] < item) at++;
    if ((at < others.length && others[at] === item) === among) kept.push(item);
  }
  return kept;
}
