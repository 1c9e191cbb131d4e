import crc32 from "crc-32";
import { unzipSync } from "fflate";
import { enforceLimit } from "../../../../election/build/limits.js";
import { InputError, LimitError } from "../../../../runtime/errors.js";
import { toUtf8, utf8Text } from "../encoding.js";
import { visitXml, type XmlVisitor } from "../xml.js";

/** A link from one part of a workbook to another. `kind` is the last word of its type, such as "worksheet". */
interface Relationship {
  readonly id: string;
  readonly kind: string;
  readonly path: string;
}

const [ENTRY, END, END_64] = [0x02014b50, 0x06054b50, 0x06064b50];

/** The XML parts of a workbook. Their names match whatever their letter case. */
export class XmlArchive {
  private readonly parts = new Map<string, { name: string; checksum: number }>();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly file: string | undefined,
  ) {
    let unpacked = 0;
    this.guarded(() => {
      const nextChecksum = checksumReader(bytes);
      unzipSync(bytes, {
        filter: ({ name, originalSize }) => {
          this.parts.set(name.replaceAll("\\", "/").toLowerCase(), { name, checksum: nextChecksum() });
          unpacked += originalSize;
          enforceLimit("workbookBytes", unpacked, { file });
          return false;
        },
      });
    });
  }

  /** Those of a part, or with "" of the whole archive. */
  relationshipsOf(part: string): Relationship[] {
    const list = part.replace(/[^/]*$/, "_rels/$&.rels");
    const found: Relationship[] = [];
    if (!this.parts.has(list.toLowerCase())) return found;
    this.visit(list, {
      open(_, { Id = "", Type = "", Target }) {
        if (!Target) return;
        found.push({
          id: Id,
          kind: Type.replace(/.*\//, ""),
          path: decodeURIComponent(new URL(Target, `part:/${part}`).pathname.slice(1)),
        });
      },
    });
    return found;
  }

  visit(path: string, visitor: XmlVisitor): void {
    this.guarded(() => {
      const { name = "", checksum } = this.parts.get(path.toLowerCase()) ?? {};
      // No more is unpacked than the archive declares, and that was held against the limit.
      const xml = unzipSync(this.bytes, { filter: (entry) => entry.name === name })[name];
      if (!xml || crc32.buf(xml) !== checksum) throw this.damaged();
      visitXml(utf8Text(toUtf8(xml, { file: this.file }).bytes), visitor, () => this.damaged());
    });
  }

  private damaged(): InputError {
    return new InputError("The workbook is damaged or cut short. Save it again, as .xlsx or as CSV.", {
      code: "malformed-file",
      file: this.file,
    });
  }

  private guarded(action: () => unknown): void {
    try {
      action();
    } catch (error) {
      throw error instanceof InputError || error instanceof LimitError ? error : this.damaged();
    }
  }
}

/** Gives the checksums of the archive's directory in turn. fflate neither checks them nor shows them. */
function checksumReader(bytes: Uint8Array): () => number {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const lastRecord = (signature: number): number => {
    let at = bytes.length - 22;
    while (view.getUint32(at, true) !== signature) at--;
    return at;
  };
  let at = view.getUint32(lastRecord(END) + 16, true);
  if (at === 0xffffffff) at = view.getUint32(lastRecord(END_64) + 48, true);
  return () => {
    if (view.getUint32(at, true) !== ENTRY) throw new RangeError("No entry of a zip directory");
    const checksum = view.getInt32(at + 16, true);
    at += 46 + [28, 30, 32].reduce((length, field) => length + view.getUint16(at + field, true), 0);
    return checksum;
  };
}
