import {
  accessSync,
  constants,
  fstatSync,
  lstatSync,
  readlinkSync,
  realpathSync,
  rmSync,
  statSync,
  writeSync,
  type Stats,
} from "node:fs";
import { open, rename } from "node:fs/promises";
import { basename, dirname, extname, join, resolve } from "node:path";
import { displayName, fileError } from "../../io/files.js";
import { InputError } from "../../runtime/errors.js";
import { listed, printable } from "../../runtime/text.js";

const CHUNK = 1 << 18;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

export function* inChunks(pieces: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const piece of pieces) {
    chunk += piece;
    if (chunk.length < CHUNK) continue;
    yield chunk;
    chunk = "";
  }
  yield chunk;
}

/** Node's own stream for a file takes a short write for a whole one. */
export function writeWhole(descriptor: number, text: string): void {
  const bytes = Buffer.from(text);
  for (let written = 0; written < bytes.length;) written += writeSync(descriptor, bytes, written);
}

/** CSV keeps names as they are, so that it reads back; but not on a terminal, which would obey them. */
export async function print(pieces: Iterable<string>): Promise<void> {
  try {
    const isFile = fstatSync(1).isFile();
    for (const chunk of inChunks(pieces)) {
      const text = process.stdout.isTTY ? chunk.replace(/[^\n]+/g, printable) : chunk;
      if (isFile) writeWhole(1, text);
      else
        await new Promise<void>((done, fail) =>
          process.stdout.write(text, (error) => (error ? fail(error) : done())),
        );
    }
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    // A reader such as `head` may close the pipe early, which changes nothing about the answer.
    if (code === "EPIPE" || code === "ERR_STREAM_DESTROYED") return;
    throw syscall
      ? new InputError(
          `Standard output cannot be written (${code}), and is cut short. Use -o, or free some space.`,
          { code: "unwritable-file" },
        )
      : error;
  }
}

const isSameFile = (a: Stats, b: Stats): boolean => a.dev === b.dev && a.ino === b.ino;

/** Where a path leads, even if nothing is there yet; or null for a name such as /dev/fd/3 of a file that is open. */
function destinationOf(path: string): string | null {
  for (;;) {
    const folder = realpathSync(dirname(path));
    if (/^\/(dev|proc\/.*)\/fd$/.test(folder)) return null;
    path = join(folder, basename(path));
    if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
    path = resolve(folder, readlinkSync(path));
  }
}

export function warn(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** A file to be written. Whatever can be wrong with it is found before the work starts. */
export class OutputFile<Format extends string> {
  readonly format: Format;
  private readonly existing: Stats | undefined;
  /** The file to replace. Null for a device or an open file, which is added to. */
  private readonly target: string | null;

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
        { ...place, code: "unwritable-file" },
      );
    this.format = format;
    try {
      this.existing = statSync(path, { throwIfNoEntry: false });
      this.target = this.existing?.isFile() === false ? null : destinationOf(path);
      accessSync(this.existing ? path : dirname(this.target ?? path), constants.W_OK);
    } catch (error) {
      throw fileError(error, path, "unwritable-file");
    }
    if (this.existing?.isDirectory())
      throw new InputError("This is a folder. Name a file.", { ...place, code: "unwritable-file" });
    if (inputs.some((input) => this.isSameAs(input)))
      throw new InputError("This would overwrite the input. Give -o another name.", {
        ...place,
        code: "unwritable-file",
      });
  }

  /** Writes beside the file and then renames, so that a failed or interrupted run leaves an earlier one intact. */
  async write(pieces: Iterable<string>): Promise<void> {
    const { existing } = this;
    if (existing && isSameFile(existing, fstatSync(1))) return print(pieces);
    const [isDevice, target] = [this.target === null, this.target ?? this.path];
    const draft = isDevice
      ? target
      : join(dirname(target), `.${basename(target).slice(0, 50)}.${process.pid}.tmp`);
    const discard = (): void => {
      if (!isDevice) rmSync(draft, { force: true });
    };
    const interrupt = (signal: NodeJS.Signals): void => {
      discard();
      process.kill(process.pid, signal);
    };
    for (const signal of SIGNALS) process.once(signal, interrupt);
    try {
      const file = await open(draft, isDevice ? "a" : "wx", existing?.mode);
      try {
        if (existing && !isDevice) {
          // Only root may give a file away, and the mask for new files narrows the mode.
          await file.chown(existing.uid, existing.gid).catch(() => undefined);
          await file.chmod(existing.mode);
        }
        for (const chunk of inChunks(pieces)) await file.writeFile(chunk);
        if (!isDevice) await file.sync();
      } finally {
        await file.close();
      }
      if (!isDevice) await rename(draft, target);
    } catch (error) {
      discard();
      throw fileError(error, this.path, "unwritable-file");
    } finally {
      for (const signal of SIGNALS) process.off(signal, interrupt);
    }
  }

  /** By identity, so that links and other spellings of the path count too. */
  private isSameAs(input: string): boolean {
    if (!this.existing?.isFile()) return false;
    try {
      return isSameFile(this.existing, input === "-" ? fstatSync(0) : statSync(input));
    } catch {
      // An input that cannot be found gets its own message when it is read.
      return false;
    }
  }
}
