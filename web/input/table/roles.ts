// What a column of numbers seems to be, where that is no quantity. These are guesses, for notes and offers.

import { fewValues } from "../../base/few-values.js";
import { FEWEST_BLOCKS, FEWEST_CODES, RATING_SCALE, ROW_NUMBER_SPAN } from "../../base/thresholds/columns.js";
import { datedColumn } from "./dates/column.js";
import { codesOf } from "./dates/format.js";
import { endsIn, mentions } from "./names.js";
import type { Column, NumberColumn } from "./types.js";

/**
 * `row-number`: another value in each row, which only counts them. `codes`: names of groups or categories.
 * `dates`: such as 22092023. `rating`: a few ordered values.
 */
export type Role = "row-number" | "codes" | "dates" | "rating";

interface Extent {
  least: number;
  span: number;
  size: number;
}

/** Nothing unless every value is whole. */
function wholeExtent(values: Float64Array): Extent | undefined {
  let [least, most, size] = [Infinity, -Infinity, 0];
  for (let row = 0; row < values.length; row += 1) {
    const value = values[row];
    if (Number.isNaN(value)) continue;
    if (!Number.isInteger(value)) return undefined;
    if (value < least) least = value;
    if (value > most) most = value;
    size += 1;
  }
  return size > 0 ? { least, span: most - least + 1, size } : undefined;
}

/** Sorting a file shuffles its row numbers, and filtering it leaves gaps in them. */
function countsRows(values: Float64Array, { span, size }: Extent, isCalledSo: boolean): boolean {
  if (span < size || size < values.length || (span > ROW_NUMBER_SPAN * size && !isCalledSo)) return false;
  const isSteady = (sign: number) =>
    values.every((value, row) => row === 0 || sign * (value - values[row - 1]) > 0);
  if (isSteady(1) || isSteady(-1)) return true;
  return (span === size || isCalledSo) && values.toSorted().every((value, at, all) => value !== all[at - 1]);
}

/** 1, 1, 1, 2, 2, 2, ...: as the subjects of a study are numbered. */
function numbersBlocks(values: Float64Array, { least, span, size }: Extent): boolean {
  const each = size / span;
  if (least !== 1 || span < FEWEST_BLOCKS || each < 2) return false;
  return values.every((value, row) => value === 1 + Math.floor(row / each));
}

/** Counts start at 0, or else fall off from their least value. */
function isRating(values: Float64Array, { least, span }: Extent, isCalledSo: boolean): boolean {
  if (span < RATING_SCALE.fewest || span > RATING_SCALE.most || least > 1) return false;
  const counts = new Array<number>(span).fill(0);
  for (const value of values) if (!Number.isNaN(value)) counts[value - least] += 1;
  const unused = counts.filter((count) => count === 0).length;
  if (unused > RATING_SCALE.unused || span - unused < RATING_SCALE.fewest) return false;
  return isCalledSo || least === -(span - 1) / 2 || (least === 1 && counts[0] < Math.max(...counts));
}

function guessRole(column: NumberColumn): Role | undefined {
  const { values, name, padding, spelt } = column;
  const dated = datedColumn(column);
  if (dated && /d|^.Y$|^Ym$/.test(codesOf(dated.reading.formats[0]))) return "dates";
  const extent = wholeExtent(values);
  const isIdentifier = endsIn(name, "key", "code") && !mentions(name, "amount");
  const isGroup = endsIn(name, "unit", "group");
  if (!extent) return spelt && (isIdentifier || isGroup) ? "codes" : undefined;
  if (!isIdentifier && mentions(name, "time", "elapsed", "amount")) return undefined;
  if (extent.span < FEWEST_CODES || fewValues(values, FEWEST_CODES - 1)) return undefined;
  if (countsRows(values, extent, isIdentifier)) return "row-number";
  // Years at school and stays in hospital start at 0, and an area or a field may be measured.
  const isNumbered = extent.least === 1 || (extent.least > 0 && ROW_NUMBER_SPAN * extent.span < extent.least);
  const isPadded = (padding?.digits ?? 0) > 1 || !!spelt?.levels.some((level) => /^0\d/.test(level));
  if (isIdentifier || isPadded || (isGroup && isNumbered)) return "codes";
  if (!mentions(name, "rating") && numbersBlocks(values, extent)) return "codes";
  return isRating(values, extent, mentions(name, "rating")) ? "rating" : undefined;
}

const known = new WeakMap<Column, Role | undefined>();

export function roleOf(column: Column): Role | undefined {
  if (column.type === "text") return undefined;
  if (!known.has(column)) known.set(column, guessRole(column));
  return known.get(column);
}

/** Whether equal cells may mark one group. A number with a fraction is a measurement, even where rows share it. */
export function mayNameGroups(column: Column): boolean {
  if (column.type === "number") return !!wholeExtent(column.values) || roleOf(column) === "codes";
  return !column.fault || !column.levels.some((level) => /^-?\d*[.,]\d+$/.test(level));
}
