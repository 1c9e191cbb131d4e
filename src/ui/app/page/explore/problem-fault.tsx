import type { VNode } from "preact";
import type { Problem } from "../../protocol.js";
import type { Question } from "../../workbench.js";
import { Fault } from "../controls.js";
import { adviceOn } from "./advice.js";

interface Props {
  readonly problem: Problem;
  readonly question: Question;
  readonly ask: (changes: Partial<Question>) => void;
}

/** Why the form has no answer, with a button for each way on. */
export function ProblemFault({ problem, question, ask }: Props): VNode {
  const { text, offers } = adviceOn(problem, question);
  return (
    <Fault problem={{ text }}>
      <div class="row">
        {offers.map(({ label, changes }) => (
          <button key={label} onClick={() => ask(changes)}>
            {label}
          </button>
        ))}
      </div>
    </Fault>
  );
}
