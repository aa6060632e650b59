// Dates that were read as numbers, such as 22092023 and 10.2005.
import {
  COMPLETE_SERIES,
  FEWEST_DIGIT_DATES,
  FULLER_BY,
  MOSTLY_DATES,
  SHORT_DATES_FULLNESS,
} from "../../../base/thresholds/columns.js";
import { encoded } from "../spelling.js";
import { type Detected, detectDates, fullnessOf } from "./detect.js";
import { codesOf } from "./format.js";
import { type Reading, readColumn, type Way, wayOf } from "./reading.js";

const SAMPLE = 30;
const WIDTHS: Record<string, number> = { Y: 4, j: 3, q: 1, K: 1, u: 1 };
const LONGEST = { decimals: 4, padded: 6 };
/** Both of their numbers have two digits. */
const SHORT_CODES = ["%m %y", "%y %m", "%d %m", "%m %d"];

const widthOf = (format = "") => [...codesOf(format)].reduce((sum, code) => sum + (WIDTHS[code] ?? 2), 0);

/** Numbers as the text that dates would have, with the zeros that 10.2010 and 000131 have lost. */
export function digitsOf(values: readonly number[], format?: string): string[] {
  const parts = values.map((value) => String(value).split("."));
  const longest = (k: number) => parts.reduce((most, part) => Math.max(most, part[k]?.length ?? 0), 0);
  const places = Math.max(
    longest(1) === 3 ? LONGEST.decimals : longest(1),
    widthOf(format?.split(/[.,]/)[1]),
  );
  if (places > 0)
    return values.map((value) => (places <= LONGEST.decimals ? value.toFixed(places) : String(value)));
  const width = format ? widthOf(format) : longest(0) === LONGEST.padded ? LONGEST.padded : 0;
  return parts.map(([digits]) => digits.padStart(width, "0"));
}

function startOf(values: Float64Array): number[] {
  return encoded(values.subarray(0, values.findIndex(Number.isFinite) + SAMPLE)).values;
}

const isYear = (value: number) => value >= 1800 && value < 2200;

/** A quick look, so that a long column of measurements costs nothing. */
export function startsLikeDates(values: Float64Array): boolean {
  const start = startOf(values);
  const hasYear = (value: number) => isYear(value) || isYear(Math.round(1e4 * (value % 1)));
  const mayBe = start.every(Number.isInteger)
    ? start.some((value) => value >= 1e4)
    : 2 * start.filter(hasYear).length > start.length;
  return mayBe && 2 * (detectDates(digitsOf(start))?.reading.unread ?? Infinity) < start.length;
}

export const isYearFirst = ({ formats }: Way): boolean =>
  formats.every((format) => /^[Yy]/.test(codesOf(format)));

/** A counter such as 40101, 40102, ... reads as dates too, but fills its range better as numbers. */
function fitsBetter(levels: string[], reading: Reading): boolean {
  const numbers = Float64Array.from(levels, (level) => Number(level.replace(/[.,](?=\d\d)/, "")))
    .filter(Number.isFinite)
    .sort();
  const fullness = numbers.length / (numbers[numbers.length - 1] - numbers[0] + 1);
  return fullnessOf(reading) >= (isYearFirst(reading) ? 1 : FULLER_BY) * fullness;
}

/** Whether numbers that can be read as dates are more likely to be those than a measurement or a counter. */
export function areDates(levels: string[], { reading, inDoubt }: Detected, isAsked: boolean): boolean {
  const [codes, hasPoint] = [codesOf(reading.formats[0]), /[.,]/.test(levels[0])];
  const mostAre = 2 * reading.unread < levels.length;
  if (isAsked) return mostAre && (codes.includes("Y") || (!hasPoint && fitsBetter(levels, reading)));
  // Numbers that start with the year are in order as they are. And 2005.5 is more often mid-year than May.
  if (isYearFirst(reading) && codes.includes("Y") && !inDoubt) {
    const areTenths = codes === "Ym" && levels.every((level) => /[.,]\d$/.test(level));
    return (
      reading.unread === 0 && !areTenths && levels.length >= (codes.includes("d") ? 2 : FEWEST_DIGIT_DATES)
    );
  }
  // Chance all but never gives these.
  if (codes.includes("Y") && (hasPoint || codes.includes("d"))) return mostAre && levels.length > 1;
  const areMostly = reading.unread <= (1 - MOSTLY_DATES) * levels.length;
  return !hasPoint && areMostly && levels.length >= FEWEST_DIGIT_DATES && fitsBetter(levels, reading);
}

/** 10.05 or 1005 may be anything, so they are dates only as a long and nearly unbroken series. */
export function shortDates(
  values: Float64Array,
): (Detected & { codes: Int32Array; levels: string[] }) | undefined {
  const start = startOf(values);
  const mark = start.every(Number.isInteger) ? "" : ".";
  const mayBe = (value: number) => {
    const digits = mark ? Math.round(1e6 * value) / 1e4 : value;
    return Number.isInteger(digits) && digits > 0 && digits < 1e4 && (digits < 1300 || digits % 100 <= 12);
  };
  if (!start.every(mayBe) || !start.some((value) => mark || value > 100)) return undefined;
  const { values: numbers, codes } = encoded(values);
  if (numbers.length < COMPLETE_SERIES.fewest || !numbers.every(mayBe)) return undefined;
  const levels = digitsOf(numbers, `%d${mark}%m`);
  const [reading] = SHORT_CODES.map((format) =>
    readColumn(levels, wayOf(undefined, [format.replace(" ", mark)]), 0),
  )
    .filter((one) => one.unread === 0 && fullnessOf(one) >= SHORT_DATES_FULLNESS && fitsBetter(levels, one))
    .sort((a, b) => fullnessOf(b) - fullnessOf(a));
  return reading && { codes, levels, reading };
}
