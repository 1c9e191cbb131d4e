import { markup, Markup } from "../markup.js";
import SCRIPTS from "./page-scripts.json";

export const MOST_SEARCHED = 200_000;

/** A field in which to look up a voter. The scripts are compiled ahead, so that no bundler changes a page's bytes. */
export function searchBox(
  data: { names: readonly string[] },
  describe = { name: "describeVoter", source: SCRIPTS.describeVoter },
): Markup {
  // No "<" may reach the script element.
  const script = new Markup(
    `${SCRIPTS.searchScript}${describe.source}searchScript(${JSON.stringify(data).replaceAll("<", "\\u003c")}, ${describe.name});`,
  );
  return markup`<label for="voter">Voter's name</label>
<input id="voter" type="search" autocomplete="off" spellcheck="false">
<div id="found" aria-live="polite"></div>
<noscript><p>The search needs JavaScript.</p></noscript>
<script>${script}</script>`;
}
