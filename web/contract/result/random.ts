/** An effect that varies between groups, such as the intercept of `(1 | site)`. */
export interface RandomEffect {
  /** The grouping, as lme4 names it: `site`, or `brood:site`. */
  group: string;
  term: string;
  /** On the scale of the mean's linear predictor. */
  sd: number;
  /** How many groups there are. */
  groups: number;
  /** With each earlier effect of the same random term; `null` where either `sd` is 0. */
  correlations: { term: string; value: number | null }[];
  /** Of `ar1()` and `spatial()`. `group` is then the term as written, and `groups` counts its times or places. */
  structure?: SerialStructure | SpatialStructure;
}

interface Structure {
  /** What stands after the bar: effects of different series are independent. `null` for one series. */
  series: string | null;
  /**
   * The gap or distance over which the correlation falls to 1/e = 0.37, in `unit`. `null` where `sd` is 0, or the
   * correlation is negative or at its high boundary.
   */
  range: number | null;
  /** Whether the correlation is as low or as high as it can be. `fit.reason` then says what that means. */
  boundary: "low" | "high" | null;
}

/** `ar1(time + 0 | g)`: effects a gap apart have the correlation `correlation ^ (gap / step)`. */
export interface SerialStructure extends Structure {
  kind: "ar1";
  time: string;
  /** `null` where `sd` is 0. */
  correlation: number | null;
  /** The commonest gap between times, in `unit`. */
  step: number;
  /** Of the calendar for dates, and levels for a factor. `null`: the column's own. */
  unit: "second" | "day" | "week" | "month" | "quarter" | "year" | "level" | null;
}

/** `spatial(east, north)`: effects a distance apart have the correlation `exp(-distance / range)`. */
export interface SpatialStructure extends Structure {
  kind: "spatial";
  coordinates: [string, string];
  /** Kilometres on the globe for longitude and latitude. `null`: the columns' own. */
  unit: "km" | null;
}

/** One effect's value in each group: lme4's `ranef`. */
export interface GroupEffects {
  group: string;
  term: string;
  /** The groups' names. */
  levels: string[];
  /** The most likely effect, given the data and the fitted parameters, and its standard deviation. */
  effect: number[];
  sd: number[];
}
