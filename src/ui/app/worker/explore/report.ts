// The page on the answer that is on the screen. Nothing is solved again for it.
import { DIRECT, type Election } from "../../../../election/data/election.js";
import { electorateOf } from "../../../../election/data/electorate.js";
import type { InspectResult } from "../../../../election/results/inspect.js";
import type { SolveResult } from "../../../../election/results/solve.js";
import { Forest } from "../../../../report/forest.js";
import { aside, fitted, notShown, paragraph, table, type Section } from "../../../../report/html/blocks.js";
import { forestPictures } from "../../../../report/html/branching.js";
import { page } from "../../../../report/html/page.js";
import { polytopeSection } from "../../../../report/html/polytope.js";
import { markup } from "../../../../report/markup.js";
import { tradeoffPicture } from "../../../../report/pictures/tradeoff.js";
import { solveAndReport } from "../../../../report/report.js";
import type { RunOptions } from "../../../../runtime/control.js";
import { counted } from "../../../../runtime/text.js";
import { asBranching } from "../../../../tasks/branching-input.js";
import {
  branchingIn,
  isBranching,
  onShow,
  type Answer,
  type Chances,
  type TextTable,
} from "../../explore/findings.js";
import { limitTables } from "../../explore/limit-tables.js";
import type { Asked } from "./answer.js";
import { electionOf, mainTable } from "./source.js";

const MOST_ROWS = 1000;

interface AskedReport extends Asked {
  readonly answer: Answer;
  /** The variant that the user has picked. */
  readonly shown?: number;
  readonly command?: string;
}

const tableSection = ({ title, headings, rows }: TextTable, at: number): Section => ({
  id: `table-${at + 1}`,
  title,
  body: [table(title, headings, rows.slice(0, MOST_ROWS)), notShown(rows.length, MOST_ROWS, "rows")],
});

function choiceTable({ names, voter, delegate }: Election, title: string, chances: Chances): TextTable[] {
  const hasChances = !isBranching(chances);
  const rows = [...chances]
    .sort(([a], [b]) => a - b)
    .map(([option, chance]) => [
      names[voter[option]],
      delegate[option] === DIRECT ? "votes directly" : names[delegate[option]],
      ...(hasChances ? [chance] : []),
    ]);
  return rows.length > 0
    ? [{ title, headings: ["Voter", "Choice", ...(hasChances ? ["Chance"] : [])], rows }]
    : [];
}

function sectionsOf(election: Election, answer: Answer, picked: number | undefined): Section[] {
  const { curve, variants, rival, result } = answer;
  const { variant, chances } = onShow(answer, picked);
  const name = variant?.name ?? answer.caption;
  const sections: Section[] = [];
  if (curve) sections.push({ id: "tradeoff", title: "The trade-off", body: fitted(tradeoffPicture(curve)) });
  if (result && isBranching(chances)) {
    const electorate = electorateOf(election);
    const forest = new Forest(electorate, asBranching(electorate, branchingIn(election, chances)));
    const title = name ? `${name}: who casts whose vote` : "Who casts whose vote";
    sections.push({ id: "forest", title, body: forestPictures(forest) });
  }
  const listed = variants && {
    title: variants.title,
    headings: ["Name", ...variants.headings],
    rows: variants.list.map((own) => [own.name, ...own.cells]),
  };
  const rivalChanges = new Map([...(rival?.chances ?? [])].filter(([option]) => !chances.has(option)));
  const tables = [
    ...(listed ? [listed] : []),
    ...limitTables(answer.limits ?? []),
    ...(answer.tables ?? []),
    ...choiceTable(election, "What the strongest rival changes", rivalChanges),
    ...choiceTable(election, name ? `${name}: each voter's choice` : "Each voter's choice", chances),
  ];
  return [...sections, ...tables.map(tableSection)];
}

export async function reportFile(asked: AskedReport, run: RunOptions): Promise<File> {
  const { source, request, answer, shown, command } = asked;
  const [election, title] = [await electionOf(source), mainTable(source).file.name];
  const saved = async <Result>(): Promise<Result> =>
    JSON.parse((await answer.result?.text()) ?? "") as Result;
  if (request.task === "solve") {
    const options = { ...request.options, title, ...run };
    return new File(
      [(await solveAndReport(election, options, await saved<SolveResult>())).html],
      "report.html",
    );
  }
  const sections = sectionsOf(election, answer, shown);
  if (request.task === "inspect")
    sections.push({ ...polytopeSection(await saved<InspectResult>()), title: "The polytope" });
  if (command)
    sections.push({
      id: "checks",
      title: "How it was found",
      body: [paragraph(answer.notes?.join(" ")), paragraph(markup`<code>${command}</code>`)],
    });
  const about = `${title}: ${counted(election.voterCount, "voter")}, ${counted(election.delegationCount, "ranked delegation")}.`;
  const lead = [paragraph(answer.details.join(" ")), aside(about)];
  return new File([page(title, answer.headline, lead, sections)], "report.html");
}
