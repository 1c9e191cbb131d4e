/** Adds an element with this text to the answer, or to `into`. */
export type Add = (tag: string, text: string, into?: HTMLElement) => HTMLElement;

type Describe<Data> = (data: Data, voter: number, add: Add) => void;

/** Runs in the page, so it may use nothing from outside itself. `npm run regenerate` compiles it into page-scripts.json. */
export function searchScript<Data extends { names: readonly string[] }>(
  data: Data,
  describe: Describe<Data>,
): void {
  const { names } = data;
  const input = document.getElementById("voter") as HTMLInputElement;
  const output = document.getElementById("found") as HTMLElement;
  const keyOf = (name: string): string => name.normalize("NFD").replace(/\p{M}/gu, "").trim().toLowerCase();
  const keys = names.map(keyOf);
  const add: Add = (tag, text, into = output) =>
    into.appendChild(Object.assign(document.createElement(tag), { textContent: text }));

  const search = (): void => {
    output.replaceChildren();
    const key = keyOf(input.value);
    if (key === "") return;
    const matches = keys.flatMap((name, voter) => (name.includes(key) ? [voter] : []));
    const exact =
      matches.find((voter) => names[voter] === input.value) ?? matches.find((voter) => keys[voter] === key);
    const chosen = exact ?? (matches.length === 1 ? matches[0] : -1);
    if (chosen >= 0) describe(data, chosen, add);
    else add("p", matches.length === 0 ? "No voter has that name." : `${matches.length} voters match:`);
    for (const voter of chosen >= 0 ? [] : matches.slice(0, 12)) {
      add("button", names[voter]).onclick = () => {
        input.value = names[voter];
        search();
        input.focus();
      };
    }
  };
  input.addEventListener("input", search);
}
