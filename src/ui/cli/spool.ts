import { closeSync, mkdtempSync, openSync, readSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileError } from "../../io/files.js";
import { inChunks, writeWhole } from "./output.js";

const MOST_IN_MEMORY = 1 << 23;
const CHUNK = 1 << 20;

/** Text that is written now and read later. Once it is long it waits in a file, so that memory does not grow with it. */
export class Spool {
  private readonly held: string[] = [];
  private length = 0;
  private descriptor: number | undefined;

  add(pieces: Iterable<string>): void {
    for (const chunk of inChunks(pieces)) {
      this.held.push(chunk);
      this.length += chunk.length;
      if (this.length <= MOST_IN_MEMORY) continue;
      try {
        this.descriptor ??= namelessFile();
        for (const text of this.held.splice(0)) writeWhole(this.descriptor, text);
      } catch (error) {
        throw fileError(error, tmpdir(), "unwritable-file");
      }
    }
  }

  readonly text = (): Iterable<string> =>
    this.descriptor === undefined ? this.held : textOf(this.descriptor);

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }
}

/** It is unlinked at once, so nobody else can read the votes in it, and no interruption leaves it behind. */
function namelessFile(): number {
  const folder = mkdtempSync(join(tmpdir(), "popbranch-"));
  const descriptor = openSync(join(folder, "spool"), "w+", 0o600);
  try {
    rmSync(folder, { recursive: true });
  } catch {
    // Windows may keep an open file's folder.
    process.once("exit", () => rmSync(folder, { recursive: true, force: true }));
  }
  return descriptor;
}

function* textOf(descriptor: number): Generator<string> {
  const [bytes, decoder] = [new Uint8Array(CHUNK), new TextDecoder()];
  let from = 0;
  for (;;) {
    const count = readSync(descriptor, bytes, 0, CHUNK, from);
    if (count === 0) return;
    yield decoder.decode(bytes.subarray(0, count), { stream: true });
    from += count;
  }
}
