import type { VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import type { History } from "./use-document.js";

/** They are never `disabled`: the click that leaves a field must find them ready for that field's change. */
export function UndoButtons({ undo, redo }: Pick<History, "undo" | "redo">): VNode {
  const group = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const onKey = (event: KeyboardEvent): void => {
      const key = event.key.toLowerCase();
      if (!(event.ctrlKey || event.metaKey) || (key !== "z" && key !== "y")) return;
      // A field undoes its own typing, and another view may be the one on show.
      const isTyping = event.target instanceof HTMLInputElement && event.target.type === "text";
      if (isTyping || group.current?.closest("[hidden]")) return;
      event.preventDefault();
      (key === "y" || event.shiftKey ? redo : undo)?.();
    };
    addEventListener("keydown", onKey);
    return () => removeEventListener("keydown", onKey);
  }, [undo, redo]);
  return (
    <div class="undo" ref={group}>
      <button class="quiet" aria-disabled={!undo} aria-keyshortcuts="Control+Z" onClick={undo}>
        Undo
      </button>
      <button class="quiet" aria-disabled={!redo} aria-keyshortcuts="Control+Shift+Z" onClick={redo}>
        Redo
      </button>
    </div>
  );
}
