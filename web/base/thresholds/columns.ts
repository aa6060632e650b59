// What a column is taken for, by its values.

/**
 * Of two ways to read dates, one that gives an unbroken series of days or months is the right one. Twelve would not
 * show that: the first twelve days of January are also the first days of twelve months.
 */
export const COMPLETE_SERIES = { share: 0.95, fewest: 13 } as const;
/** Taking the day for the year spreads a series over 31 years, so a reading that is this much fuller is meant. */
export const FULLER_BY = 2;
/** Years of two digits that span this many within 01 to 31 are more likely the days of the month. */
export const SPAN_OF_DAYS = 26;
/** Numbers such as 10.05 are dates only if they then fill this much of their span, which no prices would. */
export const SHORT_DATES_FULLNESS = 0.75;
/** With fewer different values, numbers may all be dates by chance. */
export const FEWEST_DIGIT_DATES = 4;
/** Numbers of which this share are dates are dates with slips, and would be in a wrong order as numbers. */
export const MOSTLY_DATES = 0.9;
/** Fewer cells such as 2005-3 may be the first months of one year. */
export const FEWEST_QUARTERS = 5;
/** Years of two digits that all lie from here to 68 are taken as past, unless a format was given. */
export const EARLIEST_PIVOT = 50;
/** Times run over midnight, or dates over New Year, if they leave this much more room elsewhere. */
export const WRAP = { timesWider: 3, shareOfPeriod: 0.2 };
/** A series on, say, each month's first Monday has gaps within these bounds. */
export const MONTHLY_GAP = { least: 24, most: 38 };

/** Two values make the same model as a line and as a factor. */
export const FEWEST_CODES = 3;
/** A scale has from 3 to 11 points (0 to 10), of which all but `unused` occur. */
export const RATING_SCALE = { fewest: 3, most: 11, unused: 1 } as const;
/** Fewer blocks of equal size, numbered from 1, are as often the doses of an experiment. */
export const FEWEST_BLOCKS = 7;
/** Rising whole numbers that span at most this many times their count are row numbers, of a file since filtered. */
export const ROW_NUMBER_SPAN = 2;
/** Below this share of successes, a binomial's variance is within a tenth of a Poisson's. */
export const COMMON_SUCCESS = 0.1;
/** A longitude or latitude with this share of its rows beyond what degrees allow holds metres, and not slips. */
export const BEYOND_DEGREES = 0.1;
