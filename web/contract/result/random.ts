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
