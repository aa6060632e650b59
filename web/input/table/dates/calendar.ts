// Arithmetic on days since 1970, in which a time of day is a fraction.
import { MONTHLY_GAP } from "../../../base/thresholds/columns.js";
import { DAY_MS } from "../date-text.js";

export const DAY_SECONDS = 86_400;
/** The day that spreadsheets number 0: 1899-12-30. */
export const SPREADSHEET_ORIGIN = -25_569;

export type DateUnit = "second" | "day" | "week" | "month" | "quarter" | "year";

/** ISO 8601's weeks; those of epidemiological reports, from Sunday; and Stata's 52, from 1 January. */
export type WeekSystem = "iso" | "epidemic" | "stata";

export const modulo = (x: number, period: number): number => ((x % period) + period) % period;

/** Months count from 1, and both they and days may run over. The calendar repeats every 400 years. */
export function dayOf(year: number, month = 1, day = 1): number {
  return Date.UTC(year + 400, month - 1, day) / DAY_MS - 146_097;
}

/** 0 for Sunday. */
export const weekdayOf = (day: number): number => modulo(Math.floor(day) + 4, 7);

export const dateOf = (day: number): Date => new Date(Math.floor(day) * DAY_MS);

/** Months since the start of the year 0. */
function monthOf(day: number): number {
  const date = dateOf(day);
  return 12 * date.getUTCFullYear() + date.getUTCMonth();
}

/** The first day of a week, or NaN if the year has no such week. */
export function weekStart(year: number, week: number, system: WeekSystem): number {
  if (system === "stata") return week >= 1 && week <= 52 ? dayOf(year) + 7 * (week - 1) : NaN;
  const firstOf = (year: number) => {
    const fourth = dayOf(year, 1, 4);
    return fourth - modulo(weekdayOf(fourth) - Number(system === "iso"), 7);
  };
  const start = firstOf(year) + 7 * (week - 1);
  return week >= 1 && start < firstOf(year + 1) ? start : NaN;
}

export const MONTHS_IN = { month: 1, quarter: 3, year: 12 };

/** A time in whole units, but for seconds, which keep their thousandths. */
export function stepOf(day: number, unit: DateUnit, weeks: WeekSystem = "iso"): number {
  if (unit === "second") return Math.round(day * DAY_MS) / 1000;
  if (unit === "day") return Math.floor(day);
  if (unit !== "week") return Math.floor(monthOf(day) / MONTHS_IN[unit]);
  if (weeks !== "stata") return Math.floor((day + (weeks === "iso" ? 3 : 4)) / 7);
  const year = dateOf(day).getUTCFullYear();
  return 52 * year + Math.min(51, Math.floor((day - dayOf(year)) / 7));
}

/** The finite values in ascending order, each once. */
export function distinct(values: Float64Array): Float64Array {
  return values
    .filter(Number.isFinite)
    .sort()
    .filter((value, i, sorted) => i === 0 || value !== sorted[i - 1]);
}

/** The largest unit of which all the gaps between these distinct, ascending times are whole numbers. */
export function unitOf(times: Float64Array): DateUnit {
  const [first] = times;
  const clockOf = (time: number) => Math.round(modulo(time, 1) * DAY_MS);
  if (times.some((time) => clockOf(time) !== clockOf(first))) return "second";
  if (times.length < 2) return "day";
  const allApart = (step: (time: number) => number, gap: number) =>
    times.every((time) => (step(time) - step(first)) % gap === 0);
  const dayInMonth = (time: number) => dateOf(time).getUTCDate();
  if (
    times.every((time) => dayInMonth(time) === dayInMonth(first)) ||
    times.every((time) => dayInMonth(time + 1) === 1)
  ) {
    return allApart(monthOf, 12) ? "year" : allApart(monthOf, 3) ? "quarter" : "month";
  }
  const gaps = times.subarray(1).map((time, i) => time - times[i]);
  const isMonthly =
    gaps.some((gap) => gap !== gaps[0]) &&
    gaps.every((gap) => gap >= MONTHLY_GAP.least && gap <= MONTHLY_GAP.most) &&
    times.every((time, i) => monthOf(time) === monthOf(first) + i);
  return isMonthly ? "month" : allApart(Math.floor, 7) ? "week" : "day";
}

/** On a circle, the widest stretch with none of these distinct, ascending values; and the one across its zero. */
export function widestGap(
  values: Float64Array,
  period: number,
): { before: number; width: number; atZero: number } {
  const atZero = values[0] + period - values[values.length - 1];
  let widest = { before: values[0], width: atZero, atZero };
  for (let i = 1; i < values.length; i++) {
    const width = values[i] - values[i - 1];
    if (width > widest.width) widest = { before: values[i], width, atZero };
  }
  return widest;
}
