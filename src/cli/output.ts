import { once } from "node:events";
import { accessSync, constants, fstatSync, realpathSync, rmSync, statSync, type Stats } from "node:fs";
import { open, rename } from "node:fs/promises";
import { basename, dirname, extname, join } from "node:path";
import { displayName, fileError } from "../io/files.js";
import { InputError } from "../runtime/errors.js";
import { listed, printable } from "../runtime/text.js";

const CHUNK = 1 << 18;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    if ((chunk += piece).length < CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/** CSV keeps names as they are, so that it reads back; but not on a terminal, which would obey them. */
export async function print(pieces: Iterable<string>): Promise<void> {
  for (const chunk of inChunks(pieces)) {
    const text = process.stdout.isTTY ? chunk.replace(/[^\n]+/g, printable) : chunk;
    if (!process.stdout.write(text)) await once(process.stdout, "drain");
  }
}

export function warn(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** A file to be written. Whatever can be wrong with it is found before the work starts. */
export class OutputFile<Format extends string> {
  readonly format: Format;
  private readonly existing: Stats | undefined;

  /** `chosen` is a format that a flag gave, which overrides the extension. */
  constructor(
    readonly path: string,
    formats: readonly Format[],
    inputs: readonly string[],
    chosen?: Format,
  ) {
    const place = { file: displayName(path) };
    const format = chosen ?? formats.find((known) => `.${known}` === extname(path).toLowerCase());
    if (!format)
      throw new InputError(
        `The extension gives the format. Use one of ${listed(formats.map((known) => `.${known}`))}.`,
        place,
      );
    this.format = format;
    try {
      this.existing = statSync(path, { throwIfNoEntry: false });
      accessSync(this.existing ? path : dirname(path), constants.W_OK);
    } catch (error) {
      throw fileError(error, path);
    }
    if (this.existing?.isDirectory()) throw new InputError("This is a folder. Name a file.", place);
    if (inputs.some((input) => this.isSameAs(input)))
      throw new InputError("This would overwrite the input. Give -o another name.", place);
  }

  /** Writes beside the file and then renames, so that a failed or interrupted run leaves an earlier one intact. */
  async write(pieces: Iterable<string>): Promise<void> {
    const isDevice = this.existing?.isFile() === false;
    const target = this.existing && !isDevice ? realpathSync(this.path) : this.path;
    const draft = isDevice
      ? target
      : join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.tmp`);
    const discard = (): void => void (isDevice || rmSync(draft, { force: true }));
    const interrupt = (signal: NodeJS.Signals): void => {
      discard();
      process.kill(process.pid, signal);
    };
    for (const signal of SIGNALS) process.once(signal, interrupt);
    try {
      const file = await open(draft, isDevice ? "w" : "wx", this.existing?.mode);
      try {
        for (const chunk of inChunks(pieces)) await file.writeFile(chunk);
        if (!isDevice) await file.sync();
      } finally {
        await file.close();
      }
      if (!isDevice) await rename(draft, target);
    } catch (error) {
      discard();
      throw fileError(error, this.path);
    } finally {
      for (const signal of SIGNALS) process.off(signal, interrupt);
    }
  }

  /** By identity, so that links and other spellings of the path count too. */
  private isSameAs(input: string): boolean {
    if (!this.existing?.isFile()) return false;
    try {
      const other = input === "-" ? fstatSync(0) : statSync(input);
      return other.dev === this.existing.dev && other.ino === this.existing.ino;
    } catch {
      // An input that cannot be found gets its own message when it is read.
      return false;
    }
  }
}
