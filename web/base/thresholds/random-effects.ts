// When a mixed model's fit is not to be trusted.

/** Fewer groups than this can hardly tell a variance. */
export const FEW_GROUPS = 5;
/** From this standard deviation of log odds, most groups under this size are all yes or all no: Laplace is poor. */
export const WIDE_SD = 3;
export const SMALL_GROUP = 10;
