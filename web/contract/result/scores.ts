/** Both are `null` where the rows do not determine the value. */
export interface Estimated {
  value: number | null;
  se: number | null;
}

/** How well a model predicts rows that it was not fitted to here. */
export interface Scores {
  /** Rows checked, each counted by its frequency. */
  n: number;
  /** The mean of minus the log probability of the outcome; `null` if the model rules one out. */
  logScore: number | null;
  /** From a refit with the mean's linear predictor as an offset. Below 0, the predictions are too high. */
  intercept: Estimated;
  /** From a refit with that predictor as the one covariate. Below 1, the predictions are too extreme. */
  slope: Estimated;
  /** The rows that these two leave out, since their predictor is infinite: a risk of 0 or 1, or a mean of 0. */
  certainRows: number;
  /** For a binary outcome: the risks' mean squared error, and the area under their ROC curve. */
  brier: number | null;
  auc: number | null;
}
