import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { Election } from "../../../../election/data/election.js";
import type { Grouping } from "../../explore/findings.js";
import { quantitiesOf } from "../../explore/request.js";
import { Select, TextField } from "../controls.js";
import { familyText, type FamilyDraft } from "./limit-texts.js";
import { faultInNumber } from "./numbers.js";
import type { Editing } from "./terms.js";

const [FOLLOWERS, NUMBER] = ["followers", "number"];

/** Names as the keys of a menu. The prefix keeps a name of the user's apart from the menu's own choices. */
const keyed = (texts: Record<string, string>): Record<string, string> =>
  Object.fromEntries(Object.entries(texts).map(([name, text]) => [`=${name}`, text]));

interface Props extends Editing {
  readonly election: Election;
  readonly groupings: readonly Grouping[];
}

/** Makes a limit for each department or person from menus. */
export function FamilyForm({ election, groupings, document, change }: Props): VNode {
  const [picked, setPicked] = useState<{ name?: string; sum?: string; bound?: string }>({});
  const [relation, setRelation] = useState<FamilyDraft["relation"]>("<=");
  const [number, setNumber] = useState("");
  const [fault, setFault] = useState<string>();
  useLayoutEffect(() => setFault(undefined), [picked, relation, number, document.terms.subjectTo]);
  const grouping = groupings.find(({ name }) => name === picked.name) ?? groupings[0];
  const hasTables = groupings.length > 1 || grouping.bounds.length > 0;
  const isPerson = grouping.column === undefined;
  const sums = {
    ...keyed(quantitiesOf(election)),
    [FOLLOWERS]: isPerson ? "the number of followers" : "the followers of its people",
  };
  const bounds = {
    ...keyed(
      Object.fromEntries(grouping.bounds.map((name) => [name, `${isPerson ? "their" : "its"} ${name}`])),
    ),
    [NUMBER]: "a number",
  };
  const [attribute] = election.attributes.keys();
  const usualSum = attribute === undefined ? Object.keys(sums)[0] : `=${attribute}`;
  const sum = picked.sum ?? (isPerson ? FOLLOWERS : usualSum);
  const bound = picked.bound ?? Object.keys(bounds)[0];
  const add = (): void => {
    const { subjectTo } = document.terms;
    const draft: FamilyDraft = {
      grouping,
      sum: sum === FOLLOWERS ? undefined : sum.slice(1),
      relation,
      bound: bound === NUMBER ? { number } : { column: bound.slice(1) },
    };
    const text = familyText(draft, subjectTo);
    const isThere = subjectTo.some((row) => row.endsWith(text.slice(text.indexOf(":"))));
    const own =
      (bound === NUMBER ? faultInNumber(number) : undefined) ??
      (isThere ? "You have these limits already." : undefined);
    setFault(own);
    if (own === undefined) change({ terms: { subjectTo: [...subjectTo, text] } });
  };
  return (
    <details open={hasTables}>
      <summary>Add a limit for each…</summary>
      <div class="family">
        <Select
          isBare
          label="For each"
          value={`=${grouping.name}`}
          choices={keyed(Object.fromEntries(groupings.map(({ name }) => [name, name])))}
          change={(key) => setPicked({ name: key.slice(1) })}
        />
        <Select
          isBare
          label="What is limited"
          value={sum}
          choices={sums}
          change={(key) => setPicked({ ...picked, sum: key })}
        />
        <Select
          isBare
          label="At most or at least"
          value={relation}
          choices={{ "<=": "is at most", ">=": "is at least" }}
          change={setRelation}
        />
        <Select
          isBare
          label="The bound"
          value={bound}
          choices={bounds}
          change={(key) => setPicked({ ...picked, bound: key })}
        />
        {bound === NUMBER && (
          <TextField isBare isLive label="The number" hint="such as 40" value={number} change={setNumber} />
        )}
        {fault !== undefined && (
          <p class="refusal" role="alert">
            {fault}
          </p>
        )}
        <button onClick={add}>Add these limits</button>
      </div>
    </details>
  );
}
