import type { ReadOptions } from "../../../../io/read/options.js";
import { generate } from "../../../../tasks/generate.js";
import type { DroppedTable, Question } from "../../workbench.js";
import { exampleFile } from "../controls.js";

interface Example {
  readonly tables: () => DroppedTable[];
  readonly reading?: ReadOptions;
  /** What it is first asked. */
  readonly question?: Partial<Question>;
}

const alone = (path: string) => (): DroppedTable[] => [{ file: exampleFile(path), role: "election" }];

/** The first is shown at the start. */
export const EXAMPLES: Readonly<Record<string, Example>> = {
  "Islands, with a travel budget": {
    tables: () => [{ file: exampleFile("islands.csv"), role: "election" }],
    reading: { columns: { attributes: ["travel"] } },
    question: { rows: ["travel <= 35"], best: 5, sensitivity: true },
  },
  "A committee": { tables: alone("committee.csv") },
  "Three friends": { tables: alone("three-friends.csv") },
  "The paper's four voters": { tables: alone("four-voters.csv") },
  "The paper's G₃": {
    tables: () => [
      {
        file: new File([JSON.stringify(generate("hypercube", { voters: 8 }))], "hypercube.json"),
        role: "election",
      },
    ],
  },
  "A partial order": { tables: alone("partial-order.json") },
};
