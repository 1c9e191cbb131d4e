import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Select } from "../controls.js";
import { exampleDocument, EXAMPLES } from "./examples.js";
import type { History } from "./use-document.js";

/** An arrow key changes a menu, so an example takes the place of the user's own work only at a click. */
export function ExampleMenu({ document, step }: Pick<History, "document" | "step">): VNode {
  const [choice, setChoice] = useState<{ readonly name: string; readonly isOpen: boolean }>();
  const open = (name: string): void => {
    step(({ view }) => exampleDocument(name, view.job));
    setChoice({ name, isOpen: true });
  };
  const choose = (name: string): void => {
    if (name === "") setChoice(undefined);
    else if (document.isUntouched) open(name);
    else setChoice({ name, isOpen: false });
  };
  const waiting = choice?.isOpen === false ? choice.name : undefined;
  const isOnShow =
    choice &&
    document.isUntouched &&
    EXAMPLES[choice.name].tables()[0].file.name === document.source.tables[0].file.name;
  return (
    <>
      <Select
        isBare
        label="Open an example"
        value={waiting ?? (isOnShow ? choice.name : "")}
        choices={{
          "": "Open an example…",
          ...Object.fromEntries(Object.keys(EXAMPLES).map((name) => [name, name])),
        }}
        change={choose}
      />
      {waiting !== undefined && <button onClick={() => open(waiting)}>Open it in place of my work</button>}
    </>
  );
}
