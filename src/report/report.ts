import { describeConditions } from "../election/data/conditions.js";
import { isPlainRanking, type Election } from "../election/data/election.js";
import { spelledName } from "../election/data/expressions/syntax.js";
import { isLargest } from "../election/data/problem.js";
import type { CertifiedResult } from "../election/results/checks.js";
import type { SolveResult } from "../election/results/solve.js";
import { possibleOptions } from "../methods/branchings/possible.js";
import { safeFaceOf } from "../methods/branchings/safe-face.js";
import { Control, type RunOptions } from "../runtime/control.js";
import { LimitError, unlessLimit } from "../runtime/errors.js";
import { counted } from "../runtime/text.js";
import { approximate } from "../tasks/approximate.js";
import { asBranching } from "../tasks/branching-input.js";
import { asElection, asFullElection, type ElectionInput } from "../tasks/input.js";
import { inspect } from "../tasks/inspect.js";
import { lottery } from "../tasks/lottery.js";
import { hasObjective, type ObjectiveOptions, type ProblemOptions } from "../tasks/problem.js";
import { solve, type SolveOptions } from "../tasks/solve.js";
import type { TieOptions } from "../tasks/ties.js";
import { checkResult } from "../verify/result.js";
import { approximateValueSentence } from "./alternatives.js";
import { Forest } from "./forest.js";
import { alternativesSections, tradeoffSection } from "./html/alternatives.js";
import { aside, paragraph, type Section } from "./html/blocks.js";
import { forestPictures, powerSection } from "./html/branching.js";
import { lotterySection, obstructionSection } from "./html/no-popular.js";
import { page } from "./html/page.js";
import { polytopeSection } from "./html/polytope.js";
import { rowBlock } from "./html/rows.js";
import { searchSection } from "./html/search.js";
import { lossSentences } from "./lost-votes.js";
import { markup, type Content } from "./markup.js";
import { answerOf, casesInWords, methodsOf, qualityOf, tiesOf, verdictOf } from "./sentences.js";
import { checkTradedObjective, tradeoffBeside } from "./tradeoff-part.js";

export interface ReportOptions extends SolveOptions {
  /** What the page calls the election. */
  readonly title?: string;
  /** Also draw the trade-off between the objective and this one. Where no branching is popular, that of the lotteries. */
  readonly tradeoff?: string;
  /** Two expressions onto which the polytope is drawn. By default the first two of cost, the attributes, rank and direct. */
  readonly project?: readonly string[];
}

/** Without a time limit, each part that the answer can do without gets this long. */
const SECONDS_FOR_AN_EXTRA = 60;
/** With more voters any popular lottery is shown, unless an objective was asked for. */
const CHEAPEST_LOTTERY_UP_TO = 200;

const POLYTOPE_UP_TO = 40;

/**
 * The result of `solve` as one HTML page that works offline.
 *
 * @example
 * const page = await report(await readElection("examples/committee.csv"), { title: "The committee" });
 * console.log(page.includes("The committee")); // true
 */
export async function report(input: ElectionInput, options: ReportOptions = {}): Promise<string> {
  return (await solveAndReport(await asFullElection(input), options)).html;
}

/** `solved` is the result of `solve` under these options, for a caller who has it already. */
export async function solveAndReport(
  given: Election,
  options: ReportOptions,
  solved?: SolveResult,
): Promise<{ result: SolveResult; html: string }> {
  const election = await asElection(given, options.tieSeed);
  const control = new Control(options);
  const { title = "Delegated vote", signal, onProgress, solver, tieSeed } = options;
  const rest = (): RunOptions & TieOptions => ({
    signal,
    tieSeed,
    onProgress,
    timeLimit: options.timeLimit === undefined ? SECONDS_FOR_AN_EXTRA : control.secondsLeft,
  });
  if (options.tradeoff !== undefined) checkTradedObjective(election, options, options.tradeoff);
  const result = solved ?? (await solve(election, options));
  const sections: Section[] = [];
  const certified: [string, CertifiedResult][] = [["The answer", result]];
  const addForest = (name: string, lead: Content, forest: Forest, possible: Uint8Array | null): void => {
    if (election.voterCount > 0)
      sections.push(
        { id: "forest", title: name, body: [lead, forestPictures(forest)] },
        powerSection(forest),
        searchSection(forest, possible),
      );
  };

  if (result.branching) {
    const face = isPlainRanking(election) ? safeFaceOf(election) : null;
    addForest(
      "Who casts whose vote",
      null,
      new Forest(election, asBranching(election, result)),
      face && possibleOptions(face),
    );
  } else if (result.obstructions) {
    const lot = await lottery(election, {
      ...lotteryProblemOf(election, result, options),
      solver,
      ...rest(),
    }).catch(limitAsText);
    const asked = hasObjective(options) && sumAimOf(result);
    const least = await approximate(election, { ...asked, solver, ...rest() }).catch(limitAsText);
    sections.push(obstructionSection(election, result), lotterySection(lot, result.conditions));
    if (typeof lot !== "string") certified.push(["The lottery", lot]);
    if (typeof least === "string")
      sections.push({
        id: "forest",
        title: "The least unpopular branching",
        body: paragraph(`It is left out here. ${least}`),
      });
    else {
      certified.push(["The least unpopular branching", least]);
      const sentences = [
        "Where a draw is not wanted, this branching comes closest.",
        describeConditions(result.conditions).length > 0 && "It need not meet the conditions.",
        verdictOf(least),
        qualityOf(least),
        approximateValueSentence(least),
        tiesOf(least),
      ];
      const lead = paragraph(sentences.filter(Boolean).join(" "));
      addForest(
        "The least unpopular branching",
        lead,
        new Forest(election, asBranching(election, least)),
        null,
      );
    }
  }
  // What was asked for comes before what every page has.
  const asked = alternativesSections(result);
  if (options.tradeoff !== undefined) {
    const traded = await tradeoffBeside(election, result, options.tradeoff, { solver, ...rest() });
    asked.push(tradeoffSection(traded));
    certified.push(["The trade-off", traded]);
  }
  sections.splice(1, 0, ...asked);
  const losses = lossSentences(election);
  if (losses.length > 0)
    sections.push({ id: "lost", title: "Votes that reached nobody", body: losses.map(paragraph) });
  sections.push(checksSection(election, result, certified));
  // The polytope of a general election takes searches of its own.
  const isQuick = isPlainRanking(election) || election.voterCount <= POLYTOPE_UP_TO;
  const project = options.project ?? (isQuick ? usualAxes(election) : undefined);
  const aim = sumAimOf(result);
  const polytope =
    (!election.isGeneral || isQuick || project !== undefined) &&
    (await inspect(election, { constraints: true, project, ...aim, solver, ...rest() }).catch(unlessLimit));
  if (polytope) sections.push(polytopeSection(polytope));

  const [headline, ...details] = answerOf(result);
  const about = `${title}: ${counted(given.voterCount, "voter")}, ${counted(given.delegationCount, "ranked delegation")}. A branching gives each voter one delegate or a direct vote, with no cycle.`;
  return {
    result,
    html: page(
      title,
      headline,
      [paragraph(details.join(" ")), rowBlock(result.rows), paragraph(tiesOf(result)), aside(about)],
      sections,
    ),
  };
}

/** The result's objective as the option of another task, unless it is no sum. */
const sumAimOf = ({ objective, maximize }: SolveResult): ObjectiveOptions =>
  isLargest(objective) ? {} : { [maximize ? "maximize" : "minimize"]: objective };

function usualAxes({ hasCosts, attributes }: Election): string[] {
  return [...(hasCosts ? ["cost"] : []), ...[...attributes.keys()].map(spelledName), "rank", "direct"].slice(
    0,
    2,
  );
}

/** As much of the problem as a lottery can be asked. In a large election it is optimised only if an objective was given. */
function lotteryProblemOf(election: Election, result: SolveResult, options: ReportOptions): ProblemOptions {
  const { subjectTo, force, forbid } = result.conditions;
  const isOptimised = hasObjective(options) || election.voterCount <= CHEAPEST_LOTTERY_UP_TO;
  if (!isOptimised || isLargest(result.objective)) return { subjectTo, force, forbid };
  const { thenMinimize, thenMaximize } = options;
  return {
    subjectTo,
    force,
    forbid,
    ...sumAimOf(result),
    ...(!isLargest(thenMinimize ?? "") && { thenMinimize, thenMaximize }),
  };
}

function limitAsText(error: unknown): string {
  if (error instanceof LimitError) return error.problem;
  throw error;
}

function checksSection(
  election: Election,
  result: SolveResult,
  certified: readonly [string, CertifiedResult][],
): Section {
  const list = (items: readonly Content[]): Content =>
    markup`<ul>${items.map((item) => markup`<li>${item}</li>`)}</ul>`;
  const lines = certified.map(([name, claimed]) => {
    const { checked, unchecked } = checkResult(election, claimed);
    return markup`<b>${name}.</b> ${checked.length > 0 && `Proved: ${checked.join("; ")}. `}${unchecked.length > 0 && `From a search, with no certificate: ${unchecked.join("; ")}.`}`;
  });
  return {
    id: "checks",
    title: "What was checked",
    body: [
      paragraph(
        `${[methodsOf(result), ...result.notes].join(" ")} A separate checker, which uses exact arithmetic and no solver, then held each claim against its certificate.`,
      ),
      list(lines),
      result.status !== "none" && paragraph(casesInWords(result).join(" ")),
      paragraph(
        markup`To check it yourself, save the result with <code>popbranch solve FILE -o result.json</code> and the same flags, and run <code>popbranch verify FILE result.json</code>.`,
      ),
      election.notes.length > 0 && [markup`<h3>Notes on the ballots</h3>`, list(election.notes)],
    ],
  };
}
