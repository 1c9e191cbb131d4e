import { useRef, useState } from "preact/hooks";
import type { Problem, Reply, SentProgress } from "../protocol.js";
import type { Tasks } from "../worker/main.js";

type Input<Task extends keyof Tasks> = Parameters<Tasks[Task]>[0];
type Answer<Task extends keyof Tasks> = Awaited<ReturnType<Tasks[Task]>>;

export interface Work {
  /** Null when there is nothing to wait for. */
  readonly progress: SentProgress | null;
  readonly problem: Problem | null;
  /** Ends any earlier task, whose answer then never comes. */
  run<Task extends keyof Tasks>(
    task: Task,
    input: Input<Task>,
    stage: string,
    take: (answer: Answer<Task>) => void,
  ): void;
  cancel(): void;
}

let script: string | undefined;

/** A worker of the component's own. Solvers cannot be interrupted, so cancelling ends it, and the next task starts another. */
export function useWorker(): Work {
  const [{ progress, problem }, setState] = useState<Pick<Work, "progress" | "problem">>({
    progress: null,
    problem: null,
  });
  const { current: own } = useRef<{ worker?: Worker; isBusy?: boolean }>({});
  const end = (fault: Problem | null): void => {
    own.isBusy = false;
    setState({ progress: null, problem: fault });
  };
  const cancel = (): void => {
    if (own.isBusy) {
      own.worker?.terminate();
      own.worker = undefined;
    }
    end(null);
  };
  return {
    progress,
    problem,
    cancel,
    run(task, input, stage, take) {
      cancel();
      script ??= URL.createObjectURL(new Blob([EMBEDDED.worker], { type: "text/javascript" }));
      own.worker ??= new Worker(script);
      const { worker } = own;
      own.isBusy = true;
      setState({ progress: { stage, done: 0 }, problem: null });
      worker.onerror = () => {
        cancel();
        end({
          text: "The browser stopped the work, perhaps for lack of memory. The command line can take larger files.",
        });
      };
      worker.onmessage = ({ data }: MessageEvent<Reply<Answer<typeof task>>>) => {
        if (worker !== own.worker) return;
        if ("progress" in data) return setState({ progress: data.progress, problem: null });
        end("problem" in data ? data.problem : null);
        if ("answer" in data) take(data.answer);
      };
      worker.postMessage({ task, input });
    },
  };
}
