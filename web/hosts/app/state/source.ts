import type { Example } from "../../../compute/scenarios/examples.js";
import type { ReadOptions } from "../../../input/table/types.js";
import type { HeldTable, TableWorker } from "../../table-worker/client.js";

/** Where a table comes from. The content is kept so that it can be read again with other options. */
export type Source = { name: string } & ({ content: Blob | string } | { example: Example });

/** The name of rows that came without a file. */
export const PASTED = "Pasted rows";

export function exampleSource(example: Example): Source {
  return { name: example.title, example };
}

export function load(
  tableWorker: TableWorker,
  source: Source,
  read: ReadOptions,
  signal: AbortSignal,
): Promise<HeldTable> {
  return "example" in source
    ? tableWorker.hold(source.example.data(), signal)
    : tableWorker.read(source.content, read, signal);
}

/** The start of the names of files saved from this source. */
export function fileStem(source: Source): string {
  const name = "example" in source ? source.example.name : source.name.replace(/(\.\w{1,5})?(\.gz)?$/i, "");
  return name.replace(/[^\p{L}\p{N}_-]+/gu, "-").slice(0, 80) || "qerdf";
}
