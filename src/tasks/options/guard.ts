import { checkOptions } from "./check.js";
import { TASK_OPTIONS, type Catalogue } from "./table.js";

/** Which of a call's arguments holds the options, or a function that picks them out. */
export type Position = number | ((args: readonly unknown[]) => unknown);

const optionsAt = (position: Position, args: readonly unknown[]): unknown =>
  typeof position === "number" ? args[position] : position(args);

/** Results and elections carry notes. A page or plain data has no place for them, so they go to the console. */
function withNotes(result: unknown, notes: readonly string[]): unknown {
  if (notes.length === 0) return result;
  if (typeof result === "object" && result !== null && ("kind" in result || "notes" in result)) {
    const earlier = (result as { notes?: readonly string[] }).notes ?? [];
    return Object.assign(result, { notes: [...earlier, ...notes] });
  }
  for (const note of notes) console.warn(`popular-branchings: ${note}`);
  return result;
}

/** A task as the package exports it: the same function, with its options held against the table first. */
/* @__NO_SIDE_EFFECTS__ */
export function guarded<Run extends (...args: never[]) => Promise<unknown>>(
  task: string,
  run: Run,
  position: Position,
  catalogue: Catalogue = TASK_OPTIONS,
): Run {
  return (async (...args) => {
    const notes = checkOptions(catalogue, task, optionsAt(position, args));
    return withNotes(await run(...args), notes);
  }) as Run;
}

/** Like `guarded`, for a task that answers at once. */
/* @__NO_SIDE_EFFECTS__ */
export function guardedSync<Run extends (...args: never[]) => unknown>(
  task: string,
  run: Run,
  position: Position,
  catalogue: Catalogue = TASK_OPTIONS,
): Run {
  return ((...args) => {
    const notes = checkOptions(catalogue, task, optionsAt(position, args));
    return withNotes(run(...args), notes);
  }) as Run;
}
