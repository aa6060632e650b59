// When a feature of the data is named as the cause of a misfit.

/** Once a misfit is established, a feature is taken as part of it from this many standard errors. */
export const FEATURE_Z = 2.5;
/** The curve is on one side, as when predictions are too high, if its net gap is this share of its absolute gap. */
export const ONE_SIDED = 0.8;
/** The curve is tilted, as by a wrong spread, if a line through its middle explains this share of its squared gap. */
export const TILTED = 0.4;
/**
 * A ratio of observed to expected is worth naming from this far from 1, either way. In a large table the tests
 * detect far less, which would change nothing that a user does.
 */
export const NOTABLE_RATIO = {
  mean: 1.05,
  slope: 1.05,
  spread: 1.1,
  count: 1.02,
} as const;
/** A feature is a side effect of the first if it explains under this share of what that does... */
export const SIDE_EFFECT_SHARE = 0.1;
/** ...and concerns under this share of the rows. */
export const FEW_ROWS_SHARE = 0.02;
/** Where there is no zero at all, that is why the counts vary little, once it explains this share of what their spread does. */
export const NO_ZEROS_SHARE = 0.5;
/** In log-likelihood, and about what one parameter needs at 5%: extra zeros are then a better account than spread. */
export const ZEROS_OVER_SPREAD = 2;
/** A fit with shrunken effects can fall short of a rare outcome's mean, but not by this factor. */
export const MOST_SHORTFALL = 1.5;
/** A largest value this many times the next is more likely a code than a cap. */
export const STANDS_APART = 1.5;
/** Exposures that differ by a factor of e^20 do not occur. */
export const WIDEST_LOG_EXPOSURE = 20;
/** In AIC. From this gain, an offset's logarithm is clearly what was meant. */
export const CLEAR_AIC_GAIN = 10;
/** An outcome is constant within groups by design, and not by chance, once its rarer values have repeated this often. */
export const CONSTANT_REPEATS = 10;
/**
 * Groups' sizes go with their effects from this correlation, which the modes' own skew does not reach, and this many
 * standard errors, which chance gives in under 1 data set in 300.
 */
export const DROPOUT = { correlation: 0.15, z: 3 } as const;

/** Whether a ratio lies at or beyond `bound`, either way. */
export const isFar = (ratio: number, bound: number): boolean => ratio >= bound || ratio <= 1 / bound;
