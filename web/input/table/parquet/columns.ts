import type { FileMetaData, ParquetParsers, SchemaElement, SchemaTree } from "hyparquet";
import { setting } from "../../../base/settings.js";
import { quoted } from "../../../base/wording.js";
import { chooseDecimal } from "../cells/decimal.js";
import { isNumber, isWord, judge } from "../cells/judge.js";
import { Tally } from "../cells/raw-column.js";
import { blankOut, type SettleContext, settle, withMissingCount } from "../cells/settle.js";
import { DAY_MS, dateText } from "../date-text.js";
import { numbersIn, spellCells } from "../to-table.js";
import type { Column, ReadOptions } from "../types.js";

export const PARSERS: Partial<ParquetParsers> = {
  dateFromDays: (days) => dateText(days * DAY_MS),
  timestampFromMilliseconds: (ms) => dateText(Number(ms)),
  timestampFromMicroseconds: (micros) => dateText(Number(micros / 1000n)),
  timestampFromNanoseconds: (nanos) => dateText(Number(nanos / 1_000_000n)),
};

const READABLE =
  /^(?:STRING|UTF8|ENUM|UUID|DECIMAL|DATE|TIMESTAMP.*|INTEGER|U?INT_\d+|FLOAT16|NULL|UNKNOWN)$/;

/** Whether a column has one number, text or date for each row. */
export function isReadable({ element, children }: SchemaTree): boolean {
  if (children.length > 0 || element.repetition_type === "REPEATED") return false;
  const meaning = element.logical_type?.type ?? element.converted_type;
  return meaning === undefined ? element.type !== "FIXED_LEN_BYTE_ARRAY" : READABLE.test(meaning);
}

/** hyparquet knows decimals and dates by their older annotation, which a writer may leave out. */
export function annotate(element: SchemaElement): void {
  const { logical_type: logical } = element;
  if (logical?.type === "DECIMAL")
    Object.assign(element, { converted_type: "DECIMAL", scale: logical.scale });
  if (logical?.type === "DATE") element.converted_type = "DATE";
}

/**
 * DuckDB's version 2 writes the differences of 32-bit integers in up to 33 bits, and hyparquet drops the last.
 * The least and greatest value, which the file records, give that away.
 */
export function lostItsTopBit(
  { row_groups: groups }: FileMetaData,
  stored: string,
  cells: unknown[],
): boolean {
  let start = 0;
  return groups.some(({ columns, num_rows: rows }) => {
    const [first, end] = [start, start + Number(rows)];
    start = end;
    const chunk = columns.find(({ meta_data }) => meta_data?.path_in_schema[0] === stored)?.meta_data;
    const { min_value: least, max_value: greatest } = chunk?.statistics ?? {};
    if (chunk?.type !== "INT32" || !chunk.encodings.includes("DELTA_BINARY_PACKED")) return false;
    if (typeof least !== "number" || typeof greatest !== "number") return false;
    if (Math.abs(least) < 2 ** 30 && Math.abs(greatest) < 2 ** 30 && least <= greatest) return false;
    const values = cells.slice(first, end);
    const holds = (wanted: number) =>
      values.some((cell) => typeof cell === "number" && (cell | 0) === (wanted | 0));
    return !holds(least) || !holds(greatest);
  });
}

/** The file's own type holds, unless the user gives another. */
export function toColumn(
  name: string,
  cells: unknown[],
  options: ReadOptions,
  context: SettleContext,
): Column {
  const given = context.types?.get(name);
  const values = given === "text" ? undefined : numbersIn(cells, given !== "number");
  if (values) {
    blankOut(values, context.spellings.missingNumbers(context.mark));
    return withMissingCount(name, values);
  }
  const raw = spellCells(name, cells, context.spellings);
  const tally = new Tally(raw);
  if (!given && tally.cells(isNumber) > 0 && tally.cells(isWord) === 0) {
    const message = `Column ${quoted(name)} holds numbers as text or as long codes, and is read as categories. If they are quantities, set ${setting("types")} for the column to "number".`;
    context.notes.push({ code: "numbers-as-text", message, column: name });
  }
  const decimal = chooseDecimal([tally], { given: options.decimal, point: "certain" });
  return settle(raw, tally, judge(raw, tally, decimal, given ?? "text"), context);
}
