// What cpp/bindings/directed.cpp exposes. Arrays have one entry per row of the problem.
import type { Kernel } from "../../contract/analysis/types.js";
import type { PartName } from "../../contract/families.js";
import type { CoreCurve } from "./curve-types.js";
import type { ModelHandle } from "./handles.js";
import type { TermBlock } from "./problem.js";

export interface Significance {
  /** 0 where there is nothing to test. */
  df: number;
  /** On a chi-square's scale. NaN, like the p-values, where the test has no valid variance. */
  statistic: number;
  pValue: number;
  /** The p-value once the statistic allows for outcomes that vary more than the model says. */
  dispersedPValue: number;
}

/** Further columns for some of a model's parts. Those that the model already spans count for nothing. */
export type AddedColumns = Partial<Record<PartName, TermBlock[]>>;

export interface Bins {
  /** From 0; -1 for a row in no bin. */
  ofRow: Int32Array;
  count: number;
}

/** Sets of rows that might each have an effect of their own: groups, times or places. */
export interface Units extends Bins {
  /** What the effect multiplies in each row, for a slope. Default: 1. */
  values?: Float64Array;
  /** Whose predictor it would enter. Default: the mean's. */
  part?: PartName;
}

/** How the effects of units would resemble each other. */
export interface Nearness {
  /** As many for each unit in turn, the nearest first; -1 for none. The k-th has the weight `decay ^ k`. */
  neighbours: Int32Array;
  decay: number;
}

export interface UnitScores {
  /** By unit: the score for its effect. */
  scores: Float64Array;
  /** By pair asked for, allowing for all that was fitted. */
  covariances: Float64Array;
}

export type Measure =
  { kind: "mean"; exposure?: Float64Array } | { kind: "share"; outcome: number } | { kind: "spread" };

export type BinFigures = Record<"rows" | "observed" | "lower" | "upper" | "expected" | "remedy", number>;

export type ShiftOf = "mean" | "sd" | "chance";
/** The median and the 90% point, over rows, of the size of a relative change. */
export type Shift = Record<"typical" | "tenth", number>;

/** A fit's derivatives row by row, in the core's memory. The caller deletes it, before its model. */
export interface ScoresHandle {
  delete(): void;
}

export interface DirectedCore {
  rowScores(model: ModelHandle): ScoresHandle;
  scoreTest(scores: ScoresHandle, added: AddedColumns): Significance;
  clusterTest(scores: ScoresHandle, groups: Int32Array): Significance;
  /** Whether the units have effects, beyond those of the `groupings` that they lie within. */
  varianceTest(
    scores: ScoresHandle,
    units: Units,
    groupings: Int32Array[],
    nearness: Nearness | undefined,
  ): Significance;
  unitScores(scores: ScoresHandle, units: Units, first: Int32Array, second: Int32Array): UnitScores;
  /** `statistic` is twice what a larger model gains in log-likelihood. */
  ratioTest(scores: ScoresHandle, statistic: number, df: number): Significance;
  /** Without any offset or random effect. */
  meanPredictor(model: ModelHandle): Float64Array;
  fittedMeans(model: ModelHandle): Float64Array;
  actualExpected(model: ModelHandle, remedy: ModelHandle, bins: Bins, measure: Measure): BinFigures[];
  predictionShift(model: ModelHandle, remedy: ModelHandle, of: ShiftOf): Shift;
  curveWithin(
    model: ModelHandle,
    bins: Bins,
    bin: number,
    smoothing: { s: Float64Array; kernel: Kernel; bandwidth: number },
  ): Omit<CoreCurve, "cells" | "shape">;
}
