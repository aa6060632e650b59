import type { ErrorReport } from "../../base/errors.js";
import type { FileFormat, TableNote } from "../../input/table/types.js";
import type { Kernel } from "../analysis/types.js";
import type { FamilyName, LinkName, PartName } from "../families.js";
import type { STATISTICS } from "../generated/statistics.js";
import type { ActualExpected, Checks } from "./checks.js";
import type { Effect, TermTest } from "./effects.js";
import type { Mending } from "./mending.js";
import type { GroupEffects, RandomEffect } from "./random.js";
import type { Reading } from "./reading.js";
import type { Scores } from "./scores.js";

/** Numbers with `null` where a value does not exist. */
export type Series = (number | null)[];

export type NoteCode =
  | "rows-dropped"
  | "subset"
  | "dates"
  | "codes-as-numbers"
  | "successes-as-counts"
  | "aliased-terms"
  | "separation"
  | "boundary"
  | "not-converged"
  | "floored-rows"
  | "no-continuous-covariate"
  | "small-sample"
  | "few-groups"
  | "degrees"
  | "time-order"
  | "few-clusters"
  | "errors-not-robust"
  | "not-compared"
  | "rough-approximation"
  | "single-row-groups"
  | "hurdle-without-offset"
  | "wide-bandwidth"
  | "event-level"
  | "respelled"
  | "unused-levels"
  | "terms-from-these-rows"
  | "impossible-outcomes"
  | "default-bandwidth"
  | "not-refitted"
  | "not-known-held-out"
  | "saturated"
  | "sampling-weights"
  | "failed-replicates";

export interface Note {
  code: NoteCode;
  message: string;
}

/** exp(estimate), with its 95% Wald interval. */
export interface Ratio {
  kind: "rate" | "odds";
  value: number;
  lower: number;
  upper: number;
}

/** One variable of a coefficient's term, in the user's own names. */
export interface TermVariable {
  /** A column as it is spelt, or an expression such as `ns(age, 3)`. */
  name: string;
  /** A factor's level, or the number of a spline's column. `null` for a plain number. */
  level: string | null;
  /** The factor's level that the others are compared with, if this term has one. */
  reference: string | null;
}

export interface Coefficient {
  part: PartName;
  term: string;
  /** Absent for an intercept and for a threshold. */
  variables?: TermVariable[];
  /** For a nominal term: the threshold that it shifts, such as `Low|Medium`. */
  threshold?: string;
  estimate: number | null;
  se: number | null;
  z: number | null;
  pValue: number | null;
  /** Under a log or logit link, for a term that has a standard error and is no intercept. */
  ratio?: Ratio;
  /** Why figures are `null`. */
  withheld?: "aliased" | "separation" | "boundary" | "not-converged" | "given" | "clusters";
}

export interface Fit {
  status: "converged" | "boundary" | "separation" | "not-converged" | "given" | "supplied";
  /** The status in a sentence. */
  reason: string;
  iterations: number;
  /** Rows used, each counted by its frequency. */
  n: number;
  /** Parameters estimated here; `null`, like `aic` and `bic`, for a given or supplied model. */
  df: number | null;
  logLik: number | null;
  aic: number | null;
  bic: number | null;
  coefficients: Coefficient[];
  /** Only where the errors are robust: the sandwich over so many groups of `cluster`, or else rows. */
  errors?: { cluster: string | null; groups: number };
  /** Only in a model with random terms. */
  random?: RandomEffect[];
}

export interface Curve {
  s: number[];
  u: Series;
  expected: Series;
  sd: Series;
  /** 0 where the curve does not exist. */
  effectiveN: number[];
  /** The isotonic regression of `u`. */
  monotone: Series;
}

export interface Bandwidth {
  value: number;
  /** `default`: the grid points do not vary, so there is nothing to cross-validate. */
  method: "cv" | "given" | "default";
  kernel: Kernel;
  /** View `bandwidth-scores`. */
  scores?: { h: number[]; score: number[] };
}

export interface Distance {
  /** `null` when the curve exists nowhere in [0.1, 1]. */
  value: number | null;
  /** The ends of the stretch integrated over, and its length without gaps. */
  from: number | null;
  to: number | null;
  length: number;
}

export interface CountCell {
  /** "3", "4–7", "19+" or a level's name. */
  label: string;
  from: number;
  /** Inclusive; `null` for no upper end. */
  to: number | null;
  observed: number;
  expected: number;
}

export interface Replicated {
  /** Pointwise 2.5% and 97.5% points at `curve.s`. */
  lower: Series;
  upper: Series;
  /** Replicates run, with the failed ones. Fewer than asked for in a partial result. */
  replicates: number;
  failed: number;
  refitted: boolean;
}

export interface Bootstrap extends Replicated {
  l2Se: number | null;
}

interface Statistic<Combined extends boolean> {
  name: Extract<(typeof STATISTICS)[number], { combined: Combined }>["name"];
  value: number | null;
  pValue: number | null;
}

export interface Test extends Replicated {
  /** `null` when every replicate failed. */
  pValue: number | null;
  /** The smallest p-value that the replicates allow, and the p-value's Monte Carlo standard error. */
  resolution: number;
  pValueSe: number | null;
  /** Each of the combined statistics with its own p-value. */
  statistics: Statistic<true>[];
  /** The statistics that do not enter `pValue`. */
  reported: Statistic<false>[];
}

export interface ProbabilityPlots {
  /** The hypothesised probabilities; each series is the share of rows at or below them. */
  p: number[];
  coxSnell: number[];
  pearson: number[];
  /** `null` for a family with no saturated model. */
  deviance: number[] | null;
  randomizedQuantile: number[];
  seed: number;
}

/** One entry per row used, in the file's order. */
export interface Residuals {
  line: number[];
  /** Present when the model has a `frequency`. */
  frequency?: number[];
  /** Counts, successes, or categories from 0. */
  y: number[];
  fitted: number[];
  coxSnell: number[];
  pearson: Series;
  deviance: Series | null;
  randomizedQuantile: Series;
  /** DPIT residuals on the uniform scale, and on the normal one. */
  dpit: number[];
  dpitNormal: Series;
  /** The values of the analysis's `against` columns. */
  against: { column: string; values: (number | string | null)[] }[];
  seed: number;
}

export interface OrderedCurve {
  column: string;
  /** Cumulative shares, from 0 to 1, of the fitted mean and of the outcome; at most 501 points. */
  fitted: number[];
  observed: number[];
}

/** The QERDF within each level or band of a column, at the model's own bandwidth and points s. */
export interface CurvesByColumn {
  column: string;
  groups: { label: string; rows: number; curve: Curve; departure: number | null }[];
}

export interface ModelResult {
  label: string;
  family: FamilyName;
  link: LinkName;
  /** The formula, or `null` for a supplied model. */
  formula: string | null;
  outcome: string;
  /** The model is known not to have been fitted to the rows checked. */
  heldOut: boolean;
  /** Under a `holdout` it describes the rows fitted, and all else the rows held out. */
  fit: Fit;
  bandwidth: Bandwidth;
  curve: Curve;
  l2: Distance;
  /** `null` when the curve nowhere rests on 20 rows. */
  departure: number | null;
  chiSquare: { value: number | null; cells: CountCell[] };
  dispersion: {
    /** The squared Pearson residuals over the residual degrees of freedom, as in R; `null` for an ordinal outcome. */
    pearson: number | null;
    /** Summed squared residuals over summed variances, which the test uses. The largest means dominate it. */
    ratio: number | null;
    /** Of `ratio`: two-sided, from the test's replicates. */
    pValue: number | null;
  };
  /** Rows with outcome 0; `null` for a family that has none. */
  zeros: { observed: number; expected: number; pValue: number | null } | null;
  /** The mean outcome and the mean of the fitted means. */
  mean: { observed: number; expected: number };
  /** `null` for a model that was fitted here to the rows checked. */
  scores: Scores | null;
  bootstrap: Bootstrap | null;
  test: Test | null;
  /** View `sensitivity`: the curve at `curve.s`, with a third of the bandwidth and with three times it. */
  sensitivity?: { bandwidth: number; u: Series }[];
  /** View `pp`. */
  pp?: ProbabilityPlots;
  /** View `residuals`. */
  residuals?: Residuals;
  /** View `group-effects`: one per entry of `fit.random`. */
  groupEffects?: GroupEffects[];
  /** View `effects`: one for each column of the model, and for each interaction. */
  effects?: Effect[];
  /** View `term-tests`. */
  termTests?: TermTest[];
  /** One per column of `against`. */
  ordered?: OrderedCurve[];
  /** View `actual-expected`: one per column of `against`. */
  actualExpected?: ActualExpected[];
  /** View `curve-by-column`: one per column of `against`. */
  curvesByColumn?: CurvesByColumn[];
  /** `null` when they were not asked for, and in a partial result until they have run. */
  checks: Checks | null;
  /** Under `mend`, for a model that was fitted here; in a partial result, once its search has ended. */
  mending?: Mending;
  reading: Reading;
  notes: Note[];
}

export interface FailedModel {
  label: string;
  error: ErrorReport;
}

export interface ComparisonRow {
  /** Index into `Result.models`. */
  model: number;
  label: string;
  /** L2 on the stretch that all curves share, and its bootstrap error. */
  l2: number | null;
  l2Se: number | null;
  departure: number | null;
  /** The test's own p-value. */
  pValue: number | null;
  /** The verdict's, which also allows for the directed checks: `reading.pValue`. */
  verdictPValue: number | null;
  /** Each model pools its own cells, so these do not rank the models. */
  chiSquare: number | null;
  /** `null` where they cannot be ranked: a floored, given or supplied model, or another outcome. */
  aic: number | null;
  bic: number | null;
  /** `scores.logScore`. */
  logScore: number | null;
}

/** The model to prefer. Nothing else marks a winner: a distance can rest on a few rows. */
export interface Best {
  /** Index into `Result.models`. */
  model: number;
  by: "bic" | "log-score";
  /** The models that are too close to it to call. If there is one, no model has won. */
  closeRivals: number[];
  reason: string;
}

export interface Comparison {
  stretch: Omit<Distance, "value">;
  /** The models that gave a result, in the analysis's order. */
  rows: ComparisonRow[];
  /** `null` unless two models or more can be ranked. */
  best: Best | null;
}

export interface Result {
  models: (ModelResult | FailedModel)[];
  comparison: Comparison;
  data: {
    rows: number;
    rowsUsed: number;
    /** Under a `holdout`, those of the rows used that were checked and not fitted. */
    rowsHeldOut: number | null;
    format: FileFormat | null;
    notes: TableNote[];
  };
  seed: number;
}

export interface Progress {
  /** Replicates done and asked for, over all models. */
  done: number;
  total: number;
  /**
   * The share of the directed checks that is done: 1 if there are none. They run before the replicates, and have
   * reports of their own under `checks: true`.
   */
  checked: number;
  /** While a search runs: the model's index, its steps so far in words, and the share of the last model's test that is done. */
  mending?: { model: number; steps: string[]; tested: number };
  /** The result so far. The first report has every curve, and no replicate yet. */
  partial: Result;
}

export interface AssessOptions {
  /** Aborting stops the workers, and `assess` throws an error with the code `cancelled`. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  /** The most workers to use. Default: one per core, fewer for a large table. */
  workers?: number;
}
