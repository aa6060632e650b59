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

export type Share = Estimate & { category: string };

/** The average expected outcome, with the column set to `at` in every row. */
export interface EffectMean extends Estimate {
  at: ColumnValue;
  /** An ordinal outcome's categories, lowest first. */
  shares?: Share[];
}

/** The mean at `to` against the mean at `from`. */
export interface Contrast {
  from: ColumnValue;
  to: ColumnValue;
  difference: Estimate;
  /** `null` for an ordinal outcome, and where a mean is not above 0. */
  ratio: Omit<Estimate, "se"> | null;
  /** For an ordinal outcome, the difference in each category's share. */
  shares?: Share[];
  /** Wald's: of the log ratio for a count, and else of the difference. Among all pairs of levels, it has Holm's correction. */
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
  /** The exposure that the means are divided by: a column, or else the expression. */
  per: string | null;
  /** What a probability is of, in the user's words: `switch = yes`, or `k` for `cbind(k, n - k)`. */
  event: string | null;
  /** A mean or a contrast that the model leaves undefined is not listed, and `withheld` says why. */
  means: EffectMean[];
  contrasts: Contrast[];
  /** The contrasts are all pairs of levels. */
  holm?: true;
  /** Why figures are missing, in a sentence. */
  withheld?: string;
  /** Names a row or a group without which a contrast moves by a standard error or more. */
  caution?: string;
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
  /** Only where collinearity is high. */
  caution?: string;
}

/**
 * The expected outcome of each new row, with its 95% interval; `null` where a row has none. A binomial outcome's
 * is the probability, and an ordinal outcome's the mean category, numbered from 1.
 */
export interface Predicted {
  mean: (number | null)[];
  lower: (number | null)[];
  upper: (number | null)[];
  /** Each row's line in its file, or its number from 1. */
  line: number[];
  /** For an ordinal outcome, each category's probability in each row. */
  shares?: { category: string; values: (number | null)[] }[];
  /** Why figures are missing, in sentences. */
  withheld: string[];
  /** Of rows beyond those fitted, and of errors that rest on few clusters. */
  caution?: string;
}
