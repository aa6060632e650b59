import { QerdfError } from "../../base/errors.js";
import { LIMITS } from "../../base/limits.js";
import { suggestion } from "../../base/suggest.js";
import { grouped, listed, quoted } from "../../base/wording.js";
import { formatExpression, formatNumber } from "../../input/formula/format.js";
import { type Expression, isComparison, unwrapped } from "../../input/formula/syntax.js";
import { bareColumn, finiteValues, placeOf, type Written } from "./evaluate.js";
import type { Frame } from "./frame.js";

/** Each row's category, in no chosen order yet. */
export interface Categories {
  codes: Int32Array;
  /** By code; some may belong to no row. */
  names: string[];
  /** The codes that occur, in the default order of their names. */
  used: number[];
  /** The codes of a text column's levels that occur only in rows left out. */
  unused: number[];
}

export interface Factor {
  codes: Int32Array;
  /** Each code's index in `levels`. */
  ranks: Int32Array;
  levels: string[];
  /** Levels that were listed, or are in the column, but belong to no row used. */
  dropped: string[];
}

/** The levels that the user put first, and the analysis key that lists them. */
export interface ListedLevels {
  levels: (string | number)[];
  field: string;
}

const MOST_LEVELS = LIMITS.designColumns + 1;
const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

export function isNumeral(level: string): boolean {
  return NUMBER.test(level);
}

/** The expression inside any `factor()`, `I()` and brackets. */
export function factorArgument(expression: Expression): Expression {
  const inner = unwrapped(expression);
  return inner.kind === "call" && inner.name.endsWith("factor") ? factorArgument(inner.args[0]) : inner;
}

export function isCategorical(frame: Frame, expression: Expression): boolean {
  const inner = unwrapped(expression);
  return factorArgument(inner) !== inner || isComparison(inner) || bareColumn(frame, inner)?.type === "text";
}

let collator: Intl.Collator | undefined;

/** Numbers first, as numbers; then words, without regard to case and the same in every locale. */
export function compareLevels(a: string, b: string): number {
  if (isNumeral(a) !== isNumeral(b)) return isNumeral(a) ? -1 : 1;
  collator ??= new Intl.Collator("en");
  return (isNumeral(a) && Number(a) - Number(b)) || collator.compare(a, b) || (a < b ? -1 : 1);
}

function tooManyLevels(written: Written): QerdfError {
  const message = `${formatExpression(written.expression)} has more than ${grouped(MOST_LEVELS)} different values, too many for the levels of a model. Is it an identifier, or a measurement?`;
  return new QerdfError("limit", message, placeOf(written));
}

function fromCodes(codes: Int32Array, names: string[], written: Written): Categories {
  const seen = new Uint8Array(names.length);
  for (let i = 0; i < codes.length; i++) seen[codes[i]] = 1;
  const used: number[] = [];
  const unused: number[] = [];
  for (let code = 0; code < seen.length; code++) (seen[code] ? used : unused).push(code);
  if (used.length > MOST_LEVELS) throw tooManyLevels(written);
  return { codes, names, used: used.sort((a, b) => compareLevels(names[a], names[b])), unused };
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
    if (code < 0) {
      code = distinct.push(value) - 1;
      if (code >= MOST_LEVELS) return undefined;
      if (slot === value) small[slot] = code;
      else others.set(value, code);
    }
    codes[i] = code;
  }
  return distinct;
}

function fromValues(values: Float64Array, isLogical: boolean, written: Written): Categories {
  const codes = new Int32Array(values.length);
  const distinct = encode(values, codes);
  if (!distinct) throw tooManyLevels(written);
  // R reads a column of whole numbers as integers, which it never prints in scientific notation.
  const format = distinct.every(Number.isSafeInteger) ? String : formatNumber;
  const names = distinct.map((value) => (isLogical ? (value ? "TRUE" : "FALSE") : format(value)));
  // Values that agree to 15 digits have one name, and so are one level.
  const merged = names.map((name) => names.indexOf(name));
  const used = merged.filter((first, code) => first === code).sort((a, b) => distinct[a] - distinct[b]);
  if (used.length < names.length) for (let i = 0; i < codes.length; i++) codes[i] = merged[codes[i]];
  return { codes, names, used, unused: [] };
}

/** The categories of a text column, or the distinct values of any other expression. */
export function categoriesOf(frame: Frame, written: Written): Categories {
  const expression = factorArgument(written.expression);
  return frame.once(`categories ${formatExpression(expression)}`, () => {
    const column = bareColumn(frame, expression);
    if (column?.type === "text") return fromCodes(frame.codes(column), column.levels, written);
    return fromValues(finiteValues(frame, { ...written, expression }), isComparison(expression), written);
  });
}

/** The code of each listed level, or -1 where the column has no such level. */
export function listedCodes({ names, used }: Categories, { levels, field }: ListedLevels): number[] {
  const refuse = (message: string) => new QerdfError("bad-analysis", message, { field });
  if (levels.length > MOST_LEVELS) throw refuse(`${field} lists more than ${grouped(MOST_LEVELS)} levels.`);
  const keyOf = (name: string) => (isNumeral(name) ? Number(name) : name.normalize());
  const exact = new Map(names.map((name, code) => [name, code]));
  const loose = new Map(names.map((name, code) => [keyOf(name), code]));
  const wanted = levels.map(String);
  const codes = wanted.map((name) => exact.get(name) ?? loose.get(keyOf(name)) ?? -1);
  const twice = wanted.find((name, i) => (codes[i] < 0 ? wanted.indexOf(name) : codes.indexOf(codes[i])) < i);
  if (twice !== undefined) throw refuse(`${field} lists ${quoted(twice)} twice.`);
  // A list of the whole scale may hold a level that these data lack. In a shorter list, it is a slip.
  const unlisted = used.filter((code) => !codes.includes(code)).map((code) => names[code]);
  if (codes.includes(-1) && unlisted.length > 0) {
    const unknown = wanted[codes.indexOf(-1)];
    throw refuse(`${field} lists ${quoted(unknown)}, which no row has.${suggestion(unknown, unlisted)}`);
  }
  return codes;
}

/** Orders the levels: the listed ones first. Those of no row are dropped, unless listed and `keepListed`. */
export function toFactor(
  categories: Categories,
  first: ListedLevels | undefined,
  keepListed: boolean,
): Factor {
  const { codes, names, used, unused } = categories;
  const firstCodes = first ? listedCodes(categories, first) : [];
  const ranks = new Int32Array(names.length).fill(-1);
  const levels: string[] = [];
  const dropped: string[] = [];
  for (const [i, code] of firstCodes.entries()) {
    const name = code < 0 ? String(first?.levels[i]) : names[code];
    if (used.includes(code)) ranks[code] = levels.length;
    (keepListed || used.includes(code) ? levels : dropped).push(name);
  }
  for (const code of used) if (ranks[code] < 0) ranks[code] = levels.push(names[code]) - 1;
  for (const code of unused) if (!firstCodes.includes(code)) dropped.push(names[code]);
  return { codes, ranks, levels, dropped };
}

export function levelList(levels: readonly string[]): string {
  return listed(levels.map(quoted));
}
