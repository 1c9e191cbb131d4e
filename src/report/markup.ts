import { printable } from "../runtime/text.js";

/** HTML or SVG that is safe to write as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | null | undefined | readonly Content[];

function escaped(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "number") return String(Number(content.toFixed(1)));
  if (typeof content === "string")
    return printable(content).replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
  return content ? content.map(escaped).join("") : "";
}

/** A template in which every value stays text unless it is markup itself. Numbers are coordinates. */
export function markup(strings: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(strings.reduce((text, piece, at) => text + escaped(values[at - 1]) + piece));
}
