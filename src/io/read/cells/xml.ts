import { SaxesParser } from "saxes";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Tags and attributes come without their namespace prefixes. */
export interface XmlVisitor {
  readonly open?: (tag: string, attributes: Attributes, line: number) => void;
  readonly text?: (text: string) => void;
  readonly close?: (tag: string) => void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

/** `fault` makes the error for XML that is not well formed. */
export function visitXml(
  xml: string,
  { open, text, close }: XmlVisitor,
  fault: (line: number) => Error,
): void {
  const parser = new SaxesParser();
  parser.on("opentag", ({ name, attributes }) => {
    for (const key in attributes) if (key.includes(":")) attributes[withoutPrefix(key)] ??= attributes[key];
    open?.(withoutPrefix(name), attributes, parser.line);
  });
  if (text) for (const event of ["text", "cdata"] as const) parser.on(event, text);
  parser.on("closetag", ({ name }) => close?.(withoutPrefix(name)));
  parser.on("error", () => {
    throw fault(parser.line);
  });
  parser.write(xml).close();
}
