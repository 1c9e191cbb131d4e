import { render, type VNode } from "preact";
import { useState } from "preact/hooks";
import { CheckView } from "./check-view.js";
import { CountView } from "./count/count-view.js";
import { ExploreView } from "./explore/explore-view.js";

const VIEWS = { Count: CountView, Check: CheckView, Explore: ExploreView };

function App(): VNode {
  /** The last is shown. The others stay alive, so that nothing entered in them is lost. */
  const [visited, setVisited] = useState(["Count"]);
  const shown = visited.at(-1);
  return (
    <>
      <header class="top">
        <h1>Delegated votes</h1>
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
        <p class="aside">Works offline. Nothing leaves this device.</p>
      </header>
      <main>
        {Object.entries(VIEWS).map(([name, View]) => (
          <div key={name} id={name.toLowerCase()} hidden={name !== shown}>
            {visited.includes(name) && <View />}
          </div>
        ))}
      </main>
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
render(<App />, document.body.appendChild(document.createElement("div")));
