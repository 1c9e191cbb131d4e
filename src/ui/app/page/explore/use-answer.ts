// Keeps the worker at the document: it reads the source, and then answers the request.
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import type { Election } from "../../../../election/data/election.js";
import { electionTable, type Document } from "../../explore/document.js";
import type { Answer, Opened, Refusal } from "../../explore/findings.js";
import { requestOf, type Request } from "../../explore/request.js";
import { useWorker, type Work } from "../use-worker.js";
import { received } from "./scene.js";
import { isComplete } from "./source.js";

/** So that going back to a tab, or undoing a step, solves nothing again. */
const MOST_REMEMBERED = 6;

interface Answered {
  /** The source's id and the request. */
  readonly key: string;
  readonly task: Request["task"];
  readonly election: Election;
  readonly outcome: Answer | Refusal;
}

export interface Answering {
  readonly work: Work;
  /** While the same ballots are read again, this is still what it was before. */
  readonly opened?: Opened;
  readonly isRead: boolean;
  readonly election?: Election;
  readonly request?: Request;
  /** While the next answer is on its way, the last one stays, so that the page does not jump. */
  readonly answer?: Answer;
  /** Whether `answer` is that of the document. */
  readonly isCurrent: boolean;
  readonly refusal?: Refusal;
  /** Whether the user has cancelled the work, or the worker has failed. */
  readonly isHalted: boolean;
  readonly resume: () => void;
}

export function useAnswer(document: Document): Answering {
  const work = useWorker();
  const { source } = document;
  const [lastOpened, setOpened] = useState<Opened & { readonly id: string; readonly file?: File }>();
  const [answers, setAnswers] = useState<readonly Answered[]>([]);
  const [isCancelled, setCancelled] = useState(false);
  const file = electionTable(source)?.file;
  const opened = isComplete(source) && lastOpened?.file === file ? lastOpened : undefined;
  const isRead = opened?.id === source.id;
  const election = useMemo(() => opened?.election && received(opened.election), [opened]);
  const request = useMemo(() => election && requestOf(document, election), [document, election]);
  const key = useMemo(() => JSON.stringify([source.id, isRead && request]), [source, isRead, request]);
  const current = answers.find((answered) => answered.key === key);
  const remember = (answered: Answered): void =>
    setAnswers((all) => [answered, ...all.filter((other) => other.key !== key)].slice(0, MOST_REMEMBERED));

  const resume = (): void => {
    setCancelled(false);
    if (isComplete(source) && !isRead)
      work.run("openElection", source, "Reading", (own) => setOpened({ ...own, id: source.id, file }));
    else if (election && request && !current)
      work.run("answer", { source, request }, "Solving", (outcome) =>
        remember({ key, task: request.task, election, outcome }),
      );
    else work.cancel();
    if (current && election) remember({ ...current, election });
  };
  useLayoutEffect(resume, [key]);

  const isHalted = !current && (isCancelled || work.problem !== null);
  const last = answers.at(0);
  const isLike = !isHalted && last?.task === request?.task && last?.election === election;
  const outcome = (current ?? (isLike ? last : undefined))?.outcome;
  const cancel = (): void => {
    work.cancel();
    setCancelled(true);
  };
  return {
    work: { ...work, cancel },
    opened,
    isRead,
    election,
    request,
    answer: outcome && "headline" in outcome ? outcome : undefined,
    isCurrent: current !== undefined,
    refusal: outcome && "unfit" in outcome && current ? outcome : undefined,
    isHalted,
    resume,
  };
}
