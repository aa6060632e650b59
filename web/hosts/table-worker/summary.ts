import { datedColumn } from "../../input/table/dates/column.js";
import { mayNameGroups, type Role, roleOf } from "../../input/table/roles.js";
import type { FileFormat, NumberColumn, Table, TableNote, TextColumn } from "../../input/table/types.js";

const PREVIEW_ROWS = 8;
const LISTED_VALUES = 200;
const HISTOGRAM_BARS = 20;

interface CommonSummary {
  name: string;
  missing: number;
  /** The distinct values, or `null` when there are more than 200. Numbers ascend; text is in file order. */
  values: (string | number)[] | null;
  /** Row counts for a thumbnail of the column's distribution. */
  bars: number[];
}

export interface NumberSummary extends CommonSummary {
  type: "number";
  /** `null` when every cell is missing. */
  range: { min: number; max: number; mean: number } | null;
  whole: boolean;
  zeros: number;
  /** Cells that are negative or fractional. */
  nonCounts: number;
  /** Each value is above the one before it, as in a row number. */
  increasing: boolean;
}

export interface TextSummary extends CommonSummary {
  type: "text";
  levelCount: number;
  fault?: string;
}

/** What a column seems to be, for a first model and for offers. */
interface Guesses {
  role?: Role;
  mayNameGroups: boolean;
  isDated: boolean;
}

export type ColumnSummary = (NumberSummary | TextSummary) & Guesses;

/** What a page needs to know of a table whose rows stay in the worker. Its size does not grow with the rows. */
export interface TableSummary {
  rowCount: number;
  columns: ColumnSummary[];
  preview: { line: number; cells: (string | number | null)[] }[];
  format: FileFormat | null;
  notes: TableNote[];
}

export function summarize(table: Table): TableSummary {
  return {
    rowCount: table.rowCount,
    columns: table.columns.map((column) => ({
      ...(column.type === "number" ? summarizeNumbers(column) : summarizeText(column)),
      role: roleOf(column),
      mayNameGroups: mayNameGroups(column),
      isDated: !!datedColumn(column),
    })),
    preview: Array.from(table.lines.subarray(0, PREVIEW_ROWS), (line, row) => ({
      line,
      cells: table.columns.map((column) => {
        if (column.type === "text") return column.levels[column.codes[row]] ?? null;
        return Number.isNaN(column.values[row]) ? null : column.values[row];
      }),
    })),
    format: table.format ?? null,
    notes: table.notes,
  };
}

function summarizeNumbers({ name, missing, values }: NumberColumn): NumberSummary {
  const distinct = new Set<number>();
  let [min, max, sum, zeros, nonCounts] = [Infinity, -Infinity, 0, 0, 0];
  let [whole, increasing] = [true, true];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if (distinct.size <= LISTED_VALUES) distinct.add(value);
    if (value > max) max = value;
    else increasing = false;
    if (value < min) min = value;
    whole &&= Number.isInteger(value);
    if (value === 0) zeros++;
    if (value < 0 || !Number.isInteger(value)) nonCounts++;
    sum += value;
  }
  const present = values.length - missing;
  return {
    type: "number",
    name,
    missing,
    values: distinct.size > LISTED_VALUES ? null : [...distinct].sort((a, b) => a - b),
    bars: present > 0 ? histogram(values, min, max, whole) : [],
    range: present > 0 ? { min, max, mean: sum / present } : null,
    whole,
    zeros,
    nonCounts,
    increasing,
  };
}

function histogram(values: Float64Array, min: number, max: number, whole: boolean): number[] {
  const span = max - min + (whole ? 1 : 0);
  if (!Number.isFinite(span)) return [];
  const bars = new Array<number>(whole ? Math.min(span, HISTOGRAM_BARS) : HISTOGRAM_BARS).fill(0);
  for (let row = 0; row < values.length; row++) {
    if (Number.isNaN(values[row])) continue;
    bars[Math.min(bars.length - 1, Math.floor(((values[row] - min) * bars.length) / (span || 1)))]++;
  }
  return bars;
}

function summarizeText({ name, missing, codes, levels, fault }: TextColumn): TextSummary {
  const bars = new Array<number>(Math.min(levels.length, HISTOGRAM_BARS)).fill(0);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] >= 0 && codes[row] < bars.length) bars[codes[row]]++;
  }
  return {
    type: "text",
    name,
    missing,
    values: levels.length > LISTED_VALUES ? null : levels,
    bars,
    levelCount: levels.length,
    ...(fault === undefined ? {} : { fault }),
  };
}
