// A field reports when it is left, which a mouse does by pressing on something else. If the page changed at that moment,
// the button would come up over another thing, and the click would be lost. So the report waits for the button.

/** Undefined while no button is down. */
let waiting: (() => void)[] | undefined;

function release(): void {
  const actions = waiting ?? [];
  waiting = undefined;
  for (const action of actions) action();
}

/** The page is redrawn between `mouseup` and `click`, so a click's handler sees what was typed. */
export function watchPresses(): void {
  const press = ({ target }: MouseEvent): void => {
    release();
    // A menu opens at the press, and keeps the release to itself.
    if (!(target instanceof Element && target.closest("select"))) waiting = [];
  };
  addEventListener("mousedown", press, true);
  for (const type of ["mouseup", "dragstart", "contextmenu", "keydown"])
    addEventListener(type, release, true);
}

export function afterPress(action: () => void): void {
  if (waiting) waiting.push(action);
  else action();
}
