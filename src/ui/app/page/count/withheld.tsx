import type { VNode } from "preact";

/** Names the files that a reload has lost. */
export function Withheld({
  names,
  remove,
}: {
  names: readonly string[];
  remove: (name: string) => void;
}): VNode {
  return (
    <>
      {names.map((name) => (
        <div key={name} class="notice row">
          <span>
            <b>{name}</b> was not kept, since it may hold votes. Drop it again.
          </span>
          <button class="quiet" aria-label={`Remove ${name}`} onClick={() => remove(name)}>
            Remove
          </button>
        </div>
      ))}
    </>
  );
}
