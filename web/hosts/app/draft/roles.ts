// What a column is likely to be, by its name and its values. These only ever suggest.
import { isCalled, type Meaning, mentions } from "../../../input/table/names.js";
import type { ColumnSummary, TableSummary } from "../../table-worker/summary.js";
import { canGroup } from "./columns.js";

/** East, and then north. */
const PLACES: Meaning[][] = [
  ["longitude", "latitude"],
  ["easting", "northing"],
];
/** With more levels than this, named sites or patients are groups rather than a factor of interest. */
const MOST_LEVELS_OF_INTEREST = 10;
/** Fewer groups than this say little of their spread. */
const LEAST_GROUPS = 5;

export function isIdentifier(column: ColumnSummary): boolean {
  const rises = column.type === "number" && column.whole && column.increasing;
  return column.role === "row-number" || rises || mentions(column.name, "key");
}

/** Sites, patients or judges: many by name, or several by number, which as a term would make a line. */
export function isGrouping(column: ColumnSummary): boolean {
  const distinct = column.values?.length ?? Infinity;
  const isNamedSo = isCalled(column.name, "unit") && canGroup(column);
  if (distinct > MOST_LEVELS_OF_INTEREST) return isNamedSo || column.role === "codes";
  return isNamedSo && column.type === "number" && distinct >= LEAST_GROUPS;
}

/** The columns that may put the rows in time. Names of months or weekdays do not. */
export function likelyTimes({ columns }: TableSummary): ColumnSummary[] {
  const isTime = ({ isDated, type, name }: ColumnSummary) =>
    isDated || (type === "number" && isCalled(name, "time"));
  return columns.filter((column) => isTime(column) && (column.values?.length ?? Infinity) > 2);
}

export function likelyPlace({ columns }: TableSummary): string[] | undefined {
  const numbers = columns.filter(({ type }) => type === "number");
  return PLACES.map((pair) =>
    pair.flatMap((axis) => numbers.find(({ name }) => mentions(name, axis))?.name ?? []),
  ).find(({ length }) => length === 2);
}
