import type { PartName } from "../families.js";

/** A figure with its standard error and 95% interval. They are `null` where no valid error exists. */
export interface Estimate {
  value: number;
  se: number | null;
  lower: number | null;
  upper: number | null;
}

/** A number for a numeric column, and a name for a level or a date. */
export type ColumnValue = number | string;

/** The average expected outcome, with the column set to `at` in every row. */
export interface EffectMean extends Estimate {
  at: ColumnValue;
  /** An ordinal outcome's categories, lowest first. */
  shares?: (Estimate & { category: string })[];
}

/** The mean at `to` against the mean at `from`. */
export interface Contrast {
  from: ColumnValue;
  to: ColumnValue;
  difference: Estimate;
  /** `null` for an ordinal outcome. */
  ratio: Omit<Estimate, "se"> | null;
  /** Among all pairs of levels, it has Holm's correction. */
  pValue: number | null;
}

/** What a model says of one column. It is an association within that model, and need not be causal. */
export interface Effect {
  column: string;
  /** For an interaction: a second column, which is set too. */
  by: { column: string; at: ColumnValue } | null;
  /** `level`: `means` has each level. `number` and `date`: it runs along the column, and draws a curve. */
  scale: "level" | "number" | "date";
  /** What the means are, for an axis: "Mean claims per unit of exposure". */
  measure: string;
  /** A `probability` is a binary or binomial outcome's. A `category` is an ordinal outcome's, numbered from 1. */
  unit: "count" | "probability" | "category";
  means: EffectMean[];
  contrasts: Contrast[];
  /** The contrasts are all pairs of levels. */
  holm?: true;
  /** Why figures are missing, in a sentence. */
  withheld?: string;
}

/** The test of a whole term, of type II. */
export interface TermTest {
  part: PartName;
  term: string;
  test: "likelihood-ratio" | "wald";
  df: number;
  chiSquare: number | null;
  pValue: number | null;
  /** Fox and Monette's generalised variance inflation factor. */
  gvif: number | null;
  /** Why figures are missing, in a sentence. */
  withheld?: string;
}

/** The expected outcome of each new row, with its 95% interval; `null` where a row has none. */
export interface Predicted {
  mean: (number | null)[];
  lower: (number | null)[];
  upper: (number | null)[];
}
