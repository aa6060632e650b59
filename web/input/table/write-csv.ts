import type { Cell } from "./types.js";

/** Spreadsheets run a cell that starts so, even after spaces and in full-width form. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
const SIGNED_NUMBER = /^[+-]\d+(?:\.\d+)?$/;
/** Any separator is quoted, since a spreadsheet may split at its locale's instead of the comma. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^\s|\s$/;

function field(cell: Cell): string {
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "number") return Number.isNaN(cell) ? "" : String(cell);
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  const text = FORMULA.test(cell) && !SIGNED_NUMBER.test(cell) ? `'${cell}` : cell;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** The lines of `toCsv`, each with its line end, for output too large for one string. */
export function* csvLines(header: string[], rows: Iterable<Cell[]>): Generator<string> {
  // A lone empty cell is quoted, or readers would skip its line.
  const line = (cells: Cell[]) => `${cells.map(field).join(",") || '""'}\n`;
  yield line(header);
  for (const row of rows) yield line(row);
}

/** CSV with numbers at full precision. Text that a spreadsheet would run gets an apostrophe in front. */
export function toCsv(header: string[], rows: Iterable<Cell[]>): string {
  return [...csvLines(header, rows)].join("");
}
