import type { VNode } from "preact";
import type { Election } from "../../../../election/data/election.js";
import { spelledName } from "../../../../election/data/expressions/syntax.js";
import { listed } from "../../../../runtime/text.js";
import { typedNumber } from "../../explore/document.js";
import { arrowOf } from "../../explore/edits.js";
import type { Grouping } from "../../explore/findings.js";
import { quantitiesOf } from "../../explore/request.js";
import { TextField } from "../controls.js";
import { FamilyForm } from "./family-form.js";
import { withoutLimits } from "./limit-texts.js";
import { takesConditions, toggled, type Condition, type Editing } from "./terms.js";

export interface FormProps extends Editing {
  readonly election: Election;
  readonly groupings: readonly Grouping[];
}

/** About as many letters fit on a line of the form. */
const LETTERS_IN_A_LINE = 26;

/** The election's sums as they must be typed. */
export const typedNames = (election: Election): string[] =>
  Object.keys(quantitiesOf(election)).map(spelledName);

function RemoveButton({ text, remove }: { text: string; remove: () => void }): VNode {
  return (
    <button class="quiet" aria-label={`Remove: ${text}`} onClick={remove}>
      ✕
    </button>
  );
}

export function Conditions(props: FormProps): VNode {
  const { election, groupings, document, change } = props;
  const { terms } = document;
  const rows = terms.subjectTo;
  const setRows = (subjectTo: readonly string[]): void => change({ terms: { subjectTo } });
  const names = typedNames(election);
  const chips = (condition: Condition, word: string, style: string): VNode[] =>
    terms[condition].map((delegation, at) => {
      const text = `${word} ${arrowOf(delegation)}`;
      return (
        <li key={`${condition} ${at}`} class={style}>
          <span>{text}</span>
          <RemoveButton text={text} remove={() => change({ terms: toggled(terms, condition, delegation) })} />
        </li>
      );
    });
  return (
    <>
      <h4>Conditions</h4>
      <ul class="chips">
        {rows.map((row, at) => (
          <li key={`row ${at}`}>
            <TextField
              isBare
              label={`Limit ${at + 1}`}
              value={row}
              lines={
                row.length > LETTERS_IN_A_LINE
                  ? Math.min(6, 1 + Math.ceil(row.length / LETTERS_IN_A_LINE))
                  : undefined
              }
              change={(text) =>
                setRows(
                  text.trim() ? rows.with(at, text.trim().replaceAll("\n", " ")) : withoutLimits(rows, [row]),
                )
              }
            />
            <RemoveButton text={row} remove={() => setRows(withoutLimits(rows, [row]))} />
          </li>
        ))}
        {chips("force", "Forced:", "forced")}
        {chips("forbid", "Forbidden:", "forbidden")}
        {terms.tieSeed !== undefined && (
          <li>
            <span>Seed for ties: {terms.tieSeed}</span>
            <RemoveButton text="the seed for ties" remove={() => change({ terms: { tieSeed: undefined } })} />
          </li>
        )}
      </ul>
      {groupings.length > 0 && <FamilyForm {...props} />}
      <TextField
        label="Add a limit"
        value=""
        hint={`such as ${names.at(-3) ?? "direct"} <= 40`}
        change={(text) => text.trim() && setRows([...rows, text.trim()])}
      />
      <p class="aside">
        A limit can add up {listed(names)}.{" "}
        {takesConditions(document.view.job) && "Click an arrow to force or forbid it."}
        {groupings.length === 1 &&
          " For a limit on each department, drop a table of people that names theirs."}
      </p>
    </>
  );
}

export function Caps({ document: { terms }, change }: FormProps): VNode {
  return (
    <div class="fields narrow">
      <TextField
        label="Most followers of one voter"
        hint="no cap"
        value={String(terms.maxFollowers ?? "")}
        change={(text) => change({ terms: { maxFollowers: typedNumber(text) } })}
      />
      <TextField
        label="Most votes cast by one voter"
        hint="such as 5%"
        value={String(terms.maxWeight ?? "")}
        change={(text) => change({ terms: { maxWeight: text.trim() || undefined } })}
      />
    </div>
  );
}
