import { render, type VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { CheckView } from "./count/check-view.js";
import { CountView } from "./count/count-view.js";
import { ExploreView } from "./explore/explore-view.js";
import { forget, kept, loadKept, onStorage, useKeeping, VotesKept, type StorageState } from "./keeping.js";
import { watchPresses } from "./presses.js";

const VIEWS = { Explore: ExploreView, Count: CountView, Check: CheckView };

const STORAGE_TEXTS: Readonly<Record<StorageState, string>> = {
  keeping: "Your work is kept on it.",
  behind: "Your latest changes are not kept.",
  absent: "This browser cannot keep your work.",
};

interface Props {
  readonly storage: StorageState;
  /** Whether another tab has kept work of its own. */
  readonly hasOtherWork: boolean;
  readonly startAfresh: () => void;
}

function Views({ storage, hasOtherWork, startAfresh }: Props): VNode {
  /** The last is shown. The others stay alive, so that nothing entered in them is lost. */
  const [visited, setVisited] = useState([kept<string>("view") ?? "Explore"]);
  const [keepsVotes, setKeepsVotes] = useState(kept<boolean>("keepsVotes") ?? false);
  const shown = visited.at(-1);
  useKeeping("view", shown);
  useKeeping("keepsVotes", keepsVotes);
  return (
    <VotesKept.Provider value={{ keepsVotes, setKeepsVotes }}>
      <header class="top">
        <h1>Popular branchings</h1>
        <nav aria-label="Views">
          {Object.keys(VIEWS).map((name) => (
            <button
              key={name}
              aria-current={name === shown ? "page" : undefined}
              onClick={() => setVisited([...visited.filter((other) => other !== name), name])}
            >
              {name}
            </button>
          ))}
        </nav>
        <p class="aside">
          Nothing leaves this device. {STORAGE_TEXTS[storage]}{" "}
          {hasOtherWork && "Other work is in another tab, or opens in a new one. "}
          <button class="link" onClick={startAfresh}>
            Forget my work
          </button>
        </p>
      </header>
      {storage === "behind" && (
        <p class="notice bad unkept" role="alert">
          <b>The browser has no room to keep your work.</b> You can go on, but a reload would take you back to
          before the latest changes. Download what you need, remove a large file, or free some space.
        </p>
      )}
      <main>
        {Object.entries(VIEWS).map(([name, View]) => (
          <div key={name} id={name.toLowerCase()} hidden={name !== shown}>
            {visited.includes(name) && <View />}
          </div>
        ))}
      </main>
    </VotesKept.Provider>
  );
}

function App(atStart: Omit<Props, "startAfresh">): VNode {
  const [storage, setStorage] = useState(atStart.storage);
  /** Counts the times that all was forgotten. As a key, it starts the views anew. */
  const [restarts, setRestarts] = useState(0);
  onStorage(setStorage);
  useEffect(() => {
    onbeforeunload = storage === "behind" ? (event) => event.preventDefault() : null;
  }, [storage]);
  const startAfresh = async (): Promise<void> => {
    if (
      !confirm(
        "Forget the files and settings of all three views, in every tab? Your own files are not touched.",
      )
    )
      return;
    await forget();
    setRestarts(restarts + 1);
  };
  return (
    <>
      <Views
        key={restarts}
        storage={storage}
        hasOtherWork={atStart.hasOtherWork && restarts === 0}
        startAfresh={() => void startAfresh()}
      />
      <footer>
        <details>
          <summary>
            Made with popular-branchings. This file may be passed on freely: see the licences.
          </summary>
          <pre tabIndex={0}>{EMBEDDED.notices}</pre>
        </details>
      </footer>
    </>
  );
}

// A file that misses its target would otherwise take the page's place.
for (const type of ["dragover", "drop"]) addEventListener(type, (event) => event.preventDefault());
watchPresses();
void loadKept().then((atStart) =>
  render(<App {...atStart} />, document.body.appendChild(document.createElement("div"))),
);
