// What a column is likely to be, by its name and its values. These only ever suggest.
import type { ColumnSummary, TableSummary } from "../../table-worker/summary.js";
import { canGroup } from "./columns.js";

const IDENTIFIER_WORDS = /^(id|idx|index|row|rowname|rownames|obs|key|uuid|zip|postcode)$/;
const GROUP_WORDS =
  /^(site|plot|block|transect|nest|brood|herd|subject|patient|person|participant|respondent|judge|rater|school|clinic|hospital|cluster)(id|no|nr|code)?$/;
const RATING_WORDS = /^(rating|rank|grade|score|stage|severity|satisfaction|likert|stars|quality)$/;
const TIME_NAMES = /^(t|time|timestamp|date|datetime|year|quarter|month|week|day|period|wave|visit)$/i;
/** East, and then north. */
const PLACE_WORDS = [
  [/^(lon|lng|long|longitude)$/, /^(lat|latitude)$/],
  [/^(east|easting|utmx|utme|xcoord|coordx)$/, /^(north|northing|utmy|utmn|ycoord|coordy)$/],
];
/** With more levels than this, named sites or patients are groups rather than a factor of interest. */
const MOST_LEVELS_OF_INTEREST = 10;
/** Answer scales have up to ten points, and fewer than five groups say little of their spread. */
const MOST_SCALE_POINTS = 10;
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

/** A row number rises, or has been shuffled: then it has as many values as rows, evenly about their middle. */
function isRowNumber(column: ColumnSummary, rows: number): boolean {
  if (column.type === "text" || !column.whole || !column.range) return false;
  const { min, max, mean } = column.range;
  return column.increasing || (max - min + 1 === rows && mean === (min + max) / 2);
}

export function isIdentifier(column: ColumnSummary, rows: number): boolean {
  return isCalled(column, IDENTIFIER_WORDS) || isRowNumber(column, rows);
}

/** The numbers 1, 2, 3 and so on, none left out. */
function isNumbered({ values }: ColumnSummary): boolean {
  return !!values && values.length > 2 && values.every((value, index) => value === index + 1);
}

/** A few ordered values, which could be counts too. */
export function isScale(column: ColumnSummary): boolean {
  return isNumbered(column) && (column.values as number[]).length <= MOST_SCALE_POINTS;
}

export function isRating(column: ColumnSummary): boolean {
  return isScale(column) && isCalled(column, RATING_WORDS);
}

/** Sites, patients or judges: many by name, or several by number, which as a term would make a line. */
export function isGrouping(column: ColumnSummary): boolean {
  const distinct = column.values?.length ?? Infinity;
  const isNamedSo = GROUP_WORDS.test(wordsOf(column).join("")) && canGroup(column);
  return isNamedSo && distinct >= (column.type === "text" ? MOST_LEVELS_OF_INTEREST + 1 : LEAST_GROUPS);
}

/** The columns that may put the rows in time. Names of months or weekdays do not. */
export function likelyTimes({ columns, preview }: TableSummary): ColumnSummary[] {
  const hasDigits = (column: ColumnSummary) => /\d/.test(String(preview[0]?.cells[columns.indexOf(column)]));
  return columns.filter(
    (column) =>
      (TIME_NAMES.test(column.name) || isCalled(column, /^date$/)) &&
      hasDigits(column) &&
      (column.values?.length ?? Infinity) > 2,
  );
}

export function likelyPlace({ columns }: TableSummary): string[] | undefined {
  const numbers = columns.filter(({ type }) => type === "number");
  return PLACE_WORDS.map((pair) =>
    pair.flatMap((words) => numbers.find((column) => isCalled(column, words))?.name ?? []),
  ).find(({ length }) => length === 2);
}
