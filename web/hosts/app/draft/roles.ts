// What a column is likely to be, by its name and its values. These only ever suggest.
import type { ColumnSummary, TableSummary } from "../../table-worker/summary.js";
import { canGroup } from "./columns.js";

const IDENTIFIER_WORDS = /^(id|idx|index|row|key|uuid|zip|postcode)$/;
const GROUP_WORDS =
  /^(site|plot|block|transect|nest|brood|herd|subject|patient|person|participant|respondent|judge|rater|school|clinic|hospital|cluster)(id|no|nr|code)?$/;
const TIME_NAMES = /^(t|time|timestamp|date|datetime|year|quarter|month|week|day|period|wave|visit)$/i;
/** East, and then north. */
const PLACE_WORDS = [
  [/^(lon|lng|long|longitude)$/, /^(lat|latitude)$/],
  [/^(east|easting|utmx|utme|xcoord|coordx)$/, /^(north|northing|utmy|utmn|ycoord|coordy)$/],
];
/** With more levels than this, named sites or patients are groups rather than a factor of interest. */
const MOST_LEVELS_OF_INTEREST = 10;
/** Fewer groups than this say little of their spread. */
const LEAST_GROUPS = 5;

function wordsOf({ name }: ColumnSummary): string[] {
  return name
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}]+/u);
}

/** Whether a name, or a word of it, is one of `words`: `ClaimCount` and `claim_count` have two each. */
export function isCalled(column: ColumnSummary, words: RegExp): boolean {
  const parts = wordsOf(column);
  return [...parts, parts.join("")].some((word) => words.test(word));
}

export function isIdentifier(column: ColumnSummary): boolean {
  const rises = column.type === "number" && column.whole && column.increasing;
  return column.role === "row-number" || rises || isCalled(column, IDENTIFIER_WORDS);
}

/** Sites, patients or judges: many by name, or several by number, which as a term would make a line. */
export function isGrouping(column: ColumnSummary): boolean {
  const distinct = column.values?.length ?? Infinity;
  const isNamedSo = GROUP_WORDS.test(wordsOf(column).join("")) && canGroup(column);
  if (distinct > MOST_LEVELS_OF_INTEREST) return isNamedSo || column.role === "codes";
  return isNamedSo && column.type === "number" && distinct >= LEAST_GROUPS;
}

/** The columns that may put the rows in time. Names of months or weekdays do not. */
export function likelyTimes({ columns }: TableSummary): ColumnSummary[] {
  const isTime = ({ isDated, type, name }: ColumnSummary) =>
    isDated || (type === "number" && TIME_NAMES.test(name));
  return columns.filter((column) => isTime(column) && (column.values?.length ?? Infinity) > 2);
}

export function likelyPlace({ columns }: TableSummary): string[] | undefined {
  const numbers = columns.filter(({ type }) => type === "number");
  return PLACE_WORDS.map((pair) =>
    pair.flatMap((words) => numbers.find((column) => isCalled(column, words))?.name ?? []),
  ).find(({ length }) => length === 2);
}
