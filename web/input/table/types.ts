/** Cells as the file spells them. */
export type Spelt = Pick<TextColumn, "codes" | "levels">;

export interface NumberColumn {
  type: "number";
  name: string;
  /** NaN where the cell is missing. */
  values: Float64Array;
  missing: number;
  /** Where zeros pad every cell alike, as in 007 or 1.10: the least digits before the mark, and after it. */
  padding?: { digits: number; decimals: number };
  /** Where the values do not show how the cells were spelt, as when 1.1 stands beside 1.10. A grouping needs that. */
  spelt?: Spelt;
}

export interface TextColumn {
  type: "text";
  name: string;
  /** Index into `levels`, or -1 where the cell is missing. */
  codes: Int32Array;
  /** In order of first appearance, spelt as in the file. */
  levels: string[];
  missing: number;
  /** Why no model may use the column as it stands, such as numbers with a few stray words. */
  fault?: string;
}

export type Column = NumberColumn | TextColumn;

/** How to read a file. Whatever is left out is detected. */
export interface ReadOptions {
  separator?: "," | ";" | "\t" | "|" | " ";
  decimal?: "." | ",";
  /** A WHATWG encoding label, such as `utf-8` or `windows-1252`. */
  encoding?: string;
  sheet?: string;
  /** The line that holds the column names, from 1; 0 when there is none. */
  headerLine?: number;
  /** Rows to leave out at the bottom, such as a totals row. */
  skipLast?: number;
  /** Further spellings of a missing value. */
  missing?: string[];
  /** Usual spellings of a missing value that are real values here, such as NA for Namibia. */
  notMissing?: string[];
  /** Column types by name. As `number`, cells that are no number become missing. */
  types?: Record<string, Column["type"]>;
}

/** The choices that a file was read with, detected or given. */
export interface FileFormat
  extends Pick<ReadOptions, "separator" | "decimal" | "encoding" | "sheet" | "headerLine"> {
  kind: "text" | "xlsx" | "parquet";
  compressed: boolean;
  sheets?: string[];
}

/** Whether a row is known by its line. Parquet and arrays have none, and their rows are counted. */
export const hasLines = (format: FileFormat | null | undefined): boolean =>
  !!format && format.kind !== "parquet";

export interface TableNote {
  code: string;
  message: string;
  column?: string;
}

export interface Table {
  columns: Column[];
  rowCount: number;
  /** Each row's line in the file, from 1. In Parquet and in a table made from arrays, its row number. */
  lines: Uint32Array;
  /** Absent from a table made from arrays. */
  format?: FileFormat;
  notes: TableNote[];
  /** Within an analysis: its `dates`. */
  dates?: string | Record<string, string>;
}

export type Cell = number | string | boolean | null | undefined;

/** What `assess` takes as data: a table, plain columns, or row objects. */
export type TableLike = Table | Record<string, ArrayLike<Cell>> | ReadonlyArray<Record<string, Cell>>;

/** A file, its bytes, or its text. A string is the content, never a path. */
export type TableInput = Blob | ArrayBuffer | ArrayBufferView | string;
