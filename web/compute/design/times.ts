import { QerdfError } from "../../base/errors.js";
import { quoteName } from "../../input/formula/format.js";
import type { Column } from "../../input/table/types.js";
import type { Frame } from "./frame.js";
import { keyed } from "./plan.js";
import { calculate } from "./values/calculate.js";
import { daysOf, isIsoDate } from "./values/dates.js";

/**
 * A column of times as numbers, NaN where one is missing. Dates give days since 1970, with the time of day as a
 * fraction, and are refused as by `as.Date`. `field` is the analysis key that names the column.
 */
export function timesOf(frame: Frame, column: Column, field: string): Float64Array {
  if (column.type === "number") return frame.values(column);
  const operand = calculate(frame, keyed(column.name, field));
  const texts = { codes: frame.codes(column), names: column.levels, perRow: true };
  const advise = () =>
    `Write the dates of ${quoteName(column.name)} as 2024-01-31, or name a column of numbers.`;
  return frame.once(`times ${column.name}`, () => daysOf(operand, texts, { advise }));
}

export type TimeUnit = "number" | "second" | "day" | "week" | "month" | "quarter" | "year";

export interface Timeline {
  /** `number`: the column holds no dates. `second`: it has times of day. */
  unit: TimeUnit;
  /** Each row's time in that unit, so that months are whole steps apart. NaN where it is missing. */
  steps: Float64Array;
  /** The time as a number in a formula: `t`, or `as.Date(day)`. */
  term: string;
}

export function timelineOf(frame: Frame, column: Column, field: string): Timeline {
  const [steps, name] = [timesOf(frame, column, field), quoteName(column.name)];
  return column.type === "number"
    ? { unit: "number", steps, term: name }
    : { unit: "day", steps, term: `as.Date(${name})` };
}

/** The times of a text column that holds nothing but ISO dates; `undefined` for any other column. */
export function isoDatesOf(frame: Frame, column: Column): Float64Array | undefined {
  if (column.type !== "text" || !column.levels.every(isIsoDate)) return undefined;
  try {
    return timesOf(frame, column, "");
  } catch (error) {
    if (error instanceof QerdfError) return undefined;
    throw error;
  }
}
