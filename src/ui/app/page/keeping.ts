// Keeps the work in the browser's own storage, so that a reload loses nothing.
import { clear, createStore, entries, set, type UseStore } from "idb-keyval";
import { createContext } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** The number changes with the shape of what is kept, so that no release meets another's state. */
const DATABASE = "popular-branchings-1";

let store: UseStore | undefined;
let atStart = new Map<IDBValidKey, unknown>();
let reportFailure = (): void => undefined;

/** Whether the user has asked to keep the files that show how people voted. */
export const VotesKept = createContext<{ keepsVotes: boolean; setKeepsVotes: (keeps: boolean) => void }>({
  keepsVotes: false,
  setKeepsVotes: () => undefined,
});

/** Reads all that was kept. False where the browser keeps nothing. */
export async function loadKept(): Promise<boolean> {
  try {
    store = createStore(DATABASE, "work");
    atStart = new Map(await entries(store));
    return true;
  } catch {
    store = undefined;
    return false;
  }
}

/** Storage can also fail later, as when it is full. */
export function onKeepingFailure(report: () => void): void {
  reportFailure = report;
}

/** What was kept under this key when the page was opened. */
export const kept = <Value>(key: string): Value | undefined => atStart.get(key) as Value | undefined;

/** Keeps each new value. The first is not written, so a page that was only looked at leaves nothing behind. */
export function useKeeping(key: string, value: unknown): void {
  const last = useRef(value);
  useEffect(() => {
    if (value === last.current || !store) return;
    last.current = value;
    set(key, value, store).catch(reportFailure);
  }, [value]);
}

export async function forget(): Promise<void> {
  atStart = new Map();
  if (store) await clear(store);
}
