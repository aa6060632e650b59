// When an effect, an error or a term's test is withheld, or comes with a caution.

/** With fewer clusters the sandwich is too small, and 95% intervals miss about one time in ten or more. */
export const FEW_CLUSTERS = 30;
/** A robust error below this share of the model's own is 0 but for rounding: the clusters' scores cancel there. */
export const LEAST_ROBUST_SHARE = 1e-3;
/** Under separation, an average predictor with a larger standard error could be off by a factor of e^20. */
export const WIDEST_PREDICTOR_ERROR = 10;

/** A row or group is mentioned if leaving it out moves an effect by so many standard errors. */
export const INFLUENTIAL_MOVE = 1;
/** One Newton step can understate that move by half, so from here on it is checked by a refit. */
export const SCREENED_MOVE = 0.5;
/** Each check is a whole fit, so only the likeliest rows and groups get one. */
export const MOST_INFLUENCE_REFITS = 3;

/** The usual mark for a variance inflation factor, per degree of freedom: errors are over three times as wide. */
export const HIGH_INFLATION = 10;
/** In log-likelihood: a smaller model that is ahead by more shows that the larger one missed its maximum. */
export const MISSED_MAXIMUM = 0.01;

/** A value beyond the rows fitted by under this share of their range, as an exposure of 1 is beyond 0.999, is no extrapolation. */
export const RANGE_MARGIN = 0.01;
