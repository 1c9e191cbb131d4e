import { unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { enforceLimit } from "../../../../build/limits.js";
import { InputError, LimitError } from "../../../../runtime/errors.js";

export interface XmlVisitor {
  readonly open?: (tag: string, attributes: Record<string, string>) => void;
  readonly text?: (text: string) => void;
  readonly close?: (tag: string) => void;
}

const withoutPrefix = (name: string): string => name.slice(name.indexOf(":") + 1);

/** The XML files of a workbook. */
export class XmlArchive {
  readonly names = new Set<string>();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string | undefined,
  ) {
    let unpacked = 0;
    const list = ({ name, originalSize }: { name: string; originalSize: number }): boolean => {
      this.names.add(name);
      enforceLimit("workbookBytes", (unpacked += originalSize), { file });
      return false;
    };
    this.guarded(() => unzipSync(bytes, { filter: list }));
  }

  /** Tags and attributes come without their namespace prefixes. A file that is not there is empty. */
  visit(name: string, { open, text, close }: XmlVisitor): void {
    this.guarded(() => {
      // No more is unpacked than the archive declares, and that was held against the limit.
      const xml = unzipSync(this.bytes, { filter: (entry) => entry.name === name })[name];
      if (!xml) return;
      const parser = new SaxesParser();
      parser.on("opentag", (tag) => {
        const { attributes } = tag;
        for (const key in attributes)
          if (key.includes(":")) attributes[withoutPrefix(key)] ??= attributes[key];
        open?.(withoutPrefix(tag.name), attributes);
      });
      if (text) for (const event of ["text", "cdata"] as const) parser.on(event, text);
      parser.on("closetag", (tag) => close?.(withoutPrefix(tag.name)));
      parser.write(new TextDecoder().decode(xml)).close();
    });
  }

  private guarded(action: () => unknown): void {
    try {
      action();
    } catch (error) {
      if (error instanceof InputError || error instanceof LimitError) throw error;
      throw new InputError("The workbook is damaged or cut short. Save it again, as .xlsx or as CSV.", {
        file: this.file,
      });
    }
  }
}
