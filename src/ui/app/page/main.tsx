import { render, type VNode } from "preact";
import { useState } from "preact/hooks";
import { CheckView } from "./count/check-view.js";
import { CountView } from "./count/count-view.js";
import { ExploreView } from "./explore/explore-view.js";
import { forget, kept, loadKept, onKeepingFailure, useKeeping, VotesKept } from "./keeping.js";

const VIEWS = { Explore: ExploreView, Count: CountView, Check: CheckView };

interface Props {
  /** What the page says about the browser's storage. */
  readonly storage: string;
  readonly startAfresh: () => void;
}

function Views({ storage, startAfresh }: Props): VNode {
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
          Nothing leaves this device. {storage}{" "}
          <button class="link" onClick={startAfresh}>
            Forget my work
          </button>
        </p>
      </header>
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

function App({ canKeep }: { canKeep: boolean }): VNode {
  const [isKeeping, setKeeping] = useState(canKeep);
  /** Counts the times that all was forgotten. As a key, it starts the views anew. */
  const [restarts, setRestarts] = useState(0);
  onKeepingFailure(() => setKeeping(false));
  const startAfresh = async (): Promise<void> => {
    if (!confirm("Forget the files and settings of all three views? Your own files are not touched.")) return;
    await forget();
    setRestarts(restarts + 1);
  };
  return (
    <>
      <Views
        key={restarts}
        storage={isKeeping ? "Your work is kept on it." : "This browser cannot keep your work."}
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
void loadKept().then((canKeep) =>
  render(<App canKeep={canKeep} />, document.body.appendChild(document.createElement("div"))),
);
