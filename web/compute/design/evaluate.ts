import { QerdfError } from "../../base/errors.js";
import { formatExpression } from "../../input/formula/format.js";
import type { Frame } from "./frame.js";
import { calculate } from "./values/calculate.js";
import { type Columns, checkLength, spread } from "./values/value.js";
import { lacking, placeOf, type Written } from "./written.js";

/** An expression's number in each row, finite or not. The array may be the table's own. */
export function evaluate(frame: Frame, written: Written): Float64Array {
  const operand = calculate(frame, written);
  checkLength(operand);
  return spread(operand, frame.size);
}

export function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

function notFinite(frame: Frame, written: Written, values: Float64Array): QerdfError {
  return lacking(frame, written, { what: "finite value", isBad: (i) => !Number.isFinite(values[i]) });
}

/** An expression's value in each row, all finite. */
export function finiteValues(frame: Frame, written: Written): Float64Array {
  return frame.once(`finite ${formatExpression(written.expression)}`, () => {
    const values = evaluate(frame, written);
    if (!allFinite(values)) throw notFinite(frame, written, values);
    return values;
  });
}

/** What each column of a numeric variable adds to its name. It has one, or several for a term such as `ns(x, 3)`. */
export function columnSuffixes(frame: Frame, written: Written): string[] {
  return frame.once(`suffixes ${formatExpression(written.expression)}`, () => {
    const { value } = calculate(frame, written);
    if (value.kind !== "columns") return [""];
    return value.suffixes ?? Array.from({ length: value.width }, (_, k) => String(k + 1));
  });
}

/** Those columns, all finite. */
export function finiteColumns(frame: Frame, written: Written): Float64Array[] {
  return frame.once(`columns ${formatExpression(written.expression)}`, () => {
    if (columnSuffixes(frame, written).length === 1) return [finiteValues(frame, written)];
    const columns = (calculate(frame, written).value as Columns).columns();
    const faulty = columns.find((column) => !allFinite(column));
    if (faulty) throw notFinite(frame, written, faulty);
    return columns;
  });
}

function allWhole(values: Float64Array, lowest: number, highest: number): boolean {
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!(value >= lowest && value <= highest && Math.floor(value) === value)) return false;
  }
  return true;
}

/** Computed counts, such as `n * p`, and some exported ones miss their whole number in the last digits. */
const WHOLE_TOLERANCE = 1e-7;

/** An expression's values as whole numbers from 0 to `most`. `noun` says what they are: "a count". `forFractions` is the way forward if some are not whole. */
export function wholeValues(
  frame: Frame,
  written: Written,
  noun: string,
  most: number,
  forFractions = "",
): Float64Array {
  const raw = evaluate(frame, written);
  if (allWhole(raw, 0, most)) return raw;
  if (!allFinite(raw)) throw notFinite(frame, written, raw);
  const values = raw.map((x) => (Math.abs(x - Math.round(x)) <= WHOLE_TOLERANCE ? Math.round(x) + 0 : x));
  if (allWhole(values, 0, most)) return values;
  const tooLarge = allWhole(values, 0, Infinity);
  const rule = tooLarge ? `may be at most ${most.toExponential()}` : "must be a whole number, 0 or more";
  const error = frame.badRows(
    (i) => (tooLarge ? values[i] > most : values[i] < 0 || !Number.isInteger(values[i])),
    (i, line) =>
      `${formatExpression(written.expression)} is ${values[i]} on ${line}, but ${noun} ${rule}.${values[i] > 0 && !tooLarge ? forFractions : ""}`,
    placeOf(written),
  );
  throw tooLarge ? new QerdfError("limit", error.message, error.place) : error;
}
