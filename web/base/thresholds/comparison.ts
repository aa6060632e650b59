// When two models are too close to call.

/** A smaller difference in BIC is commonly taken as no evidence. */
export const CLOSE_BIC = 2;
/** In standard errors of the difference in log score: about a 95% interval. */
export const CLOSE_Z = 2;
/** A few disasters swell a standard error so much that they hide themselves, so differences are also taken cut to this. */
export const WIDEST_DIFFERENCE = 1;
