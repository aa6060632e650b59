import type { FamilyName, LinkName, PartName } from "../../contract/families.js";

/**
 * The design columns of one term. Under R's coding a row has at most one non-zero among them,
 * so a term costs one cell per row whatever its width. The intercept is `{ width: 1 }`.
 */
export interface TermBlock {
  width: number;
  /** The column of each row's non-zero, or -1 for none. Absent: column 0. */
  codes?: Int32Array;
  /** The value of each row's non-zero. Absent: 1. */
  values?: Float64Array;
}

/**
 * One linear predictor. An ordinal model's `threshold` part holds the intercept and the nominal terms,
 * and has a coefficient per column and threshold, thresholds running fastest; its `mean` has no intercept.
 */
export interface PartDesign {
  blocks: TermBlock[];
  offset?: Float64Array;
  /** Starting values, NaN where the user gave none; or, for a given model, all its coefficients. */
  coefficients?: Float64Array;
  /** Given models: the part is at the limit where it vanishes, such as an infinite theta. */
  vanished?: boolean;
}

/** Where each group of an `ar1` or `spatial` term lies. */
export interface Positions {
  /** One for times, in steps. Two for a plane, or three for a sphere about the origin. */
  axes: Float64Array[];
  /** Each group's series, from 0. Different series are independent. */
  series: Int32Array;
  seriesCount: number;
  /** So many groups come first, and belong to the rows fitted. */
  fitted: number;
  /** Whether all gaps are whole steps, so that their correlation may be negative. */
  hasWholeSteps: boolean;
}

/** A random term of the mean: each group has an effect per column, and these may be correlated. */
export interface RandomDesign {
  /** The grouping's, for messages. */
  name: string;
  groups: number;
  /** Each row's group, from 0. */
  codes: Int32Array;
  columns: Float64Array[];
  positions?: Positions;
  /**
   * Of the effects, column by column: a starting value beside the coefficients'; or a given model's own. With
   * `positions` there follows the correlation per step where that may be negative, and else the range.
   */
  covariance?: Float64Array;
}

/** One model and its rows, as the core takes them. Every value has been checked, and is finite. */
export interface Problem {
  family: FamilyName;
  link: LinkName;
  source: "fitted" | "given" | "supplied";
  /** Counts, successes, or categories from 0. */
  y: Float64Array;
  /** Binomial only, 1 or more. Absent: 1. */
  trials?: Float64Array;
  /** Whole numbers, 1 or more. Absent: 1. */
  frequency?: Float64Array;
  /** The number of categories of an ordinal outcome, or of supplied `probabilities`. */
  categories?: number;
  likelihoodFloor?: number;
  /** Fitted and given models: every part of the family. */
  parts?: Partial<Record<PartName, PartDesign>>;
  random?: RandomDesign[];
  /** A given model with random terms: the rows that it was fitted to, which tell of their groups' effects. */
  fittedRows?: Problem;
  /** Supplied models: every part of the family with its link undone ... */
  predictions?: Partial<Record<PartName, Float64Array>>;
  /** ... or one array per category, each row summing to 1. */
  probabilities?: Float64Array[];
}
