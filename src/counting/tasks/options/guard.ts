// The toolkit's guards for the package's entries, where a task must also know the options of counting to refuse them.
import * as toolkit from "../../../tasks/options/guard.js";
import { ALL_OPTIONS, type AnyTask } from "./table.js";

/* @__NO_SIDE_EFFECTS__ */
export function guarded<Run extends (...args: never[]) => Promise<unknown>>(
  task: AnyTask,
  run: Run,
  position: toolkit.Position,
): Run {
  return toolkit.guarded(task, run, position, ALL_OPTIONS);
}

/* @__NO_SIDE_EFFECTS__ */
export function guardedSync<Run extends (...args: never[]) => unknown>(
  task: AnyTask,
  run: Run,
  position: toolkit.Position,
): Run {
  return toolkit.guardedSync(task, run, position, ALL_OPTIONS);
}
