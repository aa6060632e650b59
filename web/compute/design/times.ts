import { QerdfError } from "../../base/errors.js";
import { setting } from "../../base/settings.js";
import type { Analysis } from "../../contract/analysis/types.js";
import type { Note } from "../../contract/result/types.js";
import { quoteName } from "../../input/formula/format.js";
import { type DateUnit, distinct, stepOf, unitOf } from "../../input/table/dates/calendar.js";
import { type DatedColumn, settingFault } from "../../input/table/dates/column.js";
import { hasDate, hasYear, type Reading } from "../../input/table/dates/reading.js";
import type { Column, Table } from "../../input/table/types.js";
import { columnNamed, type Frame, findColumn } from "./frame.js";
import { keyed } from "./plan.js";
import { calculate } from "./values/calculate.js";
import {
  datesOf,
  datesOfColumn,
  datesReadIn,
  daysOf,
  instantsOf,
  noDates,
  settingFor,
  timeText,
} from "./values/dates.js";

/** The table as an analysis reads its dates. It shares the columns. */
export function withDates(table: Table, { dates }: Pick<Analysis, "dates">): Table {
  const refuse = (value: string, field: string) => {
    const fault = settingFault(value);
    if (fault)
      throw new QerdfError("bad-analysis", `${setting("dates")} cannot be ${value}: ${fault}`, { field });
  };
  if (typeof dates !== "object") {
    if (dates) refuse(dates, "dates");
    return { ...table, dates: dates || undefined };
  }
  const byColumn = Object.entries(dates).map(([name, value]) => {
    refuse(value, `dates.${name}`);
    return [findColumn(table, name, { field: `dates.${name}` }).name, value];
  });
  return { ...table, dates: Object.fromEntries(byColumn) };
}

/** The times of one day are as far apart in either reading of its date. */
function gapsInDoubt({ reading: { days }, rival, inDoubt }: DatedColumn): boolean {
  const shifts = inDoubt && rival && days.map((day, at) => Math.round(day - rival.days[at]));
  return !!shifts && shifts.some((shift) => shift !== shifts[0]);
}

/**
 * A column of times as numbers, NaN where one is missing. Dates give days since 1970, with the time of day as a
 * fraction; so do numbers that are dates, such as 22092023. `field` is the analysis key that names the column.
 */
export function timesOf(frame: Frame, column: Column, field: string): Float64Array {
  return frame.once(`times ${column.name}`, () => {
    const operand = calculate(frame, keyed(column.name, field));
    const dated = datesOf(operand);
    if (dated) return daysOf(operand, { ...dated, inDoubt: gapsInDoubt(dated) }, "common");
    if (column.type === "number") return frame.values(column);
    throw noDates(operand);
  });
}

export type TimeUnit = "number" | DateUnit;

export interface Timeline {
  /** `number`: the column holds no dates. `second`: it has times of day. */
  unit: TimeUnit;
  /** Each row's time in that unit, so that months are whole steps apart. NaN where it is missing. */
  steps: Float64Array;
  /** The time as a number in a formula: `t`, `as.Date(day)` or `as.POSIXct(when)`. */
  term: string;
  /** For dates: the text of a value of `timesOf`. */
  show?: (days: number) => string;
}

function unitIn(reading: Reading): DateUnit {
  if (!hasDate(reading)) return "second";
  return reading.weeks === "stata" ? "week" : unitOf(distinct(instantsOf(reading).days));
}

/** The unit is the whole column's, and for new rows that of the column fitted. */
export function timelineOf(frame: Frame, column: Column, field: string): Timeline {
  return frame.once(`timeline ${column.name}`, () => {
    const [times, name] = [timesOf(frame, column, field), quoteName(column.name)];
    const source = frame.fitted;
    const same = columnNamed(source.table, column.name);
    const reading = ((same && datesOfColumn(source, same)) ?? datesOfColumn(frame, column))?.reading;
    if (!reading) return { unit: "number", steps: times, term: name };
    const unit = unitIn(reading);
    return {
      unit,
      steps: times.map((day) => stepOf(day, unit, reading.weeks)),
      term: `${unit === "second" ? "as.POSIXct" : "as.Date"}(${name})`,
      show: (days) => timeText(unit === "second" ? days : Math.floor(days), reading),
    };
  });
}

/** Spares the levels of an ordinary factor a search for months in every language. */
const WITH_YEAR = /(?<!\d)\d{4}|\d\D+\d+\D+\d|^\d\d?\W\p{L}+\W\d\d|^\p{L}{3}\W+\d\d$|^\dQ\d\d$/u;

/** The days of a text column that is plainly dates, with their years, in every cell; `undefined` for any other. */
export function plainDatesOf(frame: Frame, column: Column): Float64Array | undefined {
  const mayBe = column.type === "text" && WITH_YEAR.test(column.levels[0] ?? "");
  const dated = mayBe ? datesOfColumn(frame, column) : undefined;
  if (!dated || dated.inDoubt || dated.reading.unread > 0 || !hasYear(dated.reading)) return undefined;
  try {
    return timesOf(frame, column, "");
  } catch (error) {
    if (error instanceof QerdfError) return undefined;
    throw error;
  }
}

/** Whether the cells leave to us what their numbers stand for. */
function wasChosen(column: Column, { reading, rival, given }: DatedColumn): boolean {
  if (given) return false;
  if (rival || (hasDate(reading) && !hasYear(reading))) return true;
  if (column.type === "number" && !reading.formats[0].startsWith("%Y%m")) return true;
  return reading.formats.some((format) => /%y|%N|^%Y\W%q$|^%q\W%Y$|^%G\W%V$|^%V\W%G$/.test(format));
}

function remarkOn(column: Column, dated: DatedColumn): string | undefined {
  const { reading, rival, given, inDoubt } = dated;
  const { formats, wrap } = reading;
  if (inDoubt || !(wrap || wasChosen(column, dated))) return undefined;
  const times = distinct(reading.days);
  const span = `from ${timeText(times[0], reading)} to ${timeText(times[times.length - 1], reading)}`;
  const turn = wrap ? `, across ${hasDate(reading) ? "New Year" : "midnight"}` : "";
  const otherwise = rival
    ? ` It could also be read as ${rival.formats[0]}, which leaves wider gaps. For that, set ${setting("dates")} to ${settingFor(rival)}.`
    : column.type === "number" && !given
      ? ` If they are plain numbers, set ${setting("dates")} to none.`
      : "";
  return `${quoteName(column.name)} is read as ${hasDate(reading) ? "dates" : "times"} of the form ${formats[0]}, ${span}${turn}.${otherwise}`;
}

/** Where reading a column as dates was a choice: for the `order`, and for all that has been read so far. */
export function dateNotes(frame: Frame, { order }: Pick<Analysis, "order">): Note[] {
  const ordering = order === undefined ? undefined : columnNamed(frame.table, order);
  if (ordering) datesOfColumn(frame, ordering);
  const remarks = datesReadIn(frame.table).flatMap(([column, dated]) => remarkOn(column, dated) ?? []);
  return [...new Set(remarks)].map((message) => ({ code: "dates", message }));
}
