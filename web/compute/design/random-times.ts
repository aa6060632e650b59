// The times of an `ar1` term: numbers, dates, or the levels of a factor.

import { QerdfError } from "../../base/errors.js";
import type { SerialStructure } from "../../contract/result/random.js";
import type { Note } from "../../contract/result/types.js";
import { formatExpression, formatNumber } from "../../input/formula/format.js";
import { factorArgument, isInFactor } from "../../input/formula/functions.js";
import { distinct } from "../../input/table/dates/calendar.js";
import type { Binding } from "./binding.js";
import { evaluate, finiteValues } from "./evaluate.js";
import { levelList } from "./factor.js";
import { Frame } from "./frame.js";
import { timelineOf, timesOf } from "./times.js";
import { calculate } from "./values/calculate.js";
import { dayText } from "./values/dates.js";
import { inCountingOrder, matchLevels } from "./values/levels.js";
import { countBelow } from "./values/sample.js";
import { lookedUp, type Texts } from "./values/value.js";
import { bareColumn, checkSound, lacking, type Written } from "./written.js";

/** How an expression gives times, in the rows fitted and in any others. */
export interface Clock {
  unit: SerialStructure["unit"];
  /** By row; NaN where the time is missing. */
  read(frame: Frame): Float64Array;
  /** The name of each row's time. Different times have different names. */
  names(frame: Frame): (row: number) => string;
  note?: Note;
}

const DATE_LIKE = /\d[-/. ]\w+[-/. ]\d/;

function numberClock(fitted: Frame, written: Written): Clock {
  const { value } = calculate(fitted, written);
  const isDate = value.kind === "numbers" && value.meaning === "date";
  finiteValues(fitted, written);
  return {
    unit: isDate ? "day" : null,
    read: (frame) => evaluate(frame, written),
    names(frame) {
      const times = evaluate(frame, written);
      return (row) => (Number.isInteger(times[row]) ? (isDate ? dayText : String) : formatNumber)(times[row]);
    },
  };
}

/** For a column that holds dates. Text that only looks like them is refused, not taken for labels. */
function calendarClock(fitted: Frame, { expression, source }: Written): Clock | undefined {
  const own = bareColumn(fitted, expression);
  if (!own) return undefined;
  const columnIn = (frame: Frame) => bareColumn(frame, expression) ?? own;
  const timeline = (frame: Frame) => timelineOf(frame, columnIn(frame), source.field ?? "");
  try {
    const { unit, show = dayText } = timeline(fitted);
    if (unit === "number") return undefined;
    return {
      unit,
      read: (frame) => timeline(frame).steps,
      names(frame) {
        const days = timesOf(frame, columnIn(frame), source.field ?? "");
        return (row) => show(days[row]);
      },
    };
  } catch (error) {
    const isLabels = own.type === "text" && !own.levels.some((level) => DATE_LIKE.test(level));
    if (error instanceof QerdfError && error.place.field !== "dates" && isLabels) return undefined;
    throw error;
  }
}

/** Labels in the order given, or else in that of their spelling. */
function labelClock(written: Written, { names }: Texts, given?: string[]): Clock {
  const spelled = inCountingOrder(names);
  const placed = new Set(given && matchLevels(given, spelled));
  const order = [...(given ?? []), ...spelled.filter((_, code) => !placed.has(code))];
  const label = formatExpression(written.expression);
  const read = (frame: Frame) => {
    const { value } = calculate(frame, written);
    const steps =
      value.kind === "texts"
        ? lookedUp(value.codes, matchLevels(value.names, order))
        : new Float64Array(frame.size).fill(-1);
    return steps.map((step) => (step < 0 ? Number.NaN : step));
  };
  const message = `The times of ${label} are taken to be one step apart, in the order ${levelList(order)}. For another order, write factor(${label}, levels = c(...)).`;
  return {
    unit: "level",
    read,
    names(frame) {
      const steps = read(frame);
      return (row) => order[steps[row]];
    },
    ...(!given && { note: { code: "time-order", message } }),
  };
}

/**
 * A factor's levels are those of the whole table, so that rows left out leave their gaps. A new time lies between
 * the levels around it, or beyond the last two at their pace.
 */
function inLevels(clock: Clock, { table }: Frame): Clock {
  const levels = distinct(clock.read(Frame.whole(table)));
  const stepOf = (time: number) => {
    const below = Math.max(0, Math.min(countBelow(levels, time), levels.length - 1) - 1);
    return below + (time - levels[below]) / (levels[below + 1] - levels[below] || 1);
  };
  return { ...clock, unit: "level", read: (frame) => clock.read(frame).map(stepOf) };
}

export function clockOf(binding: Binding, written: Written): Clock {
  const { fitted } = binding.frame;
  const inner = { ...written, expression: factorArgument(written.expression) };
  const { value } = calculate(fitted, inner);
  const asWritten = (clock: Clock) => (isInFactor(written.expression) ? inLevels(clock, fitted) : clock);
  if (value.kind !== "texts") return asWritten(calendarClock(fitted, inner) ?? numberClock(fitted, inner));
  const column = bareColumn(fitted, inner.expression);
  const given = value.isFactor
    ? value.names
    : column && binding.plan.model.levels?.[column.name]?.map(String);
  const calendar = given ? undefined : calendarClock(fitted, inner);
  if (calendar) return asWritten(calendar);
  if (column && !given) checkSound(column, inner);
  return labelClock(inner, value, given);
}

/** The time of every row. */
export function timesBy(clock: Clock, frame: Frame, written: Written): Float64Array {
  const times = clock.read(frame);
  if (times.every(Number.isFinite)) return times;
  throw lacking(frame, written, { what: "place in time", isBad: (i) => !Number.isFinite(times[i]) });
}

/** Gaps that agree to this many digits are the same, whatever rounding did to the times. */
const GAP_DIGITS = 7;
const WHOLE_GAP = 1e-5;

/** The commonest of these gaps, and the least of several such; their median if no two are alike. */
export function stepAmong(gaps: number[]): { step: number; hasWholeSteps: boolean } {
  const counts = new Map<number, number>();
  for (const gap of gaps) counts.set(gap, (counts.get(gap) ?? 0) + 1);
  const rounded = new Map<number, number>();
  for (const [gap, count] of counts) {
    const key = Number(gap.toPrecision(GAP_DIGITS));
    rounded.set(key, (rounded.get(key) ?? 0) + count);
  }
  const ascending = [...rounded].sort(([a], [b]) => a - b);
  const commonest = ascending.reduce((best, next) => (next[1] > best[1] ? next : best));
  const [step] = commonest[1] > 1 ? commonest : ascending[(ascending.length - 1) >> 1];
  const isWhole = (steps: number) => Math.abs(steps - Math.round(steps)) < WHOLE_GAP * steps;
  return { step, hasWholeSteps: ascending.every(([gap]) => isWhole(gap / step)) };
}
