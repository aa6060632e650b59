// Which of the columns that a model does not use are tried, and as what.

/** Bounds the cost for a very wide file. */
export const MOST_LEFT_OUT_COLUMNS = 60;
/** A text with more levels than this, or with fewer rows for each, is a grouping or an identifier and not a term. */
export const MOST_TERM_LEVELS = 60;
export const ROWS_PER_LEVEL = 5;
/** A column with fewer values than this is better a term; with fewer rows for each, it has few pairs to compare. */
export const FEWEST_LEFT_OUT_GROUPS = 8;
export const ROWS_PER_GROUP = 1.5;
/**
 * A column is a copy or a consequence of the outcome, and no remedy, if it explains this much of it, or if a rule on
 * it leaves only `errorsLeft` of the errors that guessing makes, with `rowsEachSide` so that chance cannot do it.
 */
export const DETERMINES = { squaredCorrelation: 0.98, errorsLeft: 0.05, rowsEachSide: 10 } as const;
