import { counted, grouped, quoted } from "../../base/wording.js";
import type { Column, FileFormat, Table } from "../../input/table/types.js";
import { SEPARATOR_NAMES } from "./build-analysis.js";
import { withFlags } from "./flag-words.js";
import { tabulated, wrapped } from "./terminal.js";

export function formatInWords({
  kind,
  compressed,
  sheet,
  encoding,
  separator,
  decimal,
  headerLine,
}: FileFormat): string {
  if (kind === "parquet") return compressed ? "gzip, Parquet" : "Parquet";
  const [separatorName] = [...SEPARATOR_NAMES].find(([, sign]) => sign === separator) ?? [];
  return [
    compressed && "gzip",
    kind === "xlsx" ? `sheet ${quoted(sheet ?? "")}` : encoding,
    separatorName && `${separatorName}-separated`,
    `decimal ${decimal === "," ? "comma" : "point"}`,
    headerLine ? `names on line ${headerLine}` : "no header",
  ]
    .filter(Boolean)
    .join(", ");
}

function summary(column: Column) {
  const { name, type, missing } = column;
  if (type === "text") {
    return {
      name,
      type,
      missing,
      levels: column.levels.length,
      firstLevels: column.levels.slice(0, 5),
      fault: column.fault,
    };
  }
  let [min, max] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of column.values) {
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return { name, type, missing, min: min <= max ? min : null, max: min <= max ? max : null };
}

/** What `--describe --json` prints. */
export function description({ rowCount, format, columns, notes }: Table) {
  return { rows: rowCount, format, columns: columns.map(summary), notes };
}

function valuesInWords(column: ReturnType<typeof summary>): string {
  if (column.type === "number") return column.min === null ? "none" : `${column.min} to ${column.max}`;
  const more = column.levels > column.firstLevels.length ? ", ..." : "";
  return `${counted(column.levels, "level")}: ${column.firstLevels.map(quoted).join(", ")}${more}`;
}

export function describeTable(name: string, table: Table, width: number): string {
  const { rows, format, columns, notes } = description(table);
  const shape = `${counted(rows, "row")}, ${counted(columns.length, "column")}`;
  return [
    ...wrapped(`${name}: ${shape} (${formatInWords(format as FileFormat)})`, width),
    ...notes.flatMap(({ message }) => wrapped(withFlags(message), width, "  Note: ")),
    "",
    ...tabulated([
      { title: "Column", align: "left", cells: columns.map((column) => column.name) },
      { title: "Type", align: "left", cells: columns.map(({ type, fault }) => (fault ? "unsettled" : type)) },
      { title: "Missing", cells: columns.map(({ missing }) => grouped(missing)) },
      { title: "Values", align: "left", cells: columns.map(valuesInWords) },
    ]),
    "",
  ].join("\n");
}
