// When the search for a mended model stops, and when a change to an effect matters.

/** A model that needs more steps than this has a fault that no small remedy reaches. */
export const MOST_STEPS = 8;
/** The search adds at most one parameter for so many rows that the first model has to spare... */
export const SPARE_ROWS_PER_PARAMETER = 8;
/** ...but always enough for a family and a grouping, or for one spline, which the smallest study may need. */
export const FEWEST_ADDED_PARAMETERS = 3;
/** In standard errors of the mended estimate. A first estimate this far off would often have missed the truth. */
export const MOVED = 1;
/** An error too small by this factor turns a 95% interval into one of 88%. */
export const WIDENED = 1.25;
/** In a large table, many standard errors can be less than this relative change, which no reader would notice. */
export const NOTICEABLE = 0.05;
