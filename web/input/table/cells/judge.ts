import type { Column } from "../types.js";
import { codeSigns } from "./codes.js";
import type { DecimalChoice } from "./decimal.js";
import { COMMA, formOf, MISSING, PERCENT, POINT, unitOf, WORD } from "./numbers.js";
import type { RawColumn, Tally } from "./raw-column.js";

/** A column's type, or the reason that it cannot be given one. */
export type Verdict = Column["type"] | "mixed" | "bands" | Fault;
export type Fault = "stray-words" | "other-decimal" | "ambiguous-decimal" | "mixed-units" | "merged-codes";

/** Up to this many distinct numbers may be the codes of categories, beside frequent words like "3+". */
const MOST_CODES = 20;
const STRAY_SHARE = 0.2;

export const isWord = (tag: number): boolean => formOf(tag) === WORD;
export const isNumber = (tag: number): boolean => formOf(tag) !== WORD && formOf(tag) !== MISSING;
export const needsOtherMark = (mark: "." | ",", tag: number): boolean =>
  formOf(tag) === (mark === "." ? COMMA : POINT);

/** The tags of a unit at odds with the column's commonest: 5 among percentages, or $5 among euros. */
export function oddUnits({ tags, values }: RawColumn, tally: Tally): (tag: number) => boolean {
  const units = [...new Set(tally.tags.filter(isNumber).map(unitOf))];
  const main = units.find((unit) => unit !== 0);
  const bareCounts =
    main === PERCENT && tags.some((tag, at) => isNumber(tag) && unitOf(tag) === 0 && values[at] !== 0);
  if (bareCounts && units[0] === 0) return (tag) => unitOf(tag) !== 0;
  return (tag) => isNumber(tag) && unitOf(tag) !== main && (unitOf(tag) !== 0 || bareCounts);
}

/** A column with words must be spelt out for its verdict to be final. */
export function judge(raw: RawColumn, tally: Tally, decimal: DecimalChoice, given?: Column["type"]): Verdict {
  if (given === "text") return "text";
  if (!given) {
    const words = tally.cells(isWord);
    const numbers = tally.cells(isNumber);
    const signs = numbers > 0 ? codeSigns(raw, decimal.mark) : undefined;
    if (signs?.bands) return "bands";
    if (words > 0) {
      const distinct = raw.tags.reduce((sum, tag) => sum + Number(isNumber(tag)), 0);
      const few = numbers > words && words <= Math.max(2, STRAY_SHARE * (numbers + words));
      if (few || (distinct > MOST_CODES && 2 * distinct > raw.tags.length)) return "stray-words";
      return numbers >= words ? "mixed" : "text";
    }
    if (tally.cells((tag) => needsOtherMark(decimal.mark, tag)) > 0) return "other-decimal";
    if (tally.cells(oddUnits(raw, tally)) > 0) return "mixed-units";
    if (signs?.mergesCodes) return "merged-codes";
  }
  return decimal.leavesInDoubt(tally) ? "ambiguous-decimal" : "number";
}
