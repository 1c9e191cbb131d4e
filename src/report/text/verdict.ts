import type { Verdict } from "../../election/results/checks.js";
import { listed, printable } from "../../runtime/text.js";
import { paragraphs, type Paragraph } from "./layout.js";

/** The first word is "Valid" only where the answer itself is proved. */
export function verdictLine({ valid, reason, answerProved, unchecked }: Verdict): string {
  if (!valid) return `${unchecked.length > 0 ? "Unproved" : "Not valid"}. ${printable(reason ?? "")}`;
  if (answerProved === false) return "Unproved. Nothing false was found, but its main claim has no proof.";
  return unchecked.length > 0 ? "Valid in part: some claims are not proved." : "Valid.";
}

export const indented = (claims: readonly string[]): string[] =>
  claims.map((claim) => `  ${printable(claim)}`);

/** What a summary says in its own way for a kind of result. */
interface Wording {
  readonly head: Paragraph;
  /** The flags that give what was agreed. */
  readonly agreeBy: string;
  readonly provedBy: string;
}

export function summariseVerdict(verdict: Verdict, wording: Partial<Wording> = {}): string {
  const { problem, checked, unchecked, uncheckedFields = [], assumed = [] } = verdict;
  const {
    head = [verdictLine(verdict)],
    agreeBy = "--tie-seed or --draw",
    provedBy = "with no solver",
  } = wording;
  return paragraphs(
    head,
    [problem && `The problem, as the result states it: ${printable(problem)}.`],
    assumed.length > 0 && [
      `Taken from the result itself: ${assumed.join(", ")}. To hold it to what was agreed, give ${agreeBy}.`,
    ],
    checked.length > 0 && [`Proved in exact arithmetic, ${provedBy}:`, ...indented(checked)],
    unchecked.length > 0 && ["Not proved:", ...indented(unchecked)],
    uncheckedFields.length > 0 && [
      `Only a record, and not checked: ${listed(uncheckedFields.map(printable), 20)}.`,
    ],
  );
}
