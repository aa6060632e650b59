import { createWriteStream } from "node:fs";
import { access, constants, stat } from "node:fs/promises";
import { dirname, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { misuse } from "./arguments.js";
import { fileFault } from "./input.js";
import { harmless, harmlessLines } from "./terminal.js";

const BATCH_LENGTH = 1 << 16;
const ARRAY_SLICE = 4096;

/** JSON in pieces, since the residuals of millions of rows do not fit in one string. */
function* jsonPieces(value: unknown): Generator<string> {
  if (typeof value !== "object" || value === null) {
    yield harmless(JSON.stringify(value));
  } else if (!Array.isArray(value)) {
    yield "{";
    for (const [at, [key, entry]] of Object.entries(value)
      .filter((pair) => pair[1] !== undefined)
      .entries()) {
      yield `${at > 0 ? "," : ""}${harmless(JSON.stringify(key))}:`;
      yield* jsonPieces(entry);
    }
    yield "}";
  } else {
    const nested = typeof value[0] === "object" && value[0] !== null;
    yield "[";
    for (let at = 0; at < value.length; at += nested ? 1 : ARRAY_SLICE) {
      if (at > 0) yield ",";
      if (nested) yield* jsonPieces(value[at]);
      else yield harmless(JSON.stringify(value.slice(at, at + ARRAY_SLICE)).slice(1, -1));
    }
    yield "]";
  }
}

export function* jsonLine(value: unknown): Generator<string> {
  yield* jsonPieces(value);
  yield "\n";
}

function* batched(pieces: Iterable<string>): Generator<string> {
  let batch = "";
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_LENGTH) continue;
    yield batch;
    batch = "";
  }
  yield batch;
}

/** Waits for each batch to be taken, so that a slow reader gets everything and memory stays flat. */
async function print(batches: Iterable<string>): Promise<void> {
  const { stdout } = process;
  for (const batch of batches) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      stdout.write(stdout.isTTY ? harmlessLines(batch) : batch, done),
    );
    // The reader has all that it wants, as with `| head`.
    if (error?.code === "EPIPE") return;
    if (error) throw error;
  }
}

/** A path of `-` is standard output. */
export async function write(path: string, content: string | Iterable<string>): Promise<void> {
  const batches = batched(typeof content === "string" ? [content] : content);
  try {
    await (path === "-" ? print(batches) : pipeline(batches, createWriteStream(path)));
  } catch (error) {
    throw fileFault("write", path, error);
  }
}

/** The same for every name of one file. */
async function identity(path: string): Promise<string> {
  const file = await stat(path, { bigint: true }).catch(() => undefined);
  return file?.isFile() ? `${file.dev}:${file.ino}` : resolve(path);
}

/** Refuses before the work what would fail after it, or would overwrite the data. */
export async function checkOutputs(paths: string[], dataPaths: string[]): Promise<void> {
  if (paths.filter((path) => path === "-").length > 1) {
    throw misuse("Only one output can go to standard output. Give the others a file name.");
  }
  const data = await Promise.all(dataPaths.map(identity));
  const taken = new Set<string>();
  for (const path of paths.filter((candidate) => candidate !== "-")) {
    const file = await identity(path);
    if (data.includes(file)) throw misuse(`"${path}" is a data file, and would be overwritten.`);
    if (taken.has(file)) throw misuse(`Two outputs are both named "${path}".`);
    taken.add(file);
    try {
      const existing = await stat(path).catch(() => undefined);
      if (existing?.isDirectory()) throw { code: "EISDIR" };
      await access(existing ? path : dirname(path), constants.W_OK);
    } catch (error) {
      throw fileFault("write", path, error);
    }
  }
}
