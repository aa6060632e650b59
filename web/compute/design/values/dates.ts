// Dates in the rows of a frame. How a cell is read is for input/table/dates.
import type { QerdfError } from "../../../base/errors.js";
import { setting } from "../../../base/settings.js";
import { quoted } from "../../../base/wording.js";
import { formatExpression } from "../../../input/formula/format.js";
import { DAY_MS, dateText } from "../../../input/table/date-text.js";
import { DAY_SECONDS, dateOf, distinct } from "../../../input/table/dates/calendar.js";
import { type DatedColumn, datedColumn } from "../../../input/table/dates/column.js";
import { ORDERS } from "../../../input/table/dates/conventions.js";
import { saysItsOrder } from "../../../input/table/dates/detect.js";
import { hasDate, hasYear, type Reading, type Way } from "../../../input/table/dates/reading.js";
import type { Column, Table } from "../../../input/table/types.js";
import type { Frame } from "../frame.js";
import { bareColumn, checkSound, placeOf } from "../written.js";
import { lookedUp, type Operand, refusal } from "./value.js";

export function dayText(days: number): string {
  return dateText(Math.floor(days) * DAY_MS);
}

/** A time as its column would show it: with no date, or no year, if the cells have none. */
export function timeText(days: number, way: Way): string {
  const text = dateText(1000 * Math.round(days * DAY_SECONDS)).replace(/(:\d\d):00$/, "$1");
  if (!hasDate(way)) return text.slice(11) || "00:00";
  return hasYear(way) ? text : text.slice(5);
}

/** An analysis has a table object of its own, so what was read in it is known for its notes. */
const read = new WeakMap<Table, Map<string, [Column, DatedColumn | undefined]>>();

export function datesReadIn(table: Table): [Column, DatedColumn][] {
  return [...(read.get(table)?.values() ?? [])].filter((entry): entry is [Column, DatedColumn] => !!entry[1]);
}

export interface AskedDates {
  format?: string;
  /** Whether the user has called them dates. */
  isAsked?: boolean;
}

/** New rows are read as the same column was in the rows fitted. */
export function datesOfColumn(frame: Frame, column: Column, asked: AskedDates = {}): DatedColumn | undefined {
  const { table, origin } = frame;
  const known = read.get(table) ?? new Map();
  read.set(table, known);
  const key = JSON.stringify([column.name, asked.format, column.type === "number" && !!asked.isAsked]);
  if (!known.has(key)) {
    const fitted = origin.fitted?.table === table ? undefined : origin.fitted;
    const same = fitted?.table.columns.find(({ name }) => name === column.name);
    const like = fitted && same && datesOfColumn(fitted, same, asked)?.reading;
    const { dates = {} } = fitted?.table ?? table;
    const isGeneral = typeof dates === "string" && !asked.format;
    const own =
      typeof dates === "string" ? dates : Object.hasOwn(dates, column.name) ? dates[column.name] : undefined;
    const asking = { setting: asked.format ?? own, isGeneral, isAsked: asked.isAsked, like };
    const staysNumbers = same?.type === "number" && column.type === "number" && !like;
    known.set(key, [column, staysNumbers ? undefined : datedColumn(column, asking)]);
  }
  return known.get(key)[1];
}

/** The dates of a column or of any other text, with codes for the operand's own values. */
export function datesOf(operand: Operand, asked: AskedDates = {}): DatedColumn | undefined {
  const { frame, value, expression } = operand;
  const column = bareColumn(frame, expression);
  if (column) {
    const dated = datesOfColumn(frame, column, asked);
    return dated && { ...dated, codes: frame.codes({ name: `${column.name} as dates`, codes: dated.codes }) };
  }
  const { dates } = frame.table;
  const general = typeof dates === "string" && !asked.format ? dates : undefined;
  const asking = { ...asked, setting: asked.format ?? general, isGeneral: !!general };
  const common = { name: "", missing: 0 };
  if (value.kind === "texts")
    return datedColumn({ ...common, type: "text", codes: value.codes, levels: value.names }, asking);
  return value.kind === "numbers" && asked.isAsked
    ? datedColumn({ ...common, type: "number", values: value.values }, asking)
    : undefined;
}

/** The value of `dates` that gives this reading. */
export function settingFor({ convention, formats }: Reading): string {
  return ORDERS.find((order) => order === convention) ?? formats[0];
}

function cellFault(
  operand: Operand,
  { codes, levels }: Pick<DatedColumn, "codes" | "levels">,
  row: number,
  fault: string,
) {
  const cell = quoted(levels[codes[row]]);
  if (!operand.value.perRow) return refusal(operand, `${cell} ${fault}`);
  const explain = (_: number, line: string) =>
    `${formatExpression(operand.expression)} is ${cell} on ${line}, which ${fault}`;
  return operand.frame.badRows((i) => i === row, explain, placeOf(operand));
}

/** The spreadsheet days of 1954 to 2064, which as days since 1970 would all lie in the future. */
const SERIALS = { least: 20_000, most: 60_000 };

/** The error for an operand that should hold dates, and holds none. */
export function noDates(operand: Operand): QerdfError {
  const { value, expression, frame } = operand;
  const [label, column] = [formatExpression(expression), bareColumn(frame, expression)];
  if (column) checkSound(column, operand);
  if (value.kind === "texts") {
    const row = Math.max(
      0,
      value.codes.findIndex((code) => code >= 0),
    );
    const fault = `is no date or time that is known here. If it is one, give its format in ${setting("dates")}, such as %d/%m/%y.`;
    return cellFault(operand, { codes: value.codes, levels: value.names }, row, fault);
  }
  const areSerials =
    value.kind === "numbers" && !value.values.some((x) => x < SERIALS.least || x > SERIALS.most);
  const serials = `A spreadsheet's serial days have origin = "1899-12-30", or set ${setting("dates")} to spreadsheet.`;
  const counted = `Days since a date take its origin: as.Date(${label}, origin = "1970-01-01") for R's, and "1960-01-01" for those of Stata and SAS.`;
  const advice = areSerials
    ? `${serials} ${counted}`
    : `For digits such as 310124, give the format, "%d%m%y". ${counted} ${serials}`;
  return refusal(operand, `${label} holds numbers that are not plainly dates. ${advice}`);
}

/**
 * A spreadsheet set to another country converts the dates that it can, with day and month swapped, and leaves the
 * others as text. Gives the level of a converted one, or -1.
 */
function halfConverted({ levels, reading, given }: DatedColumn): number {
  const { formats, days } = reading;
  if (given || formats.every(saysItsOrder) || !formats.some((format) => format.startsWith("%Y-%m-%d")))
    return -1;
  const isIso = (at: number) => /^\d{4}-/.test(levels[at]);
  const split = days.every((day, at) => Number.isNaN(day) || isIso(at) === dateOf(day).getUTCDate() <= 12);
  return split
    ? days.findIndex((day, at) => isIso(at) && dateOf(day).getUTCDate() !== dateOf(day).getUTCMonth() + 1)
    : -1;
}

/** Refuses rows that hold no date, or may hold two. */
function checkDates(operand: Operand, dated: DatedColumn): void {
  const { codes, reading, rival, inDoubt } = dated;
  const unread =
    reading.unread > 0 ? codes.findIndex((code) => code >= 0 && Number.isNaN(reading.days[code])) : -1;
  if (unread >= 0) {
    const [format] = reading.formats;
    const advice = operand.value.perRow
      ? ` Correct it, add it to ${setting("missing")}, or give the format in ${setting("dates")}.`
      : "";
    throw cellFault(operand, dated, unread, `is no date${format ? ` of the form ${format}` : ""}.${advice}`);
  }
  const converted = halfConverted(dated);
  if (converted >= 0 && codes.includes(converted)) {
    const fault = `may have its day and month swapped: the dates up to the 12th are written in one way and all others in another, as when a spreadsheet has misread a file. Take the dates from that file, or set ${setting("dates")} to ${settingFor(reading)} if they are right.`;
    throw cellFault(operand, dated, codes.indexOf(converted), fault);
  }
  if (!inDoubt || !rival) return;
  const open = codes.findIndex((code) => code >= 0 && Math.abs(reading.days[code] - rival.days[code]) > 0);
  if (open < 0) return;
  const [one, other] = [reading, rival].map((way) => timeText(way.days[codes[open]], way));
  const advice = operand.value.perRow
    ? `Set ${setting("dates")} to ${settingFor(reading)} for the first, or to ${settingFor(rival)} for the second.`
    : "Write the year first.";
  const error = cellFault(
    operand,
    dated,
    open,
    `may be ${one} or ${other}: the order of day, month and year is in doubt. ${advice}`,
  );
  if (operand.value.perRow) Object.assign(error.place, { field: "dates", position: undefined });
  throw error;
}

/** By level, the times on one clock: the most westerly that the cells name. Dates with no time stay as they are. */
export function instantsOf({ days, offsets }: Reading): { days: Float64Array; offset?: number } {
  if (!offsets || !days.some((day) => day % 1)) return { days };
  const offset = distinct(offsets)[0];
  const onClock = (day: number, at: number) =>
    Math.round((day - (offsets[at] - offset || 0)) * DAY_MS) / DAY_MS;
  return { days: days.map(onClock), offset };
}

/** Each row's days since 1970, with the time of day as a fraction: as it is written, or on one clock for all zones. */
export function daysOf(operand: Operand, dated: DatedColumn, clock: "written" | "common"): Float64Array {
  checkDates(operand, dated);
  return lookedUp(dated.codes, (clock === "common" ? instantsOf(dated.reading) : dated.reading).days);
}
