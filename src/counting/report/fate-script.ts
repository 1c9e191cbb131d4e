/** For each question, its name and a row a voter: the stake, the voters of the next step, and the caster or else why there is none. The caster −2 marks an even split, and the text then tells it. */
export interface FateData {
  readonly names: readonly string[];
  readonly questions: readonly {
    readonly title: string;
    readonly rows: readonly (readonly [
      stake: string,
      next: readonly number[],
      caster: number,
      text: string,
    ])[];
  }[];
}

/** Runs in the page, so it may use nothing from outside itself. `npm run regenerate` compiles it into page-scripts.json. */
export function describeFate(
  { names, questions }: FateData,
  voter: number,
  add: (tag: string, text: string) => void,
): void {
  for (const { title, rows } of questions) {
    const [stake, next, caster, text] = rows[voter];
    const way = [voter];
    while (way.length <= 12 && rows[way[way.length - 1]][1].length === 1)
      way.push(rows[way[way.length - 1]][1][0]);
    const steps = `${way.map((at) => names[at]).join(" → ")}${way.length > 12 ? " → …" : ""}`;
    add("h3", title || names[voter]);
    if (caster === voter) add("p", `${names[voter]} voted “${text}”, with a stake of ${stake} of their own.`);
    else if (caster >= 0)
      add(
        "p",
        `${names[caster]} cast the stake of ${stake} for “${rows[caster][3]}”.${next.length > 0 ? ` ${steps}` : ""}`,
      );
    else if (caster === -2)
      add(
        "p",
        `The stake of ${stake} was split: ${text}${way.length > 1 ? `It went first by ${steps}.` : ""}`,
      );
    else if (text) add("p", `The stake of ${stake} was lost: ${text}.`);
    else {
      const onward = rows[way[way.length - 1]][1].map((at) => names[at]);
      add(
        "p",
        `The stake of ${stake} is shared among several who voted.${onward.length > 1 ? ` ${steps} → ${onward.join(" or ")}` : ""}`,
      );
    }
  }
}
