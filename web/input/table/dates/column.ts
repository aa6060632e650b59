// A table's column as dates, be it text or numbers such as 22092023.
import { FEWEST_DIGIT_DATES, FULLER_BY, MOSTLY_DATES } from "../../../base/thresholds/columns.js";
import { encoded } from "../spelling.js";
import type { Column, NumberColumn, Spelt } from "../types.js";
import { SPREADSHEET_ORIGIN } from "./calendar.js";
import { ORDERS } from "./conventions.js";
import { type Detected, detectDates, fullnessOf } from "./detect.js";
import { codesOf, formatFault } from "./format.js";
import { type Reading, readCells, readColumn, type Way, wayOf } from "./reading.js";

/** The readings are by level. */
export interface DatedColumn extends Spelt, Detected {
  /** Whether the user said how to read it. */
  given: boolean;
}

/** Why a value of the setting `dates` cannot be used, if it cannot. */
export function settingFault(value: string): string | undefined {
  if ([...ORDERS, "spreadsheet", "none"].includes(value)) return undefined;
  return value.includes("%")
    ? formatFault(value)
    : "give dmy, mdy or ymd; a format such as %d/%m/%y; spreadsheet, for serial days; or none.";
}

const SAMPLE = 100;
const MOST_DECIMALS = 4;
/** 31 December 9999. */
const LAST_SERIAL = 2_958_465;

/** The digits that a format puts after its point, as %m.%Y does. */
function decimalsIn(format = ""): number {
  const last = /[.,]%(.)$/.exec(format)?.[1];
  return last ? (/[YG]/.test(last) ? 4 : last === "q" ? 1 : 2) : 0;
}

/** Numbers as the text that dates would have, with the zeros that 10.2010 has lost. */
export function digitsOf(values: readonly number[], format?: string): string[] {
  const most = values.reduce((most, value) => Math.max(most, String(value).split(".")[1]?.length ?? 0), 0);
  const decimals = Math.max(most === 3 ? MOST_DECIMALS : most, decimalsIn(format));
  return values.map((value) =>
    decimals > 0 && decimals <= MOST_DECIMALS ? value.toFixed(decimals) : String(value),
  );
}

function cellsOf(column: Column, format?: string): Spelt {
  const spelt = column.type === "text" ? column : column.spelt;
  if (spelt) return { codes: spelt.codes, levels: spelt.levels };
  const { values, codes } = encoded((column as NumberColumn).values);
  return { codes, levels: digitsOf(values, format) };
}

/** A quick look, so that a long column of measurements or names costs nothing. */
function startsLikeDates(column: Column): boolean {
  if (column.type === "text") return true;
  const start = encoded(column.values.subarray(0, column.values.findIndex(Number.isFinite) + SAMPLE)).values;
  const mayBe = (value: number) => value >= 1e4 || (value > 1 && !Number.isInteger(value));
  if (2 * start.filter(mayBe).length <= start.length) return false;
  return 2 * (detectDates(digitsOf(start))?.reading.unread ?? Infinity) < start.length;
}

export const isYearFirst = ({ formats }: Way): boolean =>
  formats.every((format) => /^[Yy]/.test(codesOf(format)));

/** Whether numbers that can be read as dates are more likely to be those than a measurement or a counter. */
function areDates(levels: string[], { reading, inDoubt }: Detected, isAsked: boolean): boolean {
  const [codes, hasPoint] = [codesOf(reading.formats[0]), /[.,]/.test(levels[0])];
  if (hasPoint && !codes.includes("Y")) return false;
  if (isAsked)
    return 2 * reading.unread < levels.length && (codes.includes("Y") || fitsBetter(levels, reading));
  // 2005.5 is more often the middle of a year than its May.
  if (
    levels.length < FEWEST_DIGIT_DATES ||
    (codes === "Ym" && levels.every((level) => /[.,]\d$/.test(level)))
  )
    return false;
  if (isYearFirst(reading) && !inDoubt) return reading.unread === 0;
  if (reading.unread > (1 - MOSTLY_DATES) * levels.length) return false;
  return hasPoint || (codes.includes("Y") && codes.includes("d")) || fitsBetter(levels, reading);
}

/** A counter such as 40101, 40102, ... reads as dates too, but fills its range better as numbers. */
function fitsBetter(levels: string[], reading: Reading): boolean {
  const numbers = Float64Array.from(levels, Number).filter(Number.isFinite).sort();
  const fullness = numbers.length / (numbers[numbers.length - 1] - numbers[0] + 1);
  return fullnessOf(reading) >= (isYearFirst(reading) ? 1 : FULLER_BY) * fullness;
}

function asSerials(cells: Spelt): DatedColumn {
  const reading = readCells(cells.levels, wayOf(undefined));
  for (const [at, level] of cells.levels.entries()) {
    const serial = Number(level.replace(",", "."));
    if (!(serial >= 0 && serial <= LAST_SERIAL)) continue;
    reading.days[at] = SPREADSHEET_ORIGIN + Math.round(serial * 86_400) / 86_400;
    reading.unread -= 1;
  }
  return { ...cells, reading, given: true };
}

export interface Asking {
  /** A value of `dates`, or the format in `as.Date()`. */
  setting?: string;
  /** Whether that is for all columns, so that it yields where it does not suit this one. */
  isGeneral?: boolean;
  /** Whether the user has called the column dates, as `as.Date()` does. */
  isAsked?: boolean;
  /** For new rows: how the same column of the rows fitted was read. */
  like?: Way;
}

/** Nothing if the column holds no dates. Some of its cells may still be none. */
export function datedColumn(column: Column, asking: Asking = {}): DatedColumn | undefined {
  const { setting, isGeneral, isAsked = false, like } = asking;
  if (setting === "none" && !isAsked) return undefined;
  if (setting === "spreadsheet" && (!isGeneral || column.type === "number"))
    return asSerials(cellsOf(column));
  const format = setting?.includes("%") ? setting : undefined;
  if (like || format) {
    const cells = cellsOf(column, like?.formats[0] ?? format);
    const reading = like
      ? readCells(cells.levels, like)
      : readColumn(cells.levels, wayOf(undefined, [format as string]));
    const suits = like ? reading.unread === 0 : !isGeneral || reading.unread < cells.levels.length;
    if (suits) return { ...cells, reading, given: true };
  }
  if (!startsLikeDates(column)) return undefined;
  const cells = cellsOf(column);
  const order = ORDERS.find((name) => name === (setting ?? like?.convention));
  const found = detectDates(cells.levels, order);
  if (!found) return undefined;
  const given = order !== undefined && found.reading.convention === order;
  const isSure = column.type === "text" || (given && !isGeneral) || areDates(cells.levels, found, isAsked);
  return isSure ? { ...cells, ...found, given } : undefined;
}
