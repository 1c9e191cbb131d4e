// Each tab of the browser keeps its work on a shelf of its own, so that two tabs never mix or overwrite it.

const SHELF_OF_TAB = "popular-branchings-shelf";
/** After a reload, the page that has gone may hold its lock a little longer. */
const PATIENCE_MS = 1500;

/** Shelf 0 has bare keys, as all the work had before there were shelves. */
export const keyOn = (shelf: number, key: string): string => (shelf === 0 ? key : `${shelf}/${key}`);

export function placeOf(stored: string): { shelf: number; key: string } {
  const [, shelf = "0", key] = /^(?:(\d+)\/)?(.*)$/s.exec(stored) ?? [];
  return { shelf: Number(shelf), key };
}

/** A lock lasts as long as the page, and the browser lifts it even after a crash. */
const lock = (shelf: number, options: LockOptions): Promise<boolean> =>
  new Promise((answer, fail) => {
    const hold = (held: Lock | null): Promise<never> | undefined => {
      answer(held !== null);
      return held ? new Promise<never>(() => undefined) : undefined;
    };
    navigator.locks
      .request(`${SHELF_OF_TAB} ${shelf}`, options, hold)
      .catch((error: Error) => (options.signal?.aborted ? answer(false) : fail(error)));
  });

async function freeShelf(used: readonly number[]): Promise<number> {
  const own = sessionStorage.getItem(SHELF_OF_TAB);
  if (own !== null && (await lock(Number(own), { signal: AbortSignal.timeout(PATIENCE_MS) })))
    return Number(own);
  for (const shelf of used) if (await lock(shelf, { ifAvailable: true })) return shelf;
  for (let shelf = 0; ; shelf++) if (await lock(shelf, { ifAvailable: true })) return shelf;
}

/** The shelf that this tab had before a reload; or else the first of `used` that no tab has open; or else an empty one. */
export async function takeShelf(used: readonly number[]): Promise<number> {
  try {
    const shelf = await freeShelf(used);
    sessionStorage.setItem(SHELF_OF_TAB, String(shelf));
    return shelf;
  } catch {
    // A page that comes by plain HTTP from another machine has no locks, and its tabs share a shelf.
    return used[0] ?? 0;
  }
}
