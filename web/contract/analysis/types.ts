import type { ReadOptions } from "../../input/table/types.js";
import type { FamilyName, LinkName, PartName } from "../families.js";

/** Coefficients by part, then by term. */
export type CoefficientValues = Partial<Record<PartName, Record<string, number>>>;

/** A column's name, or one value for all rows. */
export type Prediction = string | number;

/** Each part of a model fitted elsewhere, with its link undone. */
export interface Predictions {
  /** The mean of the count component, or the probability of a binomial event. */
  mean?: Prediction;
  /** The dispersion, under the name that its family gives it. */
  theta?: Prediction;
  phi?: Prediction;
  /** The probability of an extra zero; in a hurdle model, of a count above zero. */
  zero?: Prediction;
  /** The probability of an extra one. */
  one?: Prediction;
  /** One per category of a finite outcome, lowest first. */
  probabilities?: Prediction[];
}

export interface Model {
  family: FamilyName;
  /** Either `formula`, or `outcome` with `predictions`. */
  formula?: string;
  outcome?: string;
  predictions?: Predictions;
  /** With `predictions` or `coefficients`: the model has never seen these rows. */
  heldOut?: boolean;
  label?: string;
  link?: LinkName;
  dispersion?: string;
  nominal?: string;
  trials?: string;
  frequency?: string;
  /** These levels come first; the first is the reference. */
  levels?: Record<string, (string | number)[]>;
  likelihoodFloor?: number;
  start?: CoefficientValues;
  coefficients?: CoefficientValues;
}

export type Kernel = "epanechnikov" | "quartic";

/** Companion views that are computed only on request. */
export const VIEWS = [
  "bandwidth-scores",
  "sensitivity",
  "pp",
  "residuals",
  "actual-expected",
  "curve-by-column",
  "group-effects",
  "effects",
  "term-tests",
] as const;
export type View = (typeof VIEWS)[number];

/** What a column's effect compares: a base level or two values, or all pairs of levels. */
export type Compared = { from?: number | string; to?: number | string } | "pairs";

export interface Analysis {
  version?: 1;
  models: Model[];
  bandwidth?: "cv" | number;
  kernel?: Kernel;
  s?: number[];
  bootstrap?: number;
  test?: number;
  /** Directed checks. Default: whenever `test` is above 0. */
  checks?: boolean;
  /** Takes the remedies that are worth their parameters, one after another. It turns the checks on. */
  mend?: boolean;
  /** Columns that no remedy may add or reshape. */
  leave?: string[];
  /** Findings, by their `id`, whose remedies `mend` may not take. */
  decline?: string[];
  /** The rows to use: a condition such as `year >= 2010`. */
  subset?: string;
  /** A column whose equal values mark rows that may resemble each other, or several, as in `site:plot`. */
  cluster?: string;
  /** A column of numbers or dates that puts the rows in time or sequence. */
  order?: string;
  /**
   * How dates are written, for all columns or by column: `dmy`, `mdy` or `ymd`; a format such as `%d/%m/%y`;
   * `spreadsheet` for serial days; or `none` for numbers that only look like dates. Default: detected.
   */
  dates?: string | Record<string, string>;
  /** Two columns that give each row's place, east and then north. */
  coordinates?: string[];
  /** `robust`: the sandwich, over the groups of `cluster` or else the rows. Default: `model`. */
  errors?: "model" | "robust";
  /** By column, what its effect compares. Default: each level with the first, or a number's quartiles. */
  compare?: Record<string, Compared>;
  /**
   * The rows to check, with the models fitted to the others: a condition such as `year == 2024`, or a share
   * between 0 and 1, which is drawn by `seed` and keeps each `cluster` whole.
   */
  holdout?: string | number;
  seed?: number;
  views?: View[];
  /** Columns, in the model or not, for ordered curves and for plots of residuals. */
  against?: string[];
  /** How to read the file, for the callers that read it: the command, the page and the element. */
  read?: ReadOptions;
}
