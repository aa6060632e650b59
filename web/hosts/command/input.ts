import { createReadStream, openAsBlob } from "node:fs";
import { access, constants, stat } from "node:fs/promises";
import { QerdfError } from "../../base/errors.js";
import { checkBytes } from "../../input/table/size.js";
import { markedEncoding } from "../../input/table/text/encoding.js";

const REASONS = new Map([
  ["ENOENT", "there is no such file or folder"],
  ["ENOTDIR", "there is no such file or folder"],
  ["EISDIR", "it is a folder"],
  ["EACCES", "permission is denied"],
  ["ENOSPC", "the disk is full"],
]);

export function fileFault(verb: "read" | "write", path: string, error: unknown): QerdfError {
  if (error instanceof QerdfError) return error;
  const { code = "", message } = error as NodeJS.ErrnoException;
  return new QerdfError("bad-file", `Cannot ${verb} "${path}": ${REASONS.get(code) ?? message}.`);
}

/** A pipe can be read only once, so it is held in memory. */
async function collected(stream: AsyncIterable<Uint8Array<ArrayBuffer>>): Promise<Blob> {
  const parts: Blob[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkBytes(size, "stored");
    parts.push(new Blob([chunk]));
  }
  return new Blob(parts);
}

/** A path of `-` is standard input. */
export async function openInput(path: string): Promise<Blob> {
  try {
    if (path === "-") return await collected(process.stdin);
    const file = await stat(path);
    if (!file.isFile()) return await collected(createReadStream(path));
    checkBytes(file.size, "stored");
    await access(path, constants.R_OK);
    return await openAsBlob(path);
  } catch (error) {
    throw fileFault("read", path, error);
  }
}

/** PowerShell writes UTF-16. */
export async function readText(path: string): Promise<string> {
  const bytes = new Uint8Array(await (await openInput(path)).arrayBuffer());
  try {
    return new TextDecoder(markedEncoding(bytes), { fatal: true }).decode(bytes);
  } catch {
    throw new QerdfError("bad-file", `Cannot read "${path}": it is not UTF-8 text.`);
  }
}
