// When a mixed model's fit is not to be trusted.

/** Fewer groups than this can hardly tell a variance. */
export const FEW_GROUPS = 5;
/** From this standard deviation of log odds, most groups under this size are all yes or all no: Laplace is poor. */
export const WIDE_SD = 3;
export const SMALL_GROUP = 10;
/** Fewer times or places than this can hardly tell a variance and a correlation. */
export const FEW_POSITIONS = 10;
/** A time or place with fewer single or zero-inflated draws, or a smaller total count, says so little of its effect that Laplace is poor. */
export const FEW_DRAWS_EACH = 3;
export const SMALL_COUNT_EACH = 0.5;
