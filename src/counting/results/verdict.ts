import type { Verdict } from "../../election/results/checks.js";
import type { QuestionResult } from "./count.js";

/** What `verify` found for one question of a count. */
export interface CheckedQuestion extends Pick<QuestionResult, "question" | "winners" | "decided"> {
  /** As the minutes would have it. */
  readonly outcome: string;
  /** Whether the totals, and so the winners, follow from the election and the votes. */
  readonly proved: boolean;
  /** Set where another tie seed could give other winners, and nothing shows that this one chose. `verifyByRecount` can. */
  readonly restsOnTieSeed?: true;
}

/** The verdict of `verify`, with what it did and did not prove. For a count, the main claim is the winners. */
export interface VerifyResult extends Verdict {
  /** Set where a recount, and no certificate, showed that the tie seed chose. */
  readonly recounted?: true;
  /** For a count. */
  readonly questions?: readonly CheckedQuestion[];
}
