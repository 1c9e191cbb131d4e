import { markup, type Content } from "../markup.js";
import type { Section } from "./blocks.js";
import { STYLE } from "./style.js";

/** One file that loads nothing. Folded parts open for printing. */
export function page(title: string, headline: string, lead: Content, sections: readonly Section[]): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<header>
<h1>${headline}</h1>
${lead}<nav aria-label="Sections">${sections.map(({ id, title: name }) => markup`<a href="#${id}">${name}</a>`)}</nav>
</header>
<main>
${sections.map(({ id, title: name, body }) => markup`<section id="${id}">\n<h2>${name}</h2>\n${body}</section>\n`)}</main>
<script>addEventListener("beforeprint", () => document.querySelectorAll("details").forEach((part) => (part.open = true)));</script>
</body>
</html>
`.text;
}
