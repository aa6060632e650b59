import { ABSENT, type Bounded, digits, intervalText, usualDecimals } from "../../base/numbers.js";
import type { ModelResult, Result } from "../../contract/result/types.js";
import type { Cell } from "../../input/table/types.js";
import { toCsv } from "../../input/table/write-csv.js";
import { succeeded } from "../charts/models.js";

/** A column, for people if it has a heading, and for CSV if it has a name there. Where no row has a value it is left out. */
export interface Column<Row> {
  heading?: string;
  csv?: string;
  value(row: Row): Cell;
  /** How people see a number. Default: three significant digits. */
  format?(value: number, row: Row): string;
  /** What the column means, said under the table whenever it is shown. */
  note?: string;
}

/** The one description of a table, from which the page, the command, the report and CSV are made. */
export interface TableDescription<Row> {
  /** A class for styles. */
  name: string;
  /** The first with a heading names the row. */
  columns: Column<Row>[];
  /** The CSV columns that programs rely on: they are always there, first and in this order. Default: all. */
  fixedCsv?: string[];
  /** The title of the group of rows that a row stands in. */
  group?(row: Row): string;
  /** Why the row's last cells are empty. */
  remark?(row: Row): string | undefined;
  /** Whether the row is the best. */
  marked?(row: Row): boolean;
}

/** A figure, and its interval beside it. */
export function withInterval<Row>(
  rows: Row[],
  heading: string,
  estimate: (row: Row) => Bounded | null | undefined,
): Column<Row>[] {
  const usual = usualDecimals(rows.map(estimate));
  const text = (row: Row) => intervalText(estimate(row), usual);
  return [
    { heading, value: (row) => estimate(row)?.value, format: (_, row) => text(row).value },
    { heading: "95% interval", value: (row) => estimate(row)?.lower, format: (_, row) => text(row).interval },
  ];
}

export interface ShownRow {
  cells: string[];
  remark?: string;
  marked?: boolean;
}

/** A table in words and formatted numbers, for a host to lay out. */
export interface ShownTable {
  name: string;
  title: string;
  /** Words stand to the left, and numbers to the right. */
  columns: { heading: string; words: boolean }[];
  groups: { title: string; rows: ShownRow[] }[];
  notes: string[];
}

/** A row's cells, without the empty ones at its end, in whose place its remark stands. */
export function filledCells({ cells, remark }: ShownRow): string[] {
  return remark ? cells.slice(0, Math.max(1, cells.findLastIndex((cell) => cell !== ABSENT) + 1)) : cells;
}

const exists = (cell: Cell) => cell !== null && cell !== undefined;

function cellText<Row>({ value, format }: Column<Row>, row: Row): string {
  const cell = value(row);
  if (typeof cell === "number") return format ? format(cell, row) : digits(cell);
  return exists(cell) ? String(cell) : ABSENT;
}

export function shownTable<Row>(
  { name, columns, group, remark, marked }: TableDescription<Row>,
  rows: Row[],
  { title, notes = [] }: { title: string; notes?: (string | false | undefined)[] },
): ShownTable {
  const shown = columns.filter(({ heading, value }) => heading && rows.some((row) => exists(value(row))));
  const groups = new Map<string, ShownRow[]>();
  for (const row of rows) {
    const groupTitle = group?.(row) ?? "";
    const members = groups.get(groupTitle) ?? [];
    members.push({
      cells: shown.map((column) => cellText(column, row)),
      remark: remark?.(row),
      marked: marked?.(row),
    });
    groups.set(groupTitle, members);
  }
  return {
    name,
    title,
    columns: shown.map(({ heading = "", value }) => ({
      heading,
      words: rows.some((row) => typeof value(row) === "string"),
    })),
    groups: [...groups].map(([title, rows]) => ({ title, rows })),
    notes: [...notes, ...shown.map(({ note }) => note)].flatMap((note) => note || []),
  };
}

type CsvDescription<Row> = Pick<TableDescription<Row>, "columns" | "fixedCsv">;

export function tableCsv<Row>({ columns, fixedCsv }: CsvDescription<Row>, rows: Row[]): string {
  const filled = columns.filter(({ value }) => !fixedCsv || rows.some((row) => exists(value(row))));
  const header = [...new Set([...(fixedCsv ?? []), ...filled.flatMap(({ csv }) => csv ?? [])])];
  const written = header.map((name) => columns.find(({ csv }) => csv === name) as Column<Row>);
  return toCsv(
    header,
    rows.map((row) => written.map(({ value }) => value(row))),
  );
}

/** Writes a result's file: the rows of each model that gave one, under its label in the column `model`. */
export function modelsCsv<Row>(
  { columns, fixedCsv }: CsvDescription<Row>,
  rowsOf: (model: ModelResult) => Row[],
) {
  const labelled: CsvDescription<Row & { label: string }> = {
    columns: [{ csv: "model", value: ({ label }) => label }, ...columns],
    fixedCsv: fixedCsv && ["model", ...fixedCsv],
  };
  const labelledRows = (model: ModelResult) => rowsOf(model).map((row) => ({ ...row, label: model.label }));
  return ({ models }: Pick<Result, "models">) =>
    tableCsv(labelled, models.filter(succeeded).flatMap(labelledRows));
}

/** CSV columns that have the names of the row's own fields. */
export function csvFields<Name extends string>(...names: Name[]): Column<Partial<Record<Name, Cell>>>[] {
  return names.map((csv) => ({ csv, value: (row) => row[csv] }));
}
