// The distinct cells of a column, read as dates in one way.
import { EARLIEST_PIVOT, WRAP } from "../../../base/thresholds/columns.js";
import { dateOf, dayOf, distinct, modulo, widestGap } from "./calendar.js";
import { type Convention, formatsOf, WEEKS } from "./conventions.js";
import { type Calendar, type CellReader, codesOf, readerOf, UNNAMED_YEAR } from "./format.js";

/** How to read any cell of a column. */
export interface Way extends Calendar {
  /** Those that its cells have, or the one that the user gave. */
  formats: string[];
  /** What a cell of a further shape is read by. */
  convention?: Convention;
  /** For times with no date, or dates with no year: those before `at` belong to the next day or year. */
  wrap?: { at: number; period: number };
}

export interface Reading extends Way {
  /** By cell: days since 1970 by the clock as it is written, or NaN. */
  days: Float64Array;
  /** By cell, if any names its zone: how far that clock is ahead of Greenwich, in days, or NaN. */
  offsets?: Float64Array;
  unread: number;
}

/** As in R, 68 is 2068 and 69 is 1969. */
export const USUAL_PIVOT = 69;
const MOST_FORMATS = 60;
const ISO = /^\d{4}-\d\d-\d\d/;

export const normalised = (text: string): string =>
  (/[^ -~]/.test(text) ? text.normalize("NFKC") : text).trim();

export function wayOf(convention: Convention | undefined, formats: string[] = []): Way {
  const weeks = WEEKS.find((system) => system === convention) ?? "iso";
  return { convention, formats, pivot: USUAL_PIVOT, weeks };
}

/** In a run of digits, a year must be a likely one: 20122019 is not the year 2012 with a month 20. */
const isLikely = (day: number) => day >= dayOf(1800) && day < dayOf(2200);

export const wrapped = (day: number, { wrap }: Way): number =>
  wrap && day < wrap.at ? day + wrap.period : day;

/** Gives up, with `Infinity` unread, at more than `mostUnread` cells. ISO dates are read in any way. */
export function readCells(texts: readonly string[], way: Way, mostUnread = Infinity): Reading {
  const formats = [...way.formats];
  const readers = formats.map((format) => readerOf(format, way));
  const learn = (text: string): CellReader | undefined => {
    const convention = ISO.test(text) ? "ymd" : way.convention;
    const format = convention && formats.length < MOST_FORMATS ? formatsOf(text)[convention] : undefined;
    if (format === undefined || formats.includes(format)) return undefined;
    formats.push(format);
    return readers[readers.push(readerOf(format, way)) - 1];
  };
  const reading: Reading = {
    ...way,
    formats,
    days: new Float64Array(texts.length),
    offsets: undefined,
    unread: 0,
  };
  for (let at = 0; at < texts.length; at++) {
    const text = normalised(texts[at]);
    let moment: ReturnType<CellReader>;
    for (let k = 0; k < readers.length && !moment; k++) moment = readers[k](text);
    const { day = NaN, offset } = moment ?? learn(text)?.(text) ?? {};
    const isRead = !Number.isNaN(day) && (!way.convention || isLikely(day) || !/^\d+(\.\d+)?$/.test(text));
    reading.days[at] = isRead ? wrapped(day, way) : NaN;
    if (!isRead && ++reading.unread > mostUnread) return { ...reading, unread: Infinity };
    if (offset === undefined) continue;
    reading.offsets ??= new Float64Array(texts.length).fill(NaN);
    reading.offsets[at] = offset;
  }
  return reading;
}

export const hasYear = ({ formats }: Way): boolean => formats.every((format) => /[Yy]/.test(codesOf(format)));
export const hasDate = ({ formats }: Way): boolean =>
  formats.every((format) => /[Yymb]/.test(codesOf(format)));

/** The century turns where the years leave most room, so that 1968 stays beside 1969. */
function pivotFor({ days, convention }: Reading): number {
  const years = distinct(days.map((day) => modulo(dateOf(day).getUTCFullYear() - USUAL_PIVOT, 100)));
  const { before, width, atZero } = widestGap(years, 100);
  const first = (before + USUAL_PIVOT) % 100;
  const isPast = convention && first >= EARLIEST_PIVOT && first < USUAL_PIVOT;
  return width > atZero || isPast ? Math.max(0, first - Math.min(10, Math.floor(width / 2))) : USUAL_PIVOT;
}

function wrapFor(reading: Reading): Way["wrap"] {
  const [start, period] = hasDate(reading) ? [dayOf(UNNAMED_YEAR), 366] : [0, 1];
  const times = distinct(reading.days);
  if (times[times.length - 1] > start + period) return undefined;
  const { before, width, atZero } = widestGap(times, period);
  const wraps = width >= WRAP.timesWider * atZero && width >= WRAP.shareOfPeriod * period;
  return wraps ? { at: before - width / 2, period } : undefined;
}

/** Reads a whole column, from which it also takes what no one cell says: the century, or the turn of the day. */
export function readColumn(texts: readonly string[], way: Way, mostUnread = Infinity): Reading {
  const reading = readCells(texts, way, mostUnread);
  if (reading.unread >= texts.length) return reading;
  const pivot = reading.formats.some((format) => codesOf(format).includes("y"))
    ? pivotFor(reading)
    : way.pivot;
  const wrap = hasYear(reading) ? undefined : wrapFor(reading);
  return pivot === way.pivot && !wrap ? reading : readCells(texts, { ...way, pivot, wrap });
}
