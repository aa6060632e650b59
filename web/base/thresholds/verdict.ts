// When a check gives a verdict, and how large it calls a misfit. The level of every test is `LEVEL` in ../numbers.ts.

/** With fewer rows, chance alone moves the curve about as far as a gross misfit does. */
export const FEWEST_ROWS = 50;
/** Only the rows outside the commonest outcome tell models apart, so these are needed too. */
export const FEWEST_INFORMATIVE_ROWS = 20;
/** With this many parameters per row, too little is left over to test. */
export const NEARLY_SATURATED = 0.75;
/** A text with fewer levels than this is an ordinary factor, and is not blamed for a saturated model. */
export const MANY_LEVELS = 10;
/** Where each size begins, as a relative error. Each step is about threefold. */
export const SIZE_FROM = { small: 0.04, moderate: 0.12, large: 0.3 } as const;
/** With no test, a gap counts from this many standard deviations: high, since it is the widest of many. */
export const UNTESTED_Z = 4;
/** A right model's curve leaves its envelope at single points, so a stretch is named from this share of the curve. */
export const STRETCH_SHARE = 0.03;
/** Cross-validation never looks above this bandwidth, which averages over all probabilities at once. */
export const WIDEST_USEFUL_BANDWIDTH = 0.5;
/** A covariate with no more distinct values than this leaves the rows too few grid points for a smooth curve. */
export const FEW_VALUES = 10;
/**
 * The checks of a mixed model's own groups are held to this share of what the other p-values each get, on top of it.
 * The checks are cautious by more than that, so false alarms stay under the level.
 */
export const UNASKED_LEVEL = 0.5;
