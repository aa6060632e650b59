import { QerdfError } from "../../../base/errors.js";
import { quoted } from "../../../base/wording.js";
import { formatExpression } from "../../../input/formula/format.js";
import { formulaError } from "../../../input/formula/tokens.js";
import { isDateText } from "../../../input/table/dates/detect.js";
import type { Way } from "../../../input/table/dates/reading.js";
import type { Frame } from "../frame.js";
import { placeOf, type Written } from "../written.js";

/** NaN stands for R's NA. The array may be the table's own, so it must not be written to. */
export interface Numbers {
  kind: "numbers";
  values: Float64Array;
  /** One for each row of the frame. Otherwise one value, or a list such as `c(1, 2)`. */
  perRow: boolean;
  /** What the numbers stand for: FALSE and TRUE, days since 1970, or seconds since then. */
  meaning?: "logical" | "date" | "time";
  /** How the dates were written. */
  way?: Way;
}

export interface Texts {
  kind: "texts";
  /** Indices into `names`, or -1 for NA. */
  codes: Int32Array;
  names: string[];
  perRow: boolean;
  /** The names are a factor's levels, in their order. */
  isFactor?: boolean;
  /** What to do about a row that has no level. */
  hint?: string;
}

/** A term of several columns. */
export interface Columns {
  kind: "columns";
  width: number;
  /** Computed on demand, so that a formula that is too wide is refused at once. */
  columns(): Float64Array[];
  /** What each adds to the term's name. Default: its number, from 1. */
  suffixes?: string[];
  perRow: true;
}

export type Value = Numbers | Texts | Columns;

export function constant(values: ArrayLike<number>, meaning?: Numbers["meaning"]): Numbers {
  return { kind: "numbers", values: Float64Array.from(values), perRow: false, meaning };
}

export function words(list: string[]): Texts {
  const names = [...new Set(list)];
  return { kind: "texts", codes: Int32Array.from(list, (word) => names.indexOf(word)), names, perRow: false };
}

/** As in R, a lone column is named without a number. */
export function termColumns(columns: Float64Array[], suffixes?: string[]): Value {
  if (columns.length === 1) return { kind: "numbers", values: columns[0], perRow: true };
  return { kind: "columns", width: columns.length, columns: () => columns, suffixes, perRow: true };
}

export function deferredColumns(width: number, compute: () => Float64Array[]): Value {
  if (width === 1) return termColumns(compute());
  let known: Float64Array[] | undefined;
  return { kind: "columns", width, columns: () => (known ??= compute()), perRow: true };
}

/** Each code's entry of `byCode`. */
export function lookedUp(codes: Int32Array, byCode: ArrayLike<number>): Float64Array {
  const out = new Float64Array(codes.length);
  for (let i = 0; i < out.length; i++) out[i] = codes[i] < 0 ? NaN : byCode[codes[i]];
  return out;
}

/** Each row's number, from its level. */
export const byLevel = (
  { codes, names }: Texts,
  numberOf: (name: string, code: number) => number,
): Float64Array => lookedUp(codes, names.map(numberOf));

export function recoded(codes: Int32Array, byCode: ArrayLike<number>): Int32Array {
  const out = new Int32Array(codes.length);
  for (let i = 0; i < out.length; i++) out[i] = codes[i] < 0 ? -1 : byCode[codes[i]];
  return out;
}

export function isLogical(value: Value): boolean {
  if (value.kind !== "texts") return value.kind === "numbers" && value.meaning === "logical";
  return !value.isFactor && value.perRow && value.names.every((name) => name === "TRUE" || name === "FALSE");
}

/** A value, with the expression that gave it and the rows that it is for: all that a message needs. */
export interface Operand extends Written {
  frame: Frame;
  value: Value;
}

export function refusal({ source, expression }: Written, problem: string): QerdfError {
  return formulaError(source, expression.at, problem);
}

function notNumbers(operand: Operand, { codes, names, perRow, isFactor }: Texts): QerdfError {
  if (isFactor) return refusal(operand, "a number is needed here, not a factor.");
  if (!perRow) {
    return refusal(operand, "a number is needed here, not quoted text. A column's name goes in backticks.");
  }
  const isWord = names.map((name) => !Number.isFinite(Number(name)));
  const first = codes.findIndex((code) => isWord[code]);
  const label = formatExpression(operand.expression);
  const needs = `${label} must hold numbers here, but`;
  if (first < 0) return new QerdfError("bad-value", `${needs} it was read as text.`, placeOf(operand));
  const cell = names[codes[first]];
  const hint = isDateText(cell)
    ? ` For its days, write as.Date(${label}). A date to compare it with goes in quotes.`
    : "";
  return operand.frame.badRows(
    (i) => i === first,
    (_, line) => `${needs} it is ${quoted(cell)} on ${line}.${hint}`,
    placeOf(operand),
  );
}

/** A column of TRUE and FALSE is 1 and 0. Any other text is refused. */
export function asNumbers(operand: Operand): Numbers {
  const { value } = operand;
  if (value.kind === "numbers") return value;
  if (value.kind === "columns") {
    const label = formatExpression(operand.expression);
    throw refusal(
      operand,
      `${label} has several columns, so it can only be a term, or part of an interaction.`,
    );
  }
  if (!isLogical(value)) throw notNumbers(operand, value);
  const values = byLevel(value, (name) => Number(name === "TRUE"));
  return { kind: "numbers", values, perRow: true, meaning: "logical" };
}

function lengthOf(value: Value): number {
  return (value.kind === "columns" ? value.columns()[0] : value.kind === "texts" ? value.codes : value.values)
    .length;
}

/** How many values come of combining these one by one. R would repeat a short list, which is never meant. */
export function shapeOf(operands: Operand[]): { size: number; perRow: boolean } {
  const perRow = operands.some(({ value }) => value.perRow);
  const size = perRow ? operands[0].frame.size : Math.max(...operands.map(({ value }) => lengthOf(value)));
  for (const operand of operands) checkLength(operand, perRow ? 1 : size);
  return { size, perRow };
}

/** Refuses a list, unless it has one value or `allowed` values. */
export function checkLength(operand: Operand, allowed = 1): void {
  const length = lengthOf(operand.value);
  if (operand.value.perRow || length === 1 || length === allowed) return;
  const label = formatExpression(operand.expression);
  throw refusal(
    operand,
    `${label} is a list of ${length} values, where one is needed. To ask whether x is among them, write I(x %in% ${label}).`,
  );
}

/** The operand's numbers, with a single one repeated. */
export function spread(operand: Operand, size: number): Float64Array {
  const { values } = asNumbers(operand);
  return values.length === size ? values : new Float64Array(size).fill(values[0]);
}
