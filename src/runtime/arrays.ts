import { int32s } from "./pool.js";

/** values[place] for each place; a negative place stays. In so tight a loop the waits for memory overlap. */
export function gather(values: Int32Array, places: Int32Array): Int32Array {
  const gathered = int32s(places.length);
  for (let at = 0; at < places.length; at++) gathered[at] = places[at] < 0 ? places[at] : values[places[at]];
  return gathered;
}

/** `Array.from` with a function, at a tenth of its cost. */
export function mapped<Item, Result>(
  items: ArrayLike<Item>,
  change: (item: Item, at: number) => Result,
): Result[] {
  const results: Result[] = [];
  for (let at = 0; at < items.length; at++) results.push(change(items[at], at));
  return results;
}

export function int32sOf(values: ArrayLike<number>): Int32Array {
  const copy = int32s(values.length);
  for (let at = 0; at < values.length; at++) copy[at] = values[at];
  return copy;
}

/** 0, 1 … length − 1. */
export function indices(length: number): Int32Array {
  const all = int32s(length);
  for (let index = 0; index < length; index++) all[index] = index;
  return all;
}

/** Adds an item to the list that a map holds for a key, and starts that list if there is none. */
export function appendTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Works the value out when it is first asked for. */
export function lazily<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => {
    value ??= make();
    return value;
  };
}

const NOTHING: readonly number[] = [];

/** The items of `list` that are among the `others`, or those that are not. Both lists ascend. */
export function sift(list: readonly number[], others: readonly number[], among: boolean): readonly number[] {
  const kept: number[] = [];
  let at = 0;
  for (const item of list) {
    while (at < others.length && others[at] < item) at++;
    if ((at < others.length && others[at] === item) === among) kept.push(item);
  }
  // A pushed array keeps room for 17 items, and games hold millions of these.
  if (kept.length === 0) return NOTHING;
  return kept.length === list.length ? list : kept.slice();
}
