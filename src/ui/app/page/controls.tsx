// The small parts that all three views share.
import type { ComponentChildren, VNode } from "preact";
import { useContext, useRef, useState } from "preact/hooks";
import { baseName, type Download, type Problem } from "../protocol.js";
import { VotesKept } from "./keeping.js";
import { afterPress } from "./presses.js";
import type { Work } from "./use-worker.js";

export const exampleFile = (path: string): File => new File([EMBEDDED.examples[path]], baseName(path));

export function save(file: File): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: file.name,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function DropZone({
  hint,
  take,
  children,
}: {
  hint: ComponentChildren;
  take: (files: File[]) => void;
  children?: ComponentChildren;
}): VNode {
  const [isOver, setOver] = useState(false);
  const [isCopying, setCopying] = useState(false);
  const [unread, setUnread] = useState<string | null>(null);
  // Copies, so that what was shown is what is counted even if a file changes on the disk.
  const copy = async (given: FileList | null | undefined): Promise<void> => {
    setCopying(true);
    const copies = await Promise.all(
      Array.from(given ?? [], (file) =>
        file.arrayBuffer().then(
          (bytes) => new File([bytes], file.name),
          () => file.name,
        ),
      ),
    );
    setCopying(false);
    setUnread(copies.find((one) => typeof one === "string") ?? null);
    const files = copies.filter((one) => one instanceof File);
    if (files.length > 0) take(files);
  };
  return (
    <div
      class={isOver ? "drop over" : "drop"}
      aria-busy={isCopying}
      onDragOver={() => setOver(true)}
      onDragLeave={() => setOver(false)}
      onDrop={(event) => {
        setOver(false);
        void copy(event.dataTransfer?.files);
      }}
    >
      <p>{hint}</p>
      <div class="row">
        <label class="button">
          Choose files
          <input
            type="file"
            multiple
            class="unseen"
            onChange={({ currentTarget: input }) =>
              void copy(input.files).then(() => {
                input.value = "";
              })
            }
          />
        </label>
        {children}
      </div>
      {unread !== null && (
        <Fault problem={{ text: `${unread} could not be read. If it is a folder, drop the files in it.` }} />
      )}
    </div>
  );
}

export function Waiting({
  work: { progress, cancel },
  children,
}: {
  work: Work;
  children?: ComponentChildren;
}): VNode {
  return (
    <div role="status">
      {progress && (
        <div class="waiting">
          <span>
            {progress.stage}
            {progress.done > 0 && !progress.total && ` ${progress.done}`}
            {progress.detail && `: ${progress.detail}`}
          </span>
          <progress
            aria-label={progress.stage}
            max={progress.total}
            value={progress.total ? progress.done : undefined}
          />
          {children}
          <button onClick={cancel}>Cancel</button>
        </div>
      )}
    </div>
  );
}

export function Fault({ problem, children }: { problem: Problem; children?: ComponentChildren }): VNode {
  return (
    <div class="notice bad" role="alert">
      <p>
        {problem.line !== undefined && <b>Line {problem.line}: </b>}
        {problem.text}
      </p>
      {children}
    </div>
  );
}

/** Choices are values with their labels. */
export function Select<Value extends string>({
  label,
  value,
  choices,
  change,
  isBare,
}: {
  label: string;
  value: Value;
  choices: Readonly<Partial<Record<Value, string>>>;
  change: (value: Value) => void;
  isBare?: boolean;
}): VNode {
  return (
    <label class="field">
      <span class={isBare ? "unseen" : undefined}>{label}</span>
      <select value={value} onChange={({ currentTarget }) => change(currentTarget.value as Value)}>
        {Object.entries(choices).map(([key, text]) => (
          <option key={key} value={key}>
            {String(text)}
          </option>
        ))}
      </select>
    </label>
  );
}

/** Reports when the field is left, and keeps what is being typed when the page is redrawn. */
export function TextField({
  label,
  value,
  change,
  hint,
  isBare,
  lines,
  isLive,
  faultIn,
}: {
  label: string;
  value: string;
  change: (text: string) => void;
  hint?: string;
  isBare?: boolean;
  lines?: number;
  /** Reports at each key too. */
  isLive?: boolean;
  /** What is wrong with a text. Such a text stays in the field, and is not reported. */
  faultIn?: (text: string) => string | undefined;
}): VNode {
  const [typed, setTyped] = useState<string | null>(null);
  const [fault, setFault] = useState<string>();
  const report = useRef(change);
  report.current = change;
  const leave = (text: string): void => {
    const own = faultIn?.(text);
    setFault(own);
    if (own !== undefined) return;
    setTyped(null);
    report.current(text);
  };
  const common = {
    value: typed ?? value,
    "aria-label": label,
    "aria-invalid": fault !== undefined,
    placeholder: hint,
    onInput: ({ currentTarget }: { currentTarget: { value: string } }) =>
      (isLive ? change : setTyped)(currentTarget.value),
    onChange: ({ currentTarget: { value: text } }: { currentTarget: { value: string } }) =>
      afterPress(() => leave(text)),
  };
  return (
    <label class="field">
      <span class={isBare ? "unseen" : undefined}>{label}</span>
      {lines ? <textarea rows={lines} {...common} /> : <input type="text" {...common} />}
      {fault !== undefined && (
        <span class="refusal" role="alert">
          {fault}
        </span>
      )}
    </label>
  );
}

export function Tick({
  label,
  value,
  change,
}: {
  label: string;
  value: boolean;
  change: (value: boolean) => void;
}): VNode {
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={value}
        onChange={({ currentTarget }) => change(currentTarget.checked)}
      />
      <span>{label}</span>
    </label>
  );
}

/** A few choices side by side, of which one is on. */
export function Switch<Value extends string>({
  label,
  value,
  choices,
  change,
  style = "switch",
}: {
  label: string;
  value: Value;
  choices: Readonly<Record<Value, string>>;
  change: (value: Value) => void;
  style?: string;
}): VNode {
  return (
    <div class={style} role="group" aria-label={label}>
      {Object.entries<string>(choices).map(([key, text]) => (
        <button key={key} aria-pressed={key === value} onClick={() => change(key as Value)}>
          {text}
        </button>
      ))}
    </div>
  );
}

export function Downloads({ list }: { list: readonly Download[] }): VNode {
  return (
    <div class="downloads">
      {list.map(({ label, hint, file }) => (
        <button key={label} onClick={() => save(file)}>
          <b>{label}</b> <span class="aside">{hint}</span>
        </button>
      ))}
    </div>
  );
}

export function KeepVotes(): VNode {
  const { keepsVotes, setKeepsVotes } = useContext(VotesKept);
  return (
    <Tick
      label="Keep the votes on this device too. Otherwise, files that may show how people voted must be dropped again after a reload."
      value={keepsVotes}
      change={setKeepsVotes}
    />
  );
}

/** A part of the library's own pages. Its `markup` has escaped all that came from users. */
export const Rendered = ({ html }: { html: string }): VNode => (
  <div dangerouslySetInnerHTML={{ __html: html }} />
);
