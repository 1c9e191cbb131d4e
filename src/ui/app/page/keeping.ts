// Keeps the work in the browser's own storage, so that a reload loses nothing.
import { clear, createStore, entries, promisifyRequest, type UseStore } from "idb-keyval";
import { createContext } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { keyOn, placeOf, takeShelf } from "./shelves.js";

/** Every release reads this database, so what a key holds may change only with a migration. */
const DATABASE = "popular-branchings-1";
const WRITTEN_AT = "writtenAt";

/** `behind`: the latest changes could not be written, as when the storage is full. */
export type StorageState = "keeping" | "behind" | "absent";

let store: UseStore | undefined;
let shelf = 0;
let atStart = new Map<string, unknown>();
/** Changes stay here until they are written. Undefined deletes a key. */
const unwritten = new Map<string, unknown>();
let isWriting = false;
let report: (storage: StorageState) => void = () => undefined;

/** Whether the user has asked to keep the files that show how people voted. */
export const VotesKept = createContext<{ keepsVotes: boolean; setKeepsVotes: (keeps: boolean) => void }>({
  keepsVotes: false,
  setKeepsVotes: () => undefined,
});

/** Reads all that was kept for this tab, and says whether other tabs have work too. */
export async function loadKept(): Promise<{ storage: StorageState; hasOtherWork: boolean }> {
  try {
    store = createStore(DATABASE, "work");
    const all = (await entries<string, unknown>(store)).map(([key, value]) => ({ ...placeOf(key), value }));
    const timeOf = (own: number): number =>
      Number(all.find((entry) => entry.shelf === own && entry.key === WRITTEN_AT)?.value ?? 0);
    const used = [...new Set(all.map((entry) => entry.shelf))].sort((a, b) => timeOf(b) - timeOf(a));
    shelf = await takeShelf(used);
    atStart = new Map(all.filter((entry) => entry.shelf === shelf).map(({ key, value }) => [key, value]));
    return { storage: "keeping", hasOtherWork: used.some((other) => other !== shelf) };
  } catch {
    store = undefined;
    return { storage: "absent", hasOtherWork: false };
  }
}

/** Hears after each write whether the storage has all the work. */
export function onStorage(listener: (storage: StorageState) => void): void {
  report = listener;
}

/** What was kept under this key when the page was opened. */
export const kept = <Value>(key: string): Value | undefined => atStart.get(key) as Value | undefined;

/** All the changes go in one transaction, so what is kept is always the work of one moment. */
async function write(into: UseStore): Promise<void> {
  const changes = new Map(unwritten);
  const isWritten = await into("readwrite", (objects) => {
    for (const [key, value] of changes) {
      if (value === undefined) objects.delete(keyOn(shelf, key));
      else objects.put(value, keyOn(shelf, key));
    }
    objects.put(Date.now(), keyOn(shelf, WRITTEN_AT));
    return promisifyRequest(objects.transaction);
  }).then(
    () => true,
    () => false,
  );
  report(isWritten ? "keeping" : "behind");
  const hasNews = [...unwritten].some(([key, value]) => !changes.has(key) || changes.get(key) !== value);
  if (isWritten) for (const [key, value] of changes) if (unwritten.get(key) === value) unwritten.delete(key);
  if (hasNews) await write(into);
}

/** Keeps a value, or with undefined deletes it. */
function keep(key: string, value: unknown): void {
  const into = store;
  if (!into) return;
  unwritten.set(key, value);
  if (isWriting) return;
  isWriting = true;
  // The other changes of this redrawing come first.
  queueMicrotask(() => {
    void write(into).finally(() => {
      isWriting = false;
    });
  });
}

/** Keeps each new value. The first is not written, so a page that was only looked at leaves nothing behind. */
export function useKeeping(key: string, value: unknown): void {
  const last = useRef(value);
  useLayoutEffect(() => {
    if (value !== last.current) keep(key, value);
    last.current = value;
  }, [value]);
}

/** Deletes the work of all tabs. */
export async function forget(): Promise<void> {
  atStart = new Map();
  unwritten.clear();
  if (!store) return;
  await clear(store);
  report("keeping");
}
