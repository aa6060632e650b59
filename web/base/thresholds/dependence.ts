// The checks of groups, time and space.

/** Fewer groups or times than this say too little about a variance between them, or a trend across them. */
export const FEWEST_VARYING_GROUPS = 4;
/** A factor of more levels than this gets one variance for all, since a covariance for each pair cannot be estimated. */
export const MOST_CORRELATED_LEVELS = 3;
/** A term with this many slopes takes a further one uncorrelated, for the same reason. */
export const MOST_CORRELATED_SLOPES = 2;
/** The group means of a factor may take up this share of the groups, and must leave the rest to judge them by. */
export const MOST_MEANS_PER_GROUP = 0.5;
/** From this squared correlation with the group's size, a group's mean says little but how long the group lasted. */
export const MEAN_TELLS_SIZE = 0.5;

/** Each time or place is set against this many others, whose weights fall by `decay` with each, to catch short and long reach alike. */
export const SERIAL_NEIGHBOURS = { count: 10, decay: 0.7 } as const;
export const SPATIAL_NEIGHBOURS = { count: 10, decay: 0.85 } as const;
/** With fewer times or places than this, even a strong resemblance of neighbours would pass unseen. */
export const FEWEST_NEIGHBOURS = 8;
/** The fit of a field over more places than this takes too long to be made unasked. */
export const MOST_REFITTED_PLACES = 3000;
/** A remedy for serial dependence is fitted if its own screen has a p-value under this. */
export const SERIAL_REMEDY_P = 0.1;
/** The smooth trends that are tried, by their coefficients. Each needs over twice as many times. */
export const TREND_COLUMNS = [3, 8, 20] as const;
/** In BIC. A trend that replaces a slope in time takes away what may be the study's subject, so it must win clearly. */
export const TREND_HANDICAP = 10;
/** Over fewer periods than this, a cycle cannot be told from a trend. */
export const FEWEST_PERIODS = 1.5;
/** Two pairs of sine and cosine catch most seasons, and are screened. Up to four give a sharp peak, as remedies. */
export const HARMONICS = { screened: 2, most: 4 } as const;

/** An odd group holds this share of the groups' variation, and so makes their standard deviation a quarter larger. */
export const ODD_GROUP_SHARE = 0.36;
/** Fewer groups than these have no others to call one odd by, and no shape. */
export const FEWEST_GROUPS_FOR = { odd: 6, shape: 20 } as const;
/** Effects are clearly not normal where their squared correlation with normal quantiles is under this. */
export const NORMAL_ENOUGH = 0.93;
/** Where noise is over this share of the estimates of one group in ten, their shape is the outcome's and not the effects'. */
export const MOST_NOISE_IN_EFFECTS = 0.25;
