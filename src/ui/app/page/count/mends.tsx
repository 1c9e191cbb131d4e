import type { VNode } from "preact";
import { remove, set, withEdits, type MeetingEdit } from "../../../../counting/io/meeting/queries.js";
import { TABLE_ROLES } from "../../../../counting/io/meeting/schema.js";
import type { Unfinished } from "../../count/meeting-tables.js";

/** A mend in words, with the edit that takes it back. */
type Mend = readonly [text: string, undoing: MeetingEdit];

const REPEATS = {
  sum: "The stakes in a member's several rows add up.",
  same: "Of a member's several rows, one counts.",
};
const UNTIMED = { count: "Votes without a time count.", skip: "Votes without a time do not count." };

function mendsOfRoll({ aliases = {}, strike = [], admit = [], members }: Unfinished): Mend[] {
  const mends: Mend[] = [];
  for (const [spelling, member] of Object.entries(aliases))
    mends.push([`“${spelling}” is ${member}.`, set(["aliases", spelling])]);
  for (const name of strike)
    mends.push([`${name} is struck: no stake, vote or delegation counts.`, remove(["strike"], name)]);
  for (const name of admit)
    mends.push([`${name} is admitted, and may hold and cast votes.`, remove(["admit"], name)]);
  for (const name of [members?.total ?? []].flat())
    mends.push([`The row “${name}” is a total, and no member.`, remove(["members", "total"], name)]);
  if (members?.repeats) mends.push([REPEATS[members.repeats], set(["members", "repeats"])]);
  return mends;
}

const mendsOfRows = (data: Unfinished): Mend[] =>
  TABLE_ROLES.flatMap((role) =>
    Object.entries(data[role]?.only ?? {}).map(([heading, values]): Mend => [
      `Of the ${role}, only rows with “${[values].flat().join("” or “")}” under “${heading}” count.`,
      set([role, "only", heading]),
    ]),
  );

function mendsOfDelegations({ delegates }: Unfinished): Mend[] {
  const mends: Mend[] = [];
  if (delegates?.keepLast)
    mends.push([
      "Of someone's several lists of delegates, the latest counts.",
      set(["delegates", "keepLast"]),
    ]);
  for (const topic of delegates?.general ?? [])
    mends.push([`“${topic}” stands for every topic.`, remove(["delegates", "general"], topic)]);
  return mends;
}

function mendsOfVotes({ votes }: Unfinished): Mend[] {
  const { skip = [], blank = [], ticks = {}, keepLast, untimed, closes } = votes ?? {};
  const mends: Mend[] = [];
  for (const row of skip)
    mends.push([
      `The vote of ${row.voter} on line ${row.line}${row.time ? `, of ${row.time},` : ""} does not count.`,
      remove(["votes", "skip"], row),
    ]);
  for (const text of blank) mends.push([`“${text}” means no vote.`, remove(["votes", "blank"], text)]);
  for (const text of ticks.yes ?? [])
    mends.push([`“${text}” is a tick.`, remove(["votes", "ticks", "yes"], text)]);
  for (const text of ticks.no ?? [])
    mends.push([`“${text}” is no tick.`, remove(["votes", "ticks", "no"], text)]);
  if (keepLast) mends.push(["Of someone's several votes, the latest counts.", set(["votes", "keepLast"])]);
  if (untimed) mends.push([UNTIMED[untimed], set(["votes", "untimed"])]);
  if (closes) mends.push([`Votes after ${closes} do not count.`, set(["votes", "closes"])]);
  return mends;
}

/** Shown once the draft's questions are answered. Until then, its guesses would pass for the organiser's mends. */
export function Mends({
  data,
  change,
}: {
  data: Unfinished;
  change: (data: Unfinished) => void;
}): VNode | null {
  const mends = [mendsOfRoll, mendsOfRows, mendsOfDelegations, mendsOfVotes].flatMap((mendsOf) =>
    mendsOf(data),
  );
  if (mends.length === 0 || data.confirm?.length) return null;
  return (
    <section class="card" aria-label="Mends">
      <h3>Mends in the meeting file</h3>
      {mends.map(([text, undoing]) => (
        <div key={text} class="row">
          <span>{text}</span>
          <button
            class="quiet"
            aria-label={`Take back: ${text}`}
            onClick={() => change(withEdits(data, [undoing]))}
          >
            Take back
          </button>
        </div>
      ))}
    </section>
  );
}
