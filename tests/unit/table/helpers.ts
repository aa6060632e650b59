import { expect } from "vitest";
import { QerdfError } from "../../../web/base/errors.js";
import { readTable } from "../../../web/input/table/read-table.js";

export const utf8 = (text) => new TextEncoder().encode(text);
export const latin1 = (text) => Uint8Array.from(text, (sign: string) => sign.charCodeAt(0));

export function cellsOf(column) {
  if (column.type === "number")
    return Array.from(column.values, (value) => (Number.isNaN(value) ? null : value));
  return Array.from(column.codes, (code: number) => column.levels[code] ?? null);
}

/** A table's cells by column name, with null for a missing one. */
export const plain = (table) =>
  Object.fromEntries(table.columns.map((column) => [column.name, cellsOf(column)]));
export const read = async (input, options?) => plain(await readTable(input, options));
export const noteCodes = (table) => table.notes.map(({ code }) => code);

export async function refusal(input, options?) {
  const error = await readTable(input, options).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(QerdfError);
  return error;
}

/** A file that arrives in the given pieces, and need not exist in memory. */
export function streamed(pieces: () => Iterable<Uint8Array>, size = 0) {
  const blob = new Blob();
  return Object.defineProperties(blob, {
    size: { value: size },
    stream: { value: () => ReadableStream.from(pieces()) },
  });
}
