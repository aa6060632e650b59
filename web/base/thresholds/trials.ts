// Which extensions of a model the directed checks try.

/** Three columns allow a hump or one wave, which can be too few. */
export const SPLINE_COLUMNS = { narrow: 3, wide: 5 } as const;
/** A spline needs over so many distinct values for each column beyond the line: five values for three columns. */
export const VALUES_PER_SPLINE_COLUMN = 2;
/**
 * Long shots are held to this share of the level, on top of it. The allowance for many tries is cautious by more
 * than that, so false alarms stay under the level.
 */
export const LONG_SHOT_LEVEL = 0.1;
/**
 * A glance at the zeros allows for no fitted parameter, and so understates what a refit gains. The refit is made if
 * the glance's chi-square reaches this share of what BIC asks.
 */
export const GLANCE_SHARE = 1 / 16;
/**
 * In standard errors. A test cannot pass, nor a swap of families gain enough, where the data stray by less. Extra
 * spread is measured with heavy tails, which swell its error, so a `faint` sign of it will do.
 */
export const SIGN_Z = { faint: 0.5, test: 1, swap: 2.5 } as const;
/** From so many rows on, as with random terms, a family is refitted only on a sign, and from the model's estimates. */
export const LARGE_TABLE = 2000;
/** A curve of more columns than this is flexible enough, and is not extended. */
export const MOST_SHAPE_COLUMNS = 16;
/** Over a narrower ratio of largest to least, a logarithm is too like a spline to need a test of its own. */
export const WIDE_RANGE = 10;
/** Each pair costs a screen and some power, so a wide model tries only its strongest. */
export const MOST_PAIRS = 100;
/** A product of more columns than this has cells too sparse for its test. */
export const MOST_PRODUCT_COLUMNS = 200;
/** With the families' few, these refits bound the cost of a model with many faults. */
export const MOST_REFITS = { model: 10, dependence: 5, "left-out": 6 } as const;
/** In log-likelihood: more than a fit that stops near a boundary can leave behind. */
export const SHORT_OF_GIVEN = 0.5;
