// The design of `ar1` and `spatial` terms: an effect for each time or place of each series.
import { LIMITS } from "../../base/limits.js";
import { grouped } from "../../base/wording.js";
import type { Structure } from "../../input/formula/structures.js";
import type { RandomTerm } from "../../input/formula/terms.js";
import { formulaError, type Source } from "../../input/formula/tokens.js";
import type { Positions, RandomDesign } from "../engine/problem.js";
import type { Binding } from "./binding.js";
import { INTERCEPT } from "./design.js";
import { finiteValues } from "./evaluate.js";
import type { Frame } from "./frame.js";
import { placesOf } from "./places.js";
import { groupsOf, inCodesOf } from "./random-groups.js";
import { clockOf, stepAmong, timesBy } from "./random-times.js";
import type { RandomNames, StructureNames } from "./types.js";
import { combined, type Groups, ranked } from "./values/groups.js";
import type { Written } from "./written.js";

/** The effects of some rows, and by effect where it lies. */
interface Located extends Groups {
  axes: Float64Array[];
  series: Int32Array;
  seriesCount: number;
}

/** By row: where it lies, and the rows that lie there too. */
type Locate = (frame: Frame) => { axes: Float64Array[]; spots: Groups };

/** The effects ascend by series, then by time or place. Those that the rows fitted lack come after theirs. */
function located(frame: Frame, locate: Locate, variables: Written[], fitted?: Located): Located {
  const { axes, spots } = locate(frame);
  const series = variables.length > 0 ? groupsOf(frame, variables) : undefined;
  const own = series ? combined(series, spots) : spots;
  const { codes, levels } = fitted ? inCodesOf(fitted, own) : own;
  const byEffect = <Values extends Float64Array | Int32Array>(
    into: Values,
    byRow?: Values,
    known?: Values,
  ) => {
    for (let i = 0; byRow && i < codes.length; i++) into[codes[i]] = byRow[i];
    if (known) into.set(known);
    return into;
  };
  return {
    codes,
    levels,
    axes: axes.map((axis, k) =>
      byEffect<Float64Array>(new Float64Array(levels.length), axis, fitted?.axes[k]),
    ),
    series: byEffect<Int32Array>(new Int32Array(levels.length), series?.codes, fitted?.series),
    seriesCount: series?.levels.length ?? 1,
  };
}

/** Positions that agree to this many digits of the largest differ only by rounding. */
const POSITION_DIGITS = 13;

function rounding(fitted: Float64Array): (value: number) => number {
  const largest = fitted.reduce((most, value) => Math.max(most, Math.abs(value)), 1e-200);
  const scale = 10 ** (POSITION_DIGITS - 1 - Math.floor(Math.log10(largest)));
  return (value) => (Number.isInteger(value) ? value : Math.round(value * scale) / scale);
}

function inTime(binding: Binding, [time]: Written[]) {
  const clock = clockOf(binding, time);
  const rounded = rounding(timesBy(clock, binding.frame.fitted, time));
  const locate: Locate = (frame) => {
    const times = timesBy(clock, frame, time).map(rounded);
    const { codes, levels } = ranked(times, () => "");
    const nameOf = clock.names(frame);
    for (let i = 0; i < codes.length; i++) levels[codes[i]] ||= nameOf(i);
    return { axes: [times], spots: { codes, levels } };
  };
  return { locate, unit: clock.unit, note: clock.note };
}

function inSpace(binding: Binding, coordinates: Written[]) {
  const { isOnGlobe, note } = placesOf(binding.frame, coordinates);
  const rounded = coordinates.map((written) => rounding(finiteValues(binding.frame.fitted, written)));
  const locate: Locate = (frame) => ({
    axes: placesOf(frame, coordinates).axes,
    spots: coordinates
      .map((written, k) => ranked(finiteValues(frame, written).map(rounded[k]), String))
      .reduce(combined),
  });
  return { locate, unit: isOnGlobe ? ("km" as const) : null, note };
}

function gapsOf({ axes: [times], series }: Located): number[] {
  const gaps: number[] = [];
  for (let k = 1; k < times.length; k++) if (series[k] === series[k - 1]) gaps.push(times[k] - times[k - 1]);
  return gaps;
}

export function structuredPartOf(
  binding: Binding,
  { label, group, at }: RandomTerm,
  { kind, axes }: Structure,
  source: Source,
): { design: RandomDesign; names: RandomNames } {
  const { frame } = binding;
  const { locate, unit, note } = (kind === "ar1" ? inTime : inSpace)(binding, axes);
  if (note) binding.notes.push(note);
  const fitted = located(binding.frame.fitted, locate, group);
  const all = frame.origin.fitted ? located(frame, locate, group, fitted) : fitted;

  if (fitted.levels.length === fitted.seriesCount) {
    const one = `one ${kind === "ar1" ? "time" : "place"} ${group.length > 0 ? "in each group" : "in the rows used"}`;
    throw formulaError(
      source,
      at,
      `${label} has only ${one}, so it has no correlation to estimate. Take the term out.`,
    );
  }
  const most = Math.max(fitted.levels.length, all.levels.length - fitted.levels.length);
  if (kind === "spatial" && most > LIMITS.places) {
    const coarser = axes.map((axis) => `round(${axis.label} / size)`).join(", ");
    const problem = `${label} has ${grouped(most)} places, and the limit is ${grouped(LIMITS.places)}. Put near places together in cells of some size, as in spatial(${coarser}).`;
    throw formulaError(source, at, problem, "limit");
  }

  const { step, hasWholeSteps } =
    kind === "ar1" ? stepAmong(gapsOf(fitted)) : { step: 1, hasWholeSteps: false };
  const positions: Positions = {
    axes: all.axes.map((axis) => axis.map((value) => value / step)),
    series: all.series,
    seriesCount: all.seriesCount,
    fitted: fitted.levels.length,
    hasWholeSteps,
  };
  const series = group.map((variable) => variable.label).join(":") || null;
  const structure = {
    kind,
    axes: axes.map((axis) => axis.label),
    series,
    unit,
    step,
    hasWholeSteps,
  } satisfies StructureNames;
  const { codes, levels } = all;
  return {
    design: {
      name: label,
      groups: levels.length,
      codes,
      columns: [new Float64Array(frame.size).fill(1)],
      positions,
    },
    names: { group: label, terms: [INTERCEPT], columns: [[]], levels, structure },
  };
}
