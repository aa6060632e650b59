// Which extensions of a model the directed checks try.

/** A variable with fewer distinct values than this has no shape to try. */
export const FEWEST_SHAPE_VALUES = 5;
/** A curve of more columns than this is flexible enough, and is not extended. */
export const MOST_SHAPE_COLUMNS = 16;
/** Over a narrower ratio of largest to least, a logarithm is too like a spline to need a test of its own. */
export const WIDE_RANGE = 10;
/** Each pair costs a screen and some power, so a wide model tries only its strongest. */
export const MOST_PAIRS = 100;
/** A product of more columns than this has cells too sparse for its test. */
export const MOST_PRODUCT_COLUMNS = 200;
/** With the families' few, these refits bound the cost of a model with many faults. */
export const MOST_REFITS = { model: 10, dependence: 2, "left-out": 6 } as const;
/** In log-likelihood: more than a fit that stops near a boundary can leave behind. */
export const SHORT_OF_GIVEN = 0.5;
