import { open, readFile, realpath, stat } from "node:fs/promises";
import { dirname, join } from "node:path";
import { InputError } from "../runtime/errors.js";
import { fileError, isOutside, readBytes } from "./files.js";
import { looksLikeProblem } from "./read/problem-signs.js";

/** Reads the files that the one at `path` names. `owner` is what that is, such as "meeting". */
export async function filesBeside(
  path: string,
  owner: string,
): Promise<(name: string) => Promise<Uint8Array>> {
  const folder = await realpath(path === "-" ? "." : dirname(path));
  return async (name) => {
    const target = await realpath(join(folder, name)).catch((error: unknown) =>
      Promise.reject(fileError(error, name)),
    );
    if (isOutside(folder, target))
      throw new InputError(`This link leads out of the ${owner}'s folder. Put the file itself there.`, {
        code: "unreadable-file",
      });
    return readBytes(target, "textBytes");
  };
}

/** So much is looked at of a file's start, and of its end. */
const GLANCE = 1 << 16;

/** Whether a file is a problem, and not an election. A large election is not read for this. */
export async function holdsProblem(path: string): Promise<boolean> {
  const info = await stat(path).catch(() => null);
  const file = info?.isFile() && (await open(path).catch(() => null));
  if (!info || !file) return false;
  const glance = async (position: number): Promise<string> => {
    const { buffer, bytesRead } = await file.read({ buffer: Buffer.alloc(GLANCE), position });
    return buffer.toString("latin1", 0, bytesRead);
  };
  try {
    const ends = (await glance(0)) + (info.size > GLANCE ? await glance(info.size - GLANCE) : "");
    return (
      looksLikeProblem(ends) && (info.size <= GLANCE || looksLikeProblem(await readFile(path, "latin1")))
    );
  } finally {
    await file.close();
  }
}
