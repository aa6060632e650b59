// A table's column as dates, be it text or numbers such as 22092023.
import { encoded } from "../spelling.js";
import type { Column, NumberColumn, Spelt } from "../types.js";
import { SPREADSHEET_ORIGIN } from "./calendar.js";
import { ORDERS } from "./conventions.js";
import { type Detected, detectDates } from "./detect.js";
import { areDates, digitsOf, shortDates, startsLikeDates } from "./digits.js";
import { formatFault } from "./format.js";
import { readCells, readColumn, type Way, wayOf } from "./reading.js";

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

/** 31 December 9999. */
const LAST_SERIAL = 2_958_465;

function cellsOf(column: Column, format?: string): Spelt {
  const spelt = column.type === "text" ? column : column.spelt;
  if (spelt) return { codes: spelt.codes, levels: spelt.levels };
  const { values, codes } = encoded((column as NumberColumn).values);
  return { codes, levels: digitsOf(values, format) };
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
  if (column.type === "number" && !startsLikeDates(column.values)) {
    const short = shortDates(column.values);
    return short && { ...short, given: false };
  }
  const cells = cellsOf(column);
  const order = ORDERS.find((name) => name === (setting ?? like?.convention));
  const found = detectDates(cells.levels, order);
  if (!found) return undefined;
  const given = order !== undefined && found.reading.convention === order;
  const isSure = column.type === "text" || (given && !isGeneral) || areDates(cells.levels, found, isAsked);
  return isSure ? { ...cells, ...found, given } : undefined;
}
