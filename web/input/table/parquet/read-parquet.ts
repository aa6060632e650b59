import { type ColumnData, type FileMetaData, parquetMetadata, parquetRead, parquetSchema } from "hyparquet";
import { compressors } from "hyparquet-compressors";
import { QerdfError } from "../../../base/errors.js";
import { setting } from "../../../base/settings.js";
import { listed, quoted } from "../../../base/wording.js";
import { Spellings, tidy } from "../cells/spellings.js";
import { allRowsSkipped } from "../options.js";
import { similarLevels } from "../remarks.js";
import { checkBytes, checkShape } from "../size.js";
import { checkNamed, distinctNames } from "../text/names.js";
import type { Column, ReadOptions, Table, TableNote } from "../types.js";
import { annotate, isReadable, lostItsTopBit, PARSERS, toColumn } from "./columns.js";

/** Cells are decoded to plain arrays, which take several times a column's room, so a few columns at a time. */
const CELLS_AT_ONCE = 1 << 21;
const PANDAS_INDEX = /^__index_level_\d+__$/;
/** hyparquet's own Snappy keeps no state that a damaged file could spoil for the next. */
const COMPRESSORS = { ...compressors, SNAPPY: undefined };

function damaged(): QerdfError {
  return new QerdfError("bad-file", "The Parquet file is damaged or incomplete. Export it again.");
}

function checkChunks({ row_groups: groups, num_rows: rows }: FileMetaData): void {
  if (groups.reduce((sum, group) => sum + group.num_rows, 0n) !== rows) throw damaged();
  let bytes = 0;
  for (const { meta_data: chunk, file_path: elsewhere, crypto_metadata: key } of groups.flatMap(
    ({ columns }) => columns,
  )) {
    const refusal = (what: string, advice: string) =>
      new QerdfError("unsupported", `The Parquet file ${what}. ${advice}`);
    if (elsewhere) throw refusal("only points to other files", "Export the table as one file.");
    if (key) throw refusal("has encrypted columns", "Export the table without encryption.");
    if (!chunk?.codec) throw damaged();
    if (chunk.codec !== "UNCOMPRESSED" && !(chunk.codec in compressors)) {
      const advice = "Export it with Snappy, Zstandard or gzip.";
      throw refusal(`is compressed with ${chunk.codec}, which qerdf does not read`, advice);
    }
    bytes += Number(chunk.total_uncompressed_size);
    checkBytes(bytes, "unpacked");
  }
}

/** The stored names of the columns to read. */
function chooseColumns(metadata: FileMetaData, options: ReadOptions, notes: TableNote[]): string[] {
  const all = parquetSchema(metadata).children;
  const others = all.filter((column) => !isReadable(column)).map(({ element }) => quoted(element.name));
  if (others.length > 0) {
    const message = `Columns of lists, records, times of day or binary data are left out: ${listed(others)}. To use one, export its values as plain columns.`;
    if (others.length === all.length)
      throw new QerdfError("unsupported", `The file has no plain column. ${message}`);
    notes.push({ code: "columns-left-out", message });
  }
  const stored = all.filter(isReadable).map(({ element }) => element.name);
  if (new Set(stored).size < stored.length) {
    throw new QerdfError(
      "bad-file",
      "The Parquet file has two columns of one name. Rename one, and export it again.",
    );
  }
  const index = stored.filter((name) => PANDAS_INDEX.test(name) && !options.types?.[name]);
  if (index.length === 0 || index.length === stored.length) return stored;
  const message = `The column ${quoted(index[0])} holds row names, so it is left out. To keep it, give it a type in ${setting("types")}.`;
  notes.push({ code: "row-names", message });
  return stored.filter((name) => !index.includes(name));
}

async function cellsOf(file: ArrayBuffer, metadata: FileMetaData, columns: string[]): Promise<unknown[][]> {
  const pages = new Map(columns.map((name) => [name, [] as ColumnData[]]));
  const onChunk = (page: ColumnData) => pages.get(page.columnName)?.push(page);
  await parquetRead({ file, metadata, columns, onChunk, parsers: PARSERS, compressors: COMPRESSORS });
  return [...pages.values()].map((ofColumn) => {
    const cells = new Array<unknown>(Number(metadata.num_rows));
    let row = 0;
    for (const { columnData } of ofColumn.sort((a, b) => a.rowStart - b.rowStart)) {
      for (let at = 0; at < columnData.length; at += 1) cells[row++] = columnData[at];
    }
    if (row !== Number(metadata.num_rows)) throw damaged();
    return cells;
  });
}

async function read(file: ArrayBuffer, options: ReadOptions): Promise<Table> {
  const metadata = parquetMetadata(file, { geoparquet: false });
  metadata.schema.forEach(annotate);
  checkChunks(metadata);
  const notes: TableNote[] = [];
  const stored = chooseColumns(metadata, options, notes);
  const rows = Number(metadata.num_rows);
  if (rows < 1 || stored.length === 0) throw new QerdfError("bad-file", "The Parquet file has no rows.");
  checkShape(rows, stored.length);
  const { skipLast: leftOut = 0, decimal: mark = "." } = options;
  const rowCount = rows - leftOut;
  if (rowCount < 1) throw allRowsSkipped();

  const names = distinctNames(stored.map(tidy));
  const types = new Map(Object.entries(options.types ?? {}));
  checkNamed(types.keys(), names);
  const lines = new Uint32Array(rowCount).map((_, row) => row + 1);
  const context = { lines, leftOut, mark, fromFile: true, spellings: new Spellings(options), notes, types };
  const columns: Column[] = [];
  const step = Math.ceil(CELLS_AT_ONCE / rows);
  for (let first = 0; first < stored.length; first += step) {
    for (const [at, cells] of (await cellsOf(file, metadata, stored.slice(first, first + step))).entries()) {
      const name = names[first + at];
      if (lostItsTopBit(metadata, stored[first + at], cells)) {
        const message = `Column ${quoted(name)} holds large integers in an encoding that qerdf cannot read exactly, and is left out. To use it, export it as 64-bit integers.`;
        notes.push({ code: "columns-left-out", message });
        continue;
      }
      cells.length = rowCount;
      columns.push(toColumn(name, cells, options, context));
    }
  }
  return { columns, rowCount, lines, notes: [...notes, ...columns.flatMap(similarLevels)] };
}

/** `bytes` fills its buffer. */
export async function readParquet(
  bytes: Uint8Array,
  options: ReadOptions,
  compressed: boolean,
): Promise<Table> {
  try {
    return { ...(await read(bytes.buffer as ArrayBuffer, options)), format: { kind: "parquet", compressed } };
  } catch (error) {
    // Reading past the end of a damaged page is a RangeError too, so only a refused allocation passes as one.
    const noMemory = error instanceof RangeError && /allocat|memory/i.test(error.message);
    throw error instanceof QerdfError || noMemory ? error : damaged();
  }
}
