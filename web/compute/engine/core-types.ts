// What cpp/bindings exposes. NaN stands for a value that does not exist.
import type { Kernel } from "../../contract/analysis/types.js";
import type { PartName } from "../../contract/families.js";
import type { Coefficient, Fit } from "../../contract/result/types.js";
import type { Arrays, CoreCurve, CoreShape, Numbers } from "./curve-types.js";
import type { DirectedCore } from "./directed-types.js";
import type { EffectsCore, Units } from "./effects-types.js";
import type { Handle, ModelHandle } from "./handles.js";
import type { Problem } from "./problem.js";

export type { CoreCurve, CoreShape, ModelHandle };

export interface CoreFit {
  status: Fit["status"];
  iterations: number;
  df: number;
  logLik: number;
  /** The rows below the likelihood floor; without one, those whose outcome the model rules out. */
  outlyingRows: number[];
  /** Part by part, in the family's order. */
  coefficients: {
    estimate: number;
    se: number;
    pValue: number;
    withheld: NonNullable<Coefficient["withheld"]> | "";
  }[];
  vanishedParts: PartName[];
  random: CoreRandomTerm[];
  edge: "none" | "zero-mean" | "collapsed" | "extreme" | "partly-vanished";
}

export interface CoreRandomTerm {
  /** Column by column. */
  covariance: Float64Array;
  singular: boolean;
}

export type CoreGroupEffects = Arrays<"effect" | "sd">;

/** cpp/checks/faults/faults.hpp describes the fields. */
export interface CoreFaults {
  /** `row` counts among the problem's rows. */
  outliers: { rows: Numbers<"row" | "mean">[]; restDispersion: number } | null;
  ceiling: Numbers<"value" | "observed" | "expected" | "next"> | null;
  zerosOverSpread: number;
  samplingWeights: boolean;
  freeFigures: number;
}

export type CoreDistance = Numbers<"value" | "from" | "to" | "length">;
export type CoreCounts = { cells: Numbers<"from" | "to" | "observed" | "expected">[] } & Numbers<
  | "chiSquare"
  | "rows"
  | "observed"
  | "expected"
  | "variance"
  | "observedZeros"
  | "expectedZeros"
  | "dispersionRatio"
  | "pearsonSquares"
>;
/** `deviance` is empty for a family with no saturated model. */
type ResidualKind = "coxSnell" | "pearson" | "deviance" | "randomizedQuantile";
export type CorePlots = Arrays<"p" | ResidualKind>;
export type CoreResiduals = Arrays<"fitted" | ResidualKind | "dpit" | "dpitNormal">;
/** The test's stretch of s; a value for each of `statistics()`. */
export type CoreStatistics = Numbers<"from" | "to"> & Arrays<"values">;

export type CoreScores = Numbers<"logScore" | "certainRows" | "brier" | "auc"> &
  Record<"intercept" | "slope", Numbers<"value" | "se">>;

export type CoreBands = Arrays<"lower" | "upper"> & Numbers<"failed">;
export type CoreBootstrap = { bands: CoreBands } & Numbers<"l2Se" | "sharedL2Se">;
export type CoreTest = { bands: CoreBands } & Numbers<"pValue" | "resolution" | "pValueSe"> &
  Arrays<"pValues">;

export type ReplicateSettings = { seed: number; kernel: Kernel; bandwidth: number; s: Float64Array } & (
  | { kind: "test"; from: number; to: number }
  | { kind: "bootstrap"; clusters?: Int32Array }
);

export interface Core extends DirectedCore, EffectsCore {
  /** Copies a column into the core, where `{ staged: n }` then stands for the nth. */
  stage(column: Float64Array | Int32Array): void;
  /** From now on a staged column is moved to its reader, not copied, and so can be read only once. */
  takeStaged(): void;
  clearStaged(): void;
  /** The build writes this to web/contract/generated. */
  registry(): unknown[];
  /** Fits the model. The caller deletes the handle. */
  open(problem: Problem): ModelHandle;
  fit(model: ModelHandle): CoreFit;
  /** Term by term, then column by column. */
  groupEffects(model: ModelHandle): CoreGroupEffects[];
  /** NaN when there is nothing to cross-validate. */
  bandwidth(model: ModelHandle, kernel: Kernel): number;
  bandwidthScores(model: ModelHandle, kernel: Kernel): Arrays<"h" | "score">;
  curve(model: ModelHandle, kernel: Kernel, h: number, s: ArrayLike<number> | undefined): CoreCurve;
  /** Over the cells where neither array is NaN. */
  distance(cells: Float64Array, within: Float64Array | undefined): CoreDistance;
  counts(model: ModelHandle): CoreCounts;
  faults(model: ModelHandle): CoreFaults;
  /** Of each of the problem's rows. */
  logProbabilities(model: ModelHandle): Float64Array;
  /** Of a given or supplied model. `robust` has the units of robust errors. */
  scores(model: ModelHandle, robust: Units | undefined): CoreScores;
  pp(model: ModelHandle, seed: number): CorePlots;
  /** All that a model's residuals need. It may outlive the model, whose designs then make room for them. */
  residualRows(model: ModelHandle): Handle;
  residuals(rows: Handle, seed: number): CoreResiduals;
  ordered(model: ModelHandle, keys: Float64Array): Arrays<"fitted" | "observed">;
  statistics(): { name: string; combined: boolean }[];
  observedStatistics(model: ModelHandle): CoreStatistics;
  /** Flat records, which only the two summaries read. */
  replicates(model: ModelHandle, settings: ReplicateSettings, first: number, count: number): Float64Array;
  bootstrapSummary(records: Float64Array, points: number, sharedCells: Float64Array): CoreBootstrap;
  testSummary(observed: Float64Array, records: Float64Array, points: number): CoreTest;
}
