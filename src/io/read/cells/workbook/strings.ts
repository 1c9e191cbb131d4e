import type { XmlVisitor } from "../xml.js";
import { XmlArchive } from "./archive.js";

/** Gathers the text of `<t>` and `<v>` elements, but not that of the phonetic guides within a string. */
export class TextCollector implements XmlVisitor {
  private collected = "";
  private inText = false;
  private inGuide = false;

  readonly open = (tag: string): void => {
    this.inGuide ||= tag === "rPh";
    this.inText = tag === "t" || tag === "v";
  };

  readonly text = (text: string): void => {
    if (this.inText && !this.inGuide) this.collected += text;
  };

  readonly close = (tag: string): void => {
    this.inGuide &&= tag !== "rPh";
    this.inText = false;
  };

  take(): string {
    const text = this.collected.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) =>
      String.fromCharCode(parseInt(code, 16)),
    );
    this.collected = "";
    return text;
  }
}

export function sharedStrings(archive: XmlArchive, path: string): string[] {
  const strings: string[] = [];
  const collector = new TextCollector();
  const { open, text } = collector;
  archive.visit(path, {
    open,
    text,
    close(tag) {
      if (tag === "si") strings.push(collector.take());
      else collector.close(tag);
    },
  });
  return strings;
}
