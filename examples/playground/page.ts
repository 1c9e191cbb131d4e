import example from "../committee.csv";
import cooperative from "../cooperative/delegates.csv";
import shares from "../cooperative/shares.csv";
import cast from "../cooperative/votes.csv";
import type { Block, Reply, Request } from "./worker.js";

const element = <Kind extends HTMLElement>(id: string): Kind => document.getElementById(id) as Kind;
const ballots = element<HTMLTextAreaElement>("ballots");
const votes = element<HTMLTextAreaElement>("votes");
const stakes = element<HTMLTextAreaElement>("stakes");
const values = element<HTMLSelectElement>("values");
const error = element("error");
const answer = element("answer");

let worker: Worker | null = null;
let isBusy = false;

function ask(task: Request["task"], content: Request["content"] = ballots.value): void {
  // A solver cannot be interrupted, so a new question replaces a busy worker.
  if (isBusy) worker?.terminate();
  if (isBusy || !worker) worker = new Worker("worker.js", { type: "module" });
  isBusy = true;
  error.textContent = "";
  answer.textContent = "Working …";
  worker.onmessage = ({ data }: MessageEvent<Reply>) => receive(data);
  worker.onerror = () => receive({ error: "The worker could not be started. Reload the page." });
  worker.postMessage({
    task,
    content,
    votes: votes.value,
    stakes: stakes.value,
    values: (values.value || undefined) as Request["values"],
  } satisfies Request);
}

function receive(reply: Reply): void {
  isBusy = false;
  answer.replaceChildren(...("blocks" in reply ? reply.blocks.map(render) : []));
  if ("ballots" in reply) load(reply.ballots);
  if (!("error" in reply)) return;
  error.textContent = `Error: ${reply.error}`;
  if (reply.line === undefined) return;
  const area = [votes, stakes].find(({ id }) => id === reply.file) ?? ballots;
  const lines = area.value.split("\n");
  const start = lines.slice(0, reply.line - 1).reduce((length, line) => length + line.length + 1, 0);
  area.focus();
  area.setSelectionRange(start, start + (lines[reply.line - 1]?.length ?? 0));
}

/** Names only ever become text nodes, and the picture is an image, which runs nothing. */
function render(block: Block): HTMLElement {
  const withText = (tag: string, textContent: string): HTMLElement =>
    Object.assign(document.createElement(tag), { textContent });
  if ("heading" in block) return withText("h2", block.heading);
  if ("text" in block) return withText("p", block.text);
  if ("svg" in block)
    return Object.assign(new Image(), {
      alt: "Who delegates to whom",
      src: `data:image/svg+xml,${encodeURIComponent(block.svg)}`,
    });
  const table = document.createElement("table");
  block.table.forEach((cells, at) =>
    table.insertRow().append(...cells.map((cell) => withText(at === 0 ? "th" : "td", cell))),
  );
  return table;
}

function load(text: string): void {
  ballots.value = text;
  ask("solve");
}

/** UTF-8 text goes into the editor as it is. The library reads anything else, such as a workbook, into JSON. */
async function open(file: File | undefined): Promise<void> {
  if (!file) return;
  const bytes = await file.arrayBuffer();
  const text = new TextDecoder().decode(bytes);
  if (text.includes("\0") || text.includes("\ufffd")) ask("open", bytes);
  else load(text);
}

document.forms[0].onsubmit = (event) => {
  event.preventDefault();
  ask((event.submitter as HTMLButtonElement).value as Request["task"]);
};
element<HTMLInputElement>("file").onchange = (event) => open((event.target as HTMLInputElement).files?.[0]);
element("cooperative").onclick = () => {
  [ballots.value, stakes.value, votes.value] = [cooperative, shares, cast];
  ask("tally");
};
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (event.dataTransfer?.files.length) event.preventDefault();
  return open(event.dataTransfer?.files[0]);
};
load(example);
