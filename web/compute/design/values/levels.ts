import { QerdfError } from "../../../base/errors.js";
import { LIMITS } from "../../../base/limits.js";
import { grouped } from "../../../base/wording.js";
import { formatExpression, formatNumber } from "../../../input/formula/format.js";
import { DAY_MS, dateText } from "../../../input/table/date-text.js";
import { placeOf, type Written } from "../written.js";
import { asNumbers, type Numbers, type Operand, recoded, type Texts } from "./value.js";

export const MOST_FACTOR_LEVELS = LIMITS.designColumns + 1;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

export function isNumeral(level: string): boolean {
  return NUMBER.test(level);
}

let collator: Intl.Collator | undefined;

/** Numbers first, as numbers; then words, without regard to case and the same in every locale. */
export function compareLevels(a: string, b: string): number {
  if (isNumeral(a) !== isNumeral(b)) return isNumeral(a) ? -1 : 1;
  collator ??= new Intl.Collator("en");
  return (isNumeral(a) && Number(a) - Number(b)) || collator.compare(a, b) || (a < b ? -1 : 1);
}

/** Labels of times, with `w2` before `w10`. */
export const inCountingOrder = (labels: string[]): string[] =>
  labels.toSorted(new Intl.Collator("en", { numeric: true }).compare);

/** The index of each wanted level among `names`, or -1. Failing its own spelling, 2 finds "2.0", and é any é. */
export function matchLevels(wanted: readonly string[], names: readonly string[]): number[] {
  const keyOf = (name: string) => (isNumeral(name) ? Number(name) : name.normalize());
  const exact = new Map(names.map((name, code) => [name, code]));
  const loose = new Map(names.map((name, code) => [keyOf(name), code]));
  return wanted.map((name) => exact.get(name) ?? loose.get(keyOf(name)) ?? -1);
}

export function tooManyLevels(written: Written): QerdfError {
  const message = `${formatExpression(written.expression)} has more than ${grouped(MOST_FACTOR_LEVELS)} different values, too many for the levels of a model. Is it an identifier, or a measurement?`;
  return new QerdfError("limit", message, placeOf(written));
}

/** Numbers the distinct values as they appear. Small whole numbers, the usual case, skip the hash table. */
function encode(values: Float64Array, codes: Int32Array): number[] | undefined {
  const distinct: number[] = [];
  const small = new Int32Array(4096).fill(-1);
  const others = new Map<number, number>();
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    const slot = value & 4095;
    let code = slot === value ? small[slot] : (others.get(value) ?? -1);
    if (code < 0 && Number.isFinite(value)) {
      code = distinct.push(value) - 1;
      if (code >= MOST_FACTOR_LEVELS) return undefined;
      if (slot === value) small[slot] = code;
      else others.set(value, code);
    }
    codes[i] = code;
  }
  return distinct;
}

function namesOf(distinct: number[], meaning: Numbers["meaning"]): string[] {
  if (meaning === "logical") return distinct.map((value) => (value ? "TRUE" : "FALSE"));
  if (meaning) return distinct.map((time) => dateText(time * (meaning === "date" ? DAY_MS : 1000)));
  // R reads a column of whole numbers as integers, which it never prints in scientific notation.
  return distinct.map(distinct.every(Number.isSafeInteger) ? String : formatNumber);
}

/** Text as it is, and numbers by their names, which then ascend. */
export function asTexts(operand: Operand): Texts {
  if (operand.value.kind === "texts") return operand.value;
  const { values, perRow, meaning } = asNumbers(operand);
  const codes = new Int32Array(values.length);
  const distinct = encode(values, codes);
  if (!distinct) throw tooManyLevels(operand);
  // Values that agree to 15 digits have one name, and so are one level.
  const names = [
    ...new Set(
      namesOf(
        [...distinct].sort((a, b) => a - b),
        meaning,
      ),
    ),
  ];
  const byCode = matchLevels(namesOf(distinct, meaning), names);
  return { kind: "texts", codes: recoded(codes, byCode), names, perRow };
}

/** The codes that occur: in a factor's own order, or else by `compareLevels`. */
export function usedCodes(texts: Texts, written: Written): number[] {
  const { codes, names, isFactor } = texts;
  const seen = new Uint8Array(names.length);
  let count = 0;
  // Mostly every level turns up among the first rows.
  for (let i = 0; i < codes.length && count < names.length; i++) {
    if (codes[i] < 0 || seen[codes[i]]) continue;
    seen[codes[i]] = 1;
    count += 1;
  }
  const used = [...names.keys()].filter((code) => seen[code]);
  if (used.length > MOST_FACTOR_LEVELS) throw tooManyLevels(written);
  return isFactor ? used : used.sort((a, b) => compareLevels(names[a], names[b]));
}

/** The rows as a factor with these levels. A row that has none of them is NA. */
export function withLevels(texts: Texts, levels: string[], labels = levels): Texts {
  const names = [...new Set(labels)];
  const byCode = new Int32Array(texts.names.length).fill(-1);
  for (const [k, code] of matchLevels(levels, texts.names).entries()) {
    if (code >= 0 && (byCode[code] < 0 || levels[k] === texts.names[code]))
      byCode[code] = names.indexOf(labels[k]);
  }
  return { ...texts, codes: recoded(texts.codes, byCode), names, isFactor: true };
}
