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
