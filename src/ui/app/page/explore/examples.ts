import type { ReadOptions } from "../../../../io/read/options.js";
import { generate } from "../../../../tasks/generate.js";
import {
  FIRST_VIEW,
  NO_TERMS,
  type Change,
  type Document,
  type DroppedTable,
  type Job,
} from "../../explore/document.js";
import { exampleFile } from "../controls.js";
import { renewed } from "./source.js";

interface Example extends Pick<Change, "terms" | "view"> {
  readonly tables: () => DroppedTable[];
  readonly reading?: ReadOptions;
}

const alone = (path: string) => (): DroppedTable[] => [{ file: exampleFile(path), role: "election" }];

/** The first is shown at the start. */
export const EXAMPLES: Readonly<Record<string, Example>> = {
  "Islands, with a travel budget": {
    tables: () => [{ file: exampleFile("islands.csv"), role: "election" }],
    reading: { columns: { attributes: ["travel"] } },
    terms: { subjectTo: ["travel <= 35"] },
    view: { best: 5, sensitivity: true },
  },
  "An office, with budgets and capacities": {
    tables: () => [
      { file: exampleFile("office/ballots.csv"), role: "election" },
      { file: exampleFile("office/people.csv"), role: "people" },
      { file: exampleFile("office/departments.csv"), role: "tables" },
    ],
    reading: { columns: { attributes: ["hours"] } },
    terms: {
      subjectTo: [
        "budget: sum(hours where voter.department = d) <= d.budget for each d in departments",
        "capacity: followers(p) <= p.capacity for each p in people",
      ],
    },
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

export function exampleDocument(name: string, job: Job): Document {
  const { tables, reading = {}, terms, view } = EXAMPLES[name];
  return {
    source: renewed({ tables: tables(), reading, isExample: true }),
    terms: { ...NO_TERMS, ...terms },
    view: { ...FIRST_VIEW, ...view, job },
    isUntouched: true,
  };
}
