import { QerdfError } from "../../base/errors.js";
import { counted, quoted } from "../../base/wording.js";
import { chooseDecimal } from "./cells/decimal.js";
import { judge } from "./cells/judge.js";
import { type RawColumn, speltColumn, Tally } from "./cells/raw-column.js";
import { type SettleContext, settle, withMissingCount } from "./cells/settle.js";
import { Spellings, tidy } from "./cells/spellings.js";
import { similarLevels } from "./remarks.js";
import { checkShape } from "./size.js";
import type { Column, Table, TableLike } from "./types.js";

type Cells = ArrayLike<unknown>;

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null;
const isCells = (value: unknown): value is Cells => isObject(value) && Number.isInteger(value.length);

function isTable(data: object): data is Table {
  const { columns, rowCount, lines, notes } = data as Table;
  return Array.isArray(columns) && typeof rowCount === "number" && isObject(lines) && Array.isArray(notes);
}

function checked(table: Table): Table {
  const whole = (cells: unknown) =>
    ArrayBuffer.isView(cells) && isCells(cells) && cells.length === table.rowCount;
  const sound = (column: Column) =>
    isObject(column) &&
    (column.type === "number" ? whole(column.values) : whole(column.codes) && isCells(column.levels));
  if (whole(table.lines) && table.columns.every(sound)) return table;
  const message =
    "This table is not as readTable returned it: each column needs a typed array with one value per row.";
  throw new QerdfError("bad-table", message);
}

function cellsOfRows(rows: readonly unknown[]): [string, Cells][] {
  checkShape(rows.length, 1);
  const columns = new Map<string, unknown[]>();
  for (const [at, row] of rows.entries()) {
    if (!isObject(row) || Array.isArray(row)) {
      throw new QerdfError("bad-table", `Row ${at + 1} is not an object of cells by column name.`, {
        line: at + 1,
      });
    }
    for (const name of Object.keys(row)) {
      let cells = columns.get(name);
      if (!cells) {
        checkShape(rows.length, columns.size + 1);
        cells = new Array(rows.length);
        columns.set(name, cells);
      }
      cells[at] = row[name];
    }
  }
  return [...columns];
}

function cellsOfColumns(data: Record<string, unknown>): [string, Cells][] {
  const columns = Object.entries(data) as [string, Cells][];
  for (const [name, cells] of columns) {
    if (!isCells(cells))
      throw new QerdfError("bad-table", `Column ${quoted(name)} is not an array.`, { column: name });
    const [firstName, first] = columns[0];
    if (cells.length !== first.length) {
      const message = `Column ${quoted(name)} has ${counted(cells.length, "value")}, but ${quoted(firstName)} has ${first.length}.`;
      throw new QerdfError("bad-table", message, { column: name });
    }
  }
  return columns;
}

/** Nothing if a cell is no number or, with `exactly`, is a whole one that a double would round. */
export function numbersIn(cells: Cells, exactly = false): Float64Array | undefined {
  const values = new Float64Array(cells.length);
  for (let row = 0; row < cells.length; row += 1) {
    const cell = cells[row] ?? Number.NaN;
    if (typeof cell !== "number" && typeof cell !== "bigint") return undefined;
    values[row] = Number(cell);
    if (exactly && typeof cell === "bigint" && !Number.isSafeInteger(values[row])) return undefined;
  }
  return values;
}

function textOfCell(cell: unknown, column: string, line: number): string {
  if (cell === null || cell === undefined) return "";
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  if (["string", "number", "bigint"].includes(typeof cell)) return tidy(String(cell));
  const message = `Column ${quoted(column)} holds a value in row ${line} that is no number, text, boolean or null.`;
  throw new QerdfError("bad-table", message, { column, line });
}

export function spellCells(name: string, cells: Cells, spellings: Spellings): RawColumn {
  const entries = new Map<string, number>();
  const codes = new Int32Array(cells.length);
  for (let row = 0; row < cells.length; row += 1) {
    const text = textOfCell(cells[row], name, row + 1);
    if (!entries.has(text)) entries.set(text, entries.size);
    codes[row] = entries.get(text) as number;
  }
  return speltColumn(name, [...entries.keys()], codes, spellings);
}

/** Strings are read as a file's cells are, since rows from another CSV parser hold their numbers as strings. */
function columnOfTexts(name: string, cells: Cells, context: SettleContext): Column {
  const raw = spellCells(name, cells, context.spellings);
  const tally = new Tally(raw);
  return settle(raw, tally, judge(raw, tally, chooseDecimal([tally], { point: "certain" })), context);
}

/** A table as it is, or one made from plain columns or row objects. */
export function toTable(data: TableLike): Table {
  if (!isObject(data) || data instanceof Blob || data instanceof Promise || ArrayBuffer.isView(data)) {
    const message =
      "The data must be columns by name, an array of rows, or a table from `await readTable(file)`.";
    throw new QerdfError("bad-table", message);
  }
  if (isTable(data)) return checked(data);
  const named = Array.isArray(data) ? cellsOfRows(data) : cellsOfColumns(data);
  const rowCount = named[0]?.[1].length ?? 0;
  if (rowCount < 1) throw new QerdfError("bad-table", "The table has no rows.");
  checkShape(rowCount, named.length);
  const lines = new Uint32Array(rowCount).map((_, row) => row + 1);
  const context: SettleContext = {
    lines,
    leftOut: 0,
    mark: ".",
    fromFile: false,
    spellings: new Spellings({}),
    notes: [],
  };
  const columns = named.map(([name, cells]) => {
    const values = numbersIn(cells, true);
    return values ? withMissingCount(name, values) : columnOfTexts(name, cells, context);
  });
  return { columns, rowCount, lines, notes: [...context.notes, ...columns.flatMap(similarLevels)] };
}
