import { type ErrorPlace, QerdfError } from "../../base/errors.js";
import { listed, NAMED, quoted } from "../../base/wording.js";
import { formatExpression, quoteName } from "../../input/formula/format.js";
import {
  type Chain,
  type Expression,
  isComparison,
  type MathFunction,
  namesIn,
  type Operator,
  unwrapped,
} from "../../input/formula/syntax.js";
import { formulaError, type Source } from "../../input/formula/tokens.js";
import type { Column, TextColumn } from "../../input/table/types.js";
import { type Frame, findColumn } from "./frame.js";

/** An expression, with where it was written. */
export interface Written {
  expression: Expression;
  source: Source;
}

export function placeOf({ expression, source }: Written): ErrorPlace {
  const inner = unwrapped(expression);
  const place = { field: source.field, ...(source.text && { position: expression.at }) };
  return inner.kind === "name" ? { ...place, column: inner.name } : place;
}

/** The column that an expression is, if it is no more than that. */
export function bareColumn(frame: Frame, expression: Expression): Column | undefined {
  const inner = unwrapped(expression);
  return inner.kind === "name" ? findColumn(frame.table, inner.name, {}) : undefined;
}

// Each function has a loop of its own: one loop that called any of them would not be inlined.
function applyFunction(name: MathFunction, x: Float64Array): Float64Array {
  const n = x.length;
  const out = new Float64Array(n);
  if (name === "log") for (let i = 0; i < n; i++) out[i] = Math.log(x[i]);
  else if (name === "log1p") for (let i = 0; i < n; i++) out[i] = Math.log1p(x[i]);
  else if (name === "log2") for (let i = 0; i < n; i++) out[i] = Math.log2(x[i]);
  else if (name === "log10") for (let i = 0; i < n; i++) out[i] = Math.log10(x[i]);
  else if (name === "exp") for (let i = 0; i < n; i++) out[i] = Math.exp(x[i]);
  else if (name === "sqrt") for (let i = 0; i < n; i++) out[i] = Math.sqrt(x[i]);
  else for (let i = 0; i < n; i++) out[i] = Math.abs(x[i]);
  return out;
}

/** Overwrites `a`. A comparison gives 0 or 1, or NaN where either side is NaN. */
function applyOperator(operator: Operator, a: Float64Array, b: Float64Array): void {
  const n = a.length;
  if (operator === "+") for (let i = 0; i < n; i++) a[i] += b[i];
  else if (operator === "-") for (let i = 0; i < n; i++) a[i] -= b[i];
  else if (operator === "*") for (let i = 0; i < n; i++) a[i] *= b[i];
  else if (operator === "/") for (let i = 0; i < n; i++) a[i] /= b[i];
  else if (operator === "^") for (let i = 0; i < n; i++) a[i] = b[i] === 2 ? a[i] * a[i] : a[i] ** b[i];
  else {
    const below = Number(operator[0] === "<" || operator === "!=");
    const above = Number(operator[0] === ">" || operator === "!=");
    const equal = Number(operator[1] === "=" && operator !== "!=");
    for (let i = 0; i < n; i++)
      a[i] = a[i] < b[i] ? below : a[i] > b[i] ? above : a[i] === b[i] ? equal : NaN;
  }
}

function notNumbers(frame: Frame, column: TextColumn, written: Written): QerdfError {
  const codes = frame.codes(column);
  const isWord = column.levels.map((level) => !Number.isFinite(Number(level)));
  const first = codes.findIndex((code) => isWord[code]);
  const needs = `${quoteName(column.name)} must hold numbers here, but`;
  if (first < 0) return new QerdfError("bad-value", `${needs} it was read as text.`, placeOf(written));
  return frame.badRows(
    (i) => i === first,
    (i, line) => `${needs} it is ${quoted(column.levels[codes[i]])} on ${line}.`,
    placeOf(written),
  );
}

function indicator(codes: Int32Array, code: number, whenEqual: 0 | 1): Float64Array {
  const out = new Float64Array(codes.length);
  for (let i = 0; i < out.length; i++) out[i] = codes[i] === code ? whenEqual : 1 - whenEqual;
  return out;
}

/** `group == "a"`, in either order; undefined for a chain of another kind. */
function compareText(frame: Frame, { first, rest }: Chain, source: Source): Float64Array | undefined {
  const { operator, operand } = rest[0];
  const [text, other] = first.kind === "string" ? [first, operand] : [operand, first];
  const column = bareColumn(frame, other);
  if (text.kind !== "string" || column?.type !== "text" || !/^[=!]=/.test(operator)) return undefined;
  const code = column.levels.indexOf(text.value);
  if (code < 0) {
    const problem = `${quoteName(column.name)} is never ${quoted(text.value)}. It has ${listed(column.levels.slice(0, NAMED).map(quoted), column.levels.length)}.`;
    throw formulaError(source, text.at, problem);
  }
  return indicator(frame.codes(column), code, operator === "==" ? 1 : 0);
}

/** An expression's value in each row, finite or not. The array may be the table's own. */
export function evaluate(frame: Frame, { expression, source }: Written): Float64Array {
  const valuesOf = (inner: Expression) => evaluate(frame, { expression: inner, source });
  const misplaced = (problem: string) => formulaError(source, expression.at, problem);
  switch (expression.kind) {
    case "number":
      return new Float64Array(frame.size).fill(expression.value);
    case "string":
      throw misplaced("quoted text can only be compared with a text column. A name goes in backticks.");
    case "dot":
      throw misplaced("a . stands for all other columns, and cannot be calculated with.");
    case "random":
      throw misplaced("a random term can only be added to the terms, with +.");
    case "name": {
      const column = findColumn(frame.table, expression.name, {});
      if (column.type === "number") return frame.values(column);
      if (column.levels.every((level) => level === "TRUE" || level === "FALSE")) {
        return indicator(frame.codes(column), column.levels.indexOf("TRUE"), 1);
      }
      throw notNumbers(frame, column, { expression, source });
    }
    case "group":
      return valuesOf(expression.inner);
    case "sign": {
      const operand = valuesOf(expression.operand);
      if (expression.operator === "+") return operand;
      const negated = new Float64Array(frame.size);
      applyOperator("-", negated, operand);
      return negated;
    }
    case "chain": {
      if (expression.rest[0].operator === ":")
        throw misplaced("inside a function, a product is written with *.");
      const compared = isComparison(expression) && compareText(frame, expression, source);
      if (compared) return compared;
      const out = valuesOf(expression.first).slice();
      for (const { operator, operand } of expression.rest) applyOperator(operator, out, valuesOf(operand));
      return out;
    }
    case "call":
      switch (expression.name) {
        case "I":
          return valuesOf(expression.args[0]);
        case "cbind":
          throw misplaced("cbind() can only be the outcome of a binomial model.");
        case "offset":
          throw misplaced("an offset() can only be added to the terms, with +.");
        case "factor":
        case "as.factor":
          throw misplaced("a number is needed here, not a factor.");
        default:
          return applyFunction(expression.name, valuesOf(expression.args[0]));
      }
  }
}

export function allFinite(values: Float64Array): boolean {
  for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) return false;
  return true;
}

function notFinite(frame: Frame, written: Written, values: Float64Array): QerdfError {
  const label = formatExpression(written.expression);
  const names = [...new Set(namesIn(written.expression).map(({ name }) => name))];
  const explain = (i: number, line: string) => {
    const cells = names.slice(0, 8).flatMap((name) => {
      const column = findColumn(frame.table, name, {});
      return column.type === "number" ? `${quoteName(name)} is ${frame.values(column)[i]}` : [];
    });
    return `${label} has no finite value on ${line}${cells.length > 0 ? `, where ${listed(cells)}` : ""}.`;
  };
  const place = { ...placeOf(written), ...(names.length === 1 && { column: names[0] }) };
  return frame.badRows((i) => !Number.isFinite(values[i]), explain, place);
}

/** An expression's value in each row, all finite. */
export function finiteValues(frame: Frame, written: Written): Float64Array {
  return frame.once(`finite ${formatExpression(written.expression)}`, () => {
    const values = evaluate(frame, written);
    if (!allFinite(values)) throw notFinite(frame, written, values);
    return values;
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

/** An expression's values as whole numbers from 0 to `most`. `noun` says what they are: "a count". */
export function wholeValues(frame: Frame, written: Written, noun: string, most: number): Float64Array {
  const raw = evaluate(frame, written);
  if (allWhole(raw, 0, most)) return raw;
  if (!allFinite(raw)) throw notFinite(frame, written, raw);
  const values = raw.map((x) => (Math.abs(x - Math.round(x)) <= WHOLE_TOLERANCE ? Math.round(x) + 0 : x));
  if (allWhole(values, 0, most)) return values;
  const tooLarge = allWhole(values, 0, Infinity);
  const rule = tooLarge ? `may be at most ${most.toExponential()}` : "must be a whole number, 0 or more";
  const error = frame.badRows(
    (i) => (tooLarge ? values[i] > most : values[i] < 0 || !Number.isInteger(values[i])),
    (i, line) => `${formatExpression(written.expression)} is ${values[i]} on ${line}, but ${noun} ${rule}.`,
    placeOf(written),
  );
  throw tooLarge ? new QerdfError("limit", error.message, error.place) : error;
}
