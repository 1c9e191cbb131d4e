import { useContext, useEffect, useMemo, useState } from "preact/hooks";
import type { TableName } from "../../count/meeting-tables.js";
import {
  asAgreed,
  fromKept,
  NOTHING_DROPPED,
  withoutVotes,
  type EarlierPreparation,
  type Preparation,
} from "../../count/preparation.js";
import type { Prepared } from "../../worker/count/prepare.js";
import { kept, useKeeping, VotesKept } from "../keeping.js";
import type { Work } from "../use-worker.js";

export interface Preparing {
  readonly given: Preparation;
  /** The last reading. It stays on the page while the next is made, so that nothing jumps. */
  readonly read?: Prepared;
  /** The same, unless something has changed since. */
  readonly current?: Prepared;
  readonly tables: readonly TableName[];
  readonly update: (next: Preparation) => void;
  readonly undo?: () => void;
  readonly readAgain: () => void;
  /** Records that the meeting was saved or counted as it stands. */
  readonly agree: () => void;
}

/** The meeting in preparation: kept on the device, and read by the worker after each change. */
export function usePreparation(work: Work, onChange: () => void): Preparing {
  const [given, setGiven] = useState(() =>
    fromKept(kept<Preparation | EarlierPreparation>("count") ?? NOTHING_DROPPED),
  );
  const [earlier, setEarlier] = useState<readonly Preparation[]>([]);
  const [read, setRead] = useState<Prepared>();
  const { keepsVotes } = useContext(VotesKept);
  const tables = read?.tables.filter(({ file }) => given.files.some(({ name }) => name === file)) ?? [];
  useKeeping(
    "count",
    useMemo(() => (keepsVotes ? given : withoutVotes(given, tables)), [given, keepsVotes]),
  );
  const take = (answer: Prepared): void => {
    setGiven(answer.given);
    setRead(answer);
  };
  const prepare = (next: Preparation): void => {
    setGiven(next);
    onChange();
    work.run("prepare", next, "Reading the files", take);
  };
  useEffect(() => void (given !== NOTHING_DROPPED && prepare(given)), []);
  const current = read?.given === given ? read : undefined;
  const last = earlier.at(-1);
  return {
    given,
    read,
    current,
    tables,
    update(next) {
      setEarlier([...earlier, given]);
      prepare(next);
    },
    undo:
      last &&
      (() => {
        setEarlier(earlier.slice(0, -1));
        prepare(last);
      }),
    readAgain: () => prepare(given),
    agree: () => current && take({ ...current, given: asAgreed(given) }),
  };
}
