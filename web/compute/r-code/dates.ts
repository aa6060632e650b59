// Dates in R code. R reads few of the spellings that we do, and misreads some without a word.

import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import { formatExpression, quoteName } from "../../input/formula/format.js";
import type { DateClass } from "../../input/formula/functions.js";
import type { Expression } from "../../input/formula/syntax.js";
import { DAY_MS } from "../../input/table/date-text.js";
import type { DatedColumn } from "../../input/table/dates/column.js";
import { hasYear, USUAL_PIVOT } from "../../input/table/dates/reading.js";
import type { Column } from "../../input/table/types.js";
import { evaluate } from "../design/evaluate.js";
import { datesOfColumn, dayText, instantsOf } from "../design/values/dates.js";
import type { Draft } from "./draft.js";
import { rString, rVector } from "./text.js";

const ISO_FORMATS = [
  "%Y-%m-%d %H:%M:%OS",
  "%Y-%m-%dT%H:%M:%OS",
  "%Y-%m-%d %H:%M",
  "%Y-%m-%dT%H:%M",
  "%Y-%m-%d",
];
const zoneOf = (kind: DateClass) => (kind === "as.POSIXct" ? ', tz = "UTC"' : "");

/** R's own format for a column, if R reads every cell by it as we do, in any locale. */
function formatInR({ reading }: DatedColumn, column: Column, kind: DateClass): string | undefined {
  const [format, other] = reading.formats;
  const isPlain = /^(?:%[YymdHMS]|[-/.:, T])+$/.test(format) && /%d/.test(format) && hasYear(reading);
  const hasOtherTimes = kind === "as.POSIXct" && (!/%H/.test(format) || reading.offsets);
  const isRead =
    isPlain && !other && !hasOtherTimes && reading.pivot === USUAL_PIVOT && column.type === "text";
  return isRead ? format.replace("%S", "%OS") : undefined;
}

/** The value that R has for each level of a dated column. */
function cellsOf({ codes, levels }: DatedColumn, column: Column): (string | number)[] {
  if (column.type === "text") return levels;
  const cells = levels.map(() => NaN);
  for (const [row, code] of codes.entries()) if (code >= 0) cells[code] = column.values[row];
  return cells;
}

function isoText(days: number, kind: DateClass): string {
  if (kind === "as.Date") return dayText(days);
  return new Date(Math.round(days * DAY_MS))
    .toISOString()
    .replace("T", " ")
    .replace(/(\.000)?Z$/, "");
}

/** With no file at hand, the analysis alone says how its dates are written. ISO dates are read in any case. */
function byAnalysis(
  { analysis: { dates } }: Draft,
  name: string,
  cells: string,
  kind: DateClass,
  given?: string,
) {
  const way =
    given ?? (typeof dates === "string" ? dates : new Map(Object.entries(dates ?? {})).get(name)) ?? "";
  if (way === "spreadsheet") {
    return `${kind}(${cells}${kind === "as.Date" ? "" : " * 86400"}, origin = "1899-12-30"${zoneOf(kind)})`;
  }
  const codes = [...way.replace("y", "Y")].map((letter) => `%${letter}`);
  const formats = way.includes("%")
    ? [way]
    : /^(dmy|mdy|ymd)$/.test(way)
      ? [..."/.-", ""].map((mark) => codes.join(mark))
      : kind === "as.Date"
        ? ["%Y-%m-%d"]
        : ISO_FORMATS;
  return `${kind}(as.character(${cells}), tryFormats = ${rVector(formats)}${zoneOf(kind)})`;
}

/** The name of a column of R's dates or times, made from one of the file's. */
export function dateColumn(draft: Draft, name: string, kind: DateClass, format?: string): string {
  const [column, cells] = [draft.column(name), draft.cells(name)];
  const dated = column && draft.whole && datesOfColumn(draft.whole, column, { format, isAsked: true });
  const stem = `${name}_${kind === "as.Date" ? "date" : "time"}`;
  if (!column || !dated) return draft.derive(stem, byAnalysis(draft, name, cells, kind, format));
  const own = formatInR(dated, column, kind);
  if (own) return draft.derive(stem, `${kind}(${cells}, format = ${rString(own)}${zoneOf(kind)})`);
  const { days } = kind === "as.Date" ? dated.reading : instantsOf(dated.reading);
  const isRead = (_: unknown, level: number) => !Number.isNaN(days[level]);
  const texts = [...days].filter(isRead).map((day) => isoText(day, kind));
  const spelt = rVector(cellsOf(dated, column).filter(isRead));
  return draft.derive(stem, `${kind}(${rVector(texts)}${zoneOf(kind)})[match(${cells}, ${spelt})]`);
}

/** A column's dates, if a comparison would take it as such. */
export function comparedDates(draft: Draft, name: string): DatedColumn | undefined {
  const column = draft.column(name);
  return column && draft.whole && datesOfColumn(draft.whole, column);
}

export const classOf = ({ reading }: DatedColumn): DateClass =>
  reading.days.some((day) => day % 1) ? "as.POSIXct" : "as.Date";

/**
 * A comparison of a column of dates with constants, which may stand for a whole month or be in the file's spelling.
 * It is written as the stretch of time in which it holds, or else as the cells for which it does.
 */
export function dateCondition(draft: Draft, comparison: Expression, name: string): string | undefined {
  const [dated, column, { whole }] = [comparedDates(draft, name), draft.column(name), draft];
  if (!dated || !column || !whole) return undefined;
  const truth = evaluate(whole, { expression: comparison, source: { text: "" } });
  const holding = new Set(dated.codes.filter((_, row) => truth[row] === 1));
  const kind = classOf(dated);
  const { days } = kind === "as.Date" ? dated.reading : instantsOf(dated.reading);
  const inTime = [...days.keys()].sort((a, b) => days[a] - days[b]);
  const [first, last] = [
    inTime.findIndex((level) => holding.has(level)),
    inTime.findLastIndex((level) => holding.has(level)),
  ];
  const isBounded = first > 0 || last < inTime.length - 1;
  if (first < 0 || last - first + 1 > holding.size || dated.reading.unread > 0 || !isBounded) {
    const cells = cellsOf(dated, column).filter((_, level) => holding.has(level));
    return `ifelse(is.na(${quoteName(name)}), NA, ${quoteName(name)} %in% ${rVector(cells)})`;
  }
  const time = quoteName(dateColumn(draft, name, kind));
  const bound = (operator: string, at: number) =>
    `${time} ${operator} ${kind}(${rString(isoText(days[inTime[at]], kind))}${zoneOf(kind)})`;
  const bounds = [first > 0 && bound(">=", first), last < inTime.length - 1 && bound("<=", last)];
  return `(${bounds.filter(Boolean).join(" & ")})`;
}

/** With no file at hand, a date that a column is compared with. Only ISO's spelling is known. */
export function isoLiteral(literal: Extract<Expression, { kind: "string" }>): {
  kind: DateClass;
  text: string;
} {
  const [, day, clock] = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d)?))?$/.exec(literal.value) ?? [];
  if (!day) {
    const message = `Without the table, R code cannot tell what date ${formatExpression(literal)} is. Give the table, or write it as 2024-01-31 and set ${setting("dates")}.`;
    throw new QerdfError("unsupported", message);
  }
  const kind = clock ? "as.POSIXct" : "as.Date";
  return { kind, text: `${kind}(${rString(clock ? `${day} ${clock}` : day)}${zoneOf(kind)})` };
}
