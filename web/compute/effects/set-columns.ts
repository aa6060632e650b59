// The columns that a model has effects of, and the values that each can be set to.

import { RANGE_MARGIN } from "../../base/thresholds/effects.js";
import type { ColumnValue, Effect } from "../../contract/result/effects.js";
import { type DateClass, isDating, isSummary } from "../../input/formula/functions.js";
import { parseExpression } from "../../input/formula/parse.js";
import { callsIn, nodesIn, unwrapped, type Variable } from "../../input/formula/syntax.js";
import { DAY_MS, dateText } from "../../input/table/date-text.js";
import type { Column, Table } from "../../input/table/types.js";
import type { Binding } from "../design/binding.js";
import { evaluate } from "../design/evaluate.js";
import { isCategorical } from "../design/factor.js";
import type { Frame } from "../design/frame.js";
import { keyed, type PartPlan } from "../design/plan.js";
import { plainDatesOf, timelineOf } from "../design/times.js";
import { Sample } from "../design/values/sample.js";
import { mentionsIn, type Written } from "../design/written.js";

const MS_PER_UNIT = { "as.Date": DAY_MS, "as.POSIXct": 1000 };

/** A curve has so many even steps, and these quantiles. It leaves out the extreme hundredth at each end. */
const CURVE_STEPS = { plain: 24, coarse: 12, periodic: 240 };
const CURVE_QUANTILES = [0.01, 0.1, 0.25, 0.5, 0.75, 0.9, 0.99];

/** A value that a column is set to. */
export interface SetValue {
  at: ColumnValue;
  /** What orders the values: a number itself, a time in milliseconds, or a level's place. */
  position: number;
  /** The column, with this one row. */
  cell: Column;
}

export interface SetColumn {
  column: Column;
  scale: Effect["scale"];
  /** What is compared by default: all levels, the first being the base, or a number's two quartiles. */
  compared: SetValue[];
  /** Where it is held, as the second column of an interaction. */
  held(): SetValue[];
  /** Empty for levels. */
  curve(isCoarse: boolean): SetValue[];
  /** The least and the greatest position. */
  range(): [number, number];
}

export function liesBeyond(value: number, [least, most]: [number, number]): boolean {
  return Math.max(least - value, value - most) > RANGE_MARGIN * (most - least);
}

export function rowsOfColumn(column: Column, rows: Uint32Array): Column {
  const pick = (codes: Int32Array) => Int32Array.from(rows, (row) => codes[row]);
  if (column.type === "text") return { ...column, codes: pick(column.codes) };
  const { values, spelt } = column;
  return {
    ...column,
    values: Float64Array.from(rows, (row) => values[row]),
    spelt: spelt && { ...spelt, codes: pick(spelt.codes) },
  };
}

/** These columns in a table that has all the names of `like`, so that its formulas read as they did. The others are empty. */
export function tableOf(
  like: Table,
  columns: Column[],
  rows: Pick<Table, "rowCount" | "lines" | "format">,
): Table {
  const { rowCount, lines, format } = rows;
  const empty = { type: "number" as const, values: new Float64Array(rowCount).fill(NaN), missing: rowCount };
  const all = like.columns.map(
    ({ name }) => columns.find((column) => column.name === name) ?? { ...empty, name },
  );
  return { columns: all, rowCount, lines, format, notes: [], dates: like.dates };
}

/** The columns with which a variable changes, when they are set. Summaries and groups' means stay as fitted. */
export function liveColumns({ table }: Frame, written: Written): Column[] {
  const fixed = callsIn(written.expression)
    .filter(({ name }) => name === "ave" || isSummary(name))
    .flatMap(nodesIn);
  return [
    ...new Set(
      mentionsIn(table, written).flatMap(([mention, column]) => (fixed.includes(mention) ? [] : column)),
    ),
  ];
}

/** Each term of each part, the mean first. */
export function writtenTerms({ plan }: Binding): Variable[][] {
  return [...new Set([plan.parts.get("mean") as PartPlan, ...plan.parts.values()])].flatMap(
    ({ terms }) => terms,
  );
}

/** The column's own values as levels: `f`, `factor(f)` or `relevel(factor(f), "b")`. */
function isPlainFactor(frame: Frame, written: Written): boolean {
  let inner = unwrapped(written.expression);
  while (inner.kind === "call" && /^(factor|as\.factor|relevel)$/.test(inner.name))
    inner = unwrapped(inner.args[0]);
  return inner.kind === "name" && isCategorical(frame, written);
}

function levelsOf(binding: Binding, column: Column, written: Written): SetColumn {
  const { codes, ranks, levels } = binding.factor(written);
  const firstRows = new Int32Array(levels.length).fill(-1);
  for (let i = codes.length - 1; i >= 0; i--) firstRows[ranks[codes[i]]] = binding.frame.rows[i];
  const compared = levels.flatMap((at, position) =>
    firstRows[position] < 0
      ? []
      : { at, position, cell: rowsOfColumn(column, Uint32Array.of(firstRows[position])) },
  );
  return {
    column,
    scale: "level",
    compared,
    held: () => compared,
    curve: () => [],
    range: () => [0, levels.length],
  };
}

/** In each of so many even steps, the value that lies nearest to its middle. A curve is thus only where rows are. */
function nearestToSteps(values: Float64Array, [from, to]: number[], steps: number): number[] {
  const nearest = new Float64Array(steps + 1).fill(NaN);
  const distances = new Float64Array(steps + 1).fill(1);
  const perUnit = steps / (to - from);
  for (let i = 0; i < values.length; i++) {
    if (values[i] < from || values[i] > to) continue;
    const place = (values[i] - from) * perUnit;
    const step = Math.round(place);
    const distance = Math.abs(place - step);
    if (distance < distances[step] || (distance === distances[step] && values[i] < nearest[step])) {
      distances[step] = distance;
      nearest[step] = values[i];
    }
  }
  return [...nearest].filter(Number.isFinite);
}

export function numberAt({ name }: Column, at: number): SetValue {
  return { at, position: at, cell: { type: "number", name, missing: 0, values: Float64Array.of(at) } };
}

const ascending = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

function numbersOf(
  { frame }: Binding,
  column: Column,
  uses: Written[],
  date?: Written & { expression: { name: DateClass } },
): SetColumn {
  const values = evaluate(frame, date ?? keyed(column.name, ""));
  const sample = new Sample(values, frame.weights);
  const quantiles = (shares: number[]) => ascending(shares.map((share) => sample.observedQuantile(share)));
  const unit = date ? MS_PER_UNIT[date.expression.name] : 1;
  const setTo = (value: number): SetValue => {
    if (!date) return numberAt(column, value);
    const own = rowsOfColumn(column, Uint32Array.of(frame.rows[values.indexOf(value)]));
    const cell =
      own.type === "text" ? { ...own, levels: [own.levels[own.codes[0]]], codes: Int32Array.of(0) } : own;
    return { at: dateText(value * unit), position: value * unit, cell };
  };
  const quartiles = quantiles([0.25, 0.75]);
  const compared = quartiles.length > 1 ? quartiles : ascending(sample.range());
  const isPeriodic = uses.some(({ expression }) =>
    callsIn(expression).some(({ name }) => /^(sin|cos)(pi)?$/.test(name)),
  );
  return {
    column,
    scale: date ? "date" : "number",
    compared: compared.map(setTo),
    held: () => ascending([...compared, ...quantiles([0.25, 0.5, 0.75])]).map(setTo),
    curve(isCoarse) {
      const marks = ascending([...compared, ...quantiles(CURVE_QUANTILES)]);
      const steps = CURVE_STEPS[isPeriodic ? "periodic" : isCoarse ? "coarse" : "plain"];
      return ascending([...marks, ...nearestToSteps(values, [marks[0], marks[marks.length - 1]], steps)]).map(
        setTo,
      );
    },
    range: () => sample.range().map((value) => value * unit) as [number, number],
  };
}

/** Throws a QerdfError for text with more values than a factor may have. */
export function setColumnOf(binding: Binding, column: Column): SetColumn {
  const { frame } = binding;
  const uses = writtenTerms(binding)
    .flat()
    .filter((written) => liveColumns(frame, written).includes(column));
  const factor = uses.find((written) => isPlainFactor(frame, written));
  if (factor) return levelsOf(binding, column, factor);
  const date = uses
    .flatMap(({ expression, source }) =>
      callsIn(expression)
        .filter(isDating)
        .map((call) => ({ expression: call, source })),
    )
    .find((call) => liveColumns(frame, call).includes(column));
  if (date || column.type === "number") return numbersOf(binding, column, uses, date);
  // Dates that the model only compares, as in `day > "2020-03-01"`.
  const term = plainDatesOf(frame, column) && parseExpression(timelineOf(frame, column, "").term);
  if (term && isDating(term))
    return numbersOf(binding, column, uses, { expression: term, source: { text: "" } });
  return levelsOf(binding, column, keyed(column.name, binding.plan.field));
}
