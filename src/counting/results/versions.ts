import { is, type History } from "../../election/results/versions.js";

/** What each version brought to the result of a count. */
export const COUNT_HISTORY: History = [
  [2, { tally: ["questions"] }],
  [
    3,
    {
      tally: [
        ["rule", is("even")],
        "title",
        "chains",
        ["questions[].basis", is("split")],
        "questions[].procedure",
        "questions[].quorate",
        "questions[].passed",
        "questions[].tied",
        "questions[].method",
        "questions[].pairwise",
        "questions[].marginals",
        "questions[].certificate.cases",
        "questions[].certificate.circling",
        "questions[].certificate.even",
        "questions[].certificate.lottery.marginals",
        "questions[].certificate.obstructions",
      ],
    },
  ],
  [4, { tally: ["uncounted"] }],
];
