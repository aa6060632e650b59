import type { Analysis, Model } from "../../contract/analysis/types.js";
import { type Draws, logistic, rounded } from "./draws.js";
import type { Scenario, ScenarioName } from "./types.js";

interface Covariates {
  x: number;
  z: number;
  d: number;
  /** The row's group of GROUP_SIZE neighbours, from 1, and an N(0, 1) draw that they share. */
  site: number;
  shared: number;
  /** The row's number, from 1, and an N(0, 1) draw that has the correlation MEMORY with the last row's. */
  week: number;
  drift: number;
}

export const GROUP_SIZE = 10;
export const MEMORY = 0.8;

export interface Recipe extends Omit<Scenario, "name"> {
  row(covariates: Covariates, effect: number, draw: Draws): Record<string, number>;
  /** The right model first. */
  models(effect: number): Model[];
  /** Its other keys. */
  analysis?: Pick<Analysis, "views" | "order">;
}

const poisson = (label: string, formula = "y ~ x + d"): Model => ({ family: "poisson", label, formula });

const givenPoisson = (label: string, [intercept, x, d]: number[]): Model => ({
  ...poisson(label),
  coefficients: { mean: { "(Intercept)": intercept, x, d } },
});

const slope = (value: number) => ({ label: "Slope of x", value, min: 0.25, max: 3, step: 0.25 });

function poissonAt(intercept: number, title: string, description: string): Recipe {
  return {
    title,
    description,
    truth: `Poisson with log mean ${String(intercept).replace("-", "−")} + effect · x + d`,
    n: 500,
    effect: slope(2),
    row: ({ x, d }, effect, draw) => ({ y: draw.poisson(Math.exp(intercept + effect * x + d)), x, d }),
    models: () => [poisson("Right: Poisson")],
  };
}

const poissonByIntercept = {
  truth: "Poisson with log mean effect + 2x + d",
  effect: { label: "Intercept", value: -2, min: -4, max: 5, step: 0.5 },
  row: ({ x, d }, effect, draw) => ({ y: draw.poisson(Math.exp(effect + 2 * x + d)), x, d }),
  models: () => [poisson("Right: Poisson")],
} satisfies Partial<Recipe>;

/**
 * The simulations of Yang (2021), section 3 and appendix. The defaults are the paper's, except for the
 * missing square, underdispersion and non-proportional odds, for which it gives none. It has no dependent rows.
 */
export const RECIPES: Record<ScenarioName, Recipe> = {
  "poisson-small-mean": poissonAt(
    -2,
    "Poisson, small means",
    "Most counts are 0 or 1. The model is right and its curve follows the diagonal, yet the Pearson and deviance residuals stray far from it. More rows do not bring them back.",
  ),
  "poisson-medium-mean": poissonAt(
    0,
    "Poisson, medium means",
    "Larger counts are less discrete. Each row has more grid points, so the curve is steadier, and the classical residuals move towards the diagonal.",
  ),
  "poisson-large-mean": poissonAt(
    5,
    "Poisson, large means",
    "Counts in the hundreds are nearly continuous. Here every method agrees that the right model is right.",
  ),
  binary: {
    title: "Binary outcome",
    description:
      "A yes-or-no outcome is as discrete as data get. Compare 100 rows with 2,000: the curve closes in on the diagonal, and the deviance residuals never do.",
    truth: "1 with log odds −2 + effect · x + d, otherwise 0",
    n: 2000,
    effect: slope(2),
    row: ({ x, d }, effect, draw) => ({ y: draw.bernoulli(logistic(-2 + effect * x + d)), x, d }),
    models: () => [{ family: "binomial", label: "Right: logistic", formula: "y ~ x + d" }],
  },
  "missing-covariate": {
    title: "Missing covariate",
    description:
      "The wrong model leaves out z. What z would have explained turns into extra spread, so the curve looks like overdispersion. The checks try the columns that a model leaves out, and name z.",
    truth: "Poisson with log mean −2 + 2x + effect · z",
    n: 500,
    effect: { label: "Slope of z", value: 1.5, min: 0, max: 2, step: 0.1 },
    row: ({ x, z }, effect, draw) => ({ y: draw.poisson(Math.exp(-2 + 2 * x + effect * z)), x, z }),
    models: () => [poisson("Right: x and z", "y ~ x + z"), poisson("Wrong: z left out", "y ~ x")],
  },
  "missing-square": {
    title: "Missing square",
    description:
      "The true mean rises and falls with x, and the wrong model draws a straight line through the hump. It predicts too much at both ends and too little in the middle. The first finding names x, and draws the hump.",
    truth: "Poisson with log mean 1.5 + 0.5x + 0.5d − effect · x²",
    n: 500,
    effect: { label: "Curvature", value: 0.6, min: 0, max: 1.5, step: 0.05 },
    row: ({ x, d }, effect, draw) => ({
      y: draw.poisson(Math.exp(1.5 + 0.5 * x + 0.5 * d - effect * x * x)),
      x,
      d,
    }),
    models: () => [poisson("Right: with x²", "y ~ x + I(x^2) + d"), poisson("Wrong: x² left out")],
  },
  overdispersion: {
    title: "Overdispersion",
    description:
      "The counts vary more than a Poisson model allows. Low counts are more common than it predicts, which lifts the curve above the diagonal on the left.",
    truth: "Negative binomial with log mean −2 + 2x + d, and variance mean + effect · mean²",
    n: 500,
    effect: { label: "Extra variance, 1/θ", value: 0.5, min: 0, max: 3, step: 0.05 },
    row: ({ x, d }, effect, draw) => ({ y: draw.negbin(Math.exp(-2 + 2 * x + d), 1 / effect), x, d }),
    models: () => [
      { family: "negbin", label: "Right: negative binomial", formula: "y ~ x + d" },
      poisson("Wrong: Poisson"),
    ],
  },
  underdispersion: {
    title: "Underdispersion",
    description:
      "The counts keep closer to their mean than a Poisson model allows, so the curve is steeper than the diagonal: below it on the left, above it on the right. The right model is given the true probabilities.",
    truth: "Binomial with mean m = exp(0.5 + 0.5x + 0.3d), in m / effect trials, rounded up",
    n: 500,
    effect: { label: "Share of variance lost", value: 0.6, min: 0.05, max: 0.95, step: 0.05 },
    row: ({ x, d }, effect, draw) => {
      const mean = Math.exp(0.5 + 0.5 * x + 0.3 * d);
      const trials = Math.ceil(mean / effect);
      const p = rounded(mean / trials, 6);
      return { y: draw.binomial(trials, p), x, d, trials, p };
    },
    models: () => [
      {
        family: "binomial",
        label: "Right: binomial",
        outcome: "y",
        trials: "trials",
        predictions: { mean: "p" },
      },
      poisson("Wrong: Poisson"),
    ],
  },
  "zero-inflation": {
    title: "Zero inflation",
    description:
      "Some rows are zero whatever their mean, and a Poisson model cannot follow them. Under the right model hardly a row has a grid point near 0, so its curve is faint or absent there.",
    truth: "0 with log odds effect + 2x, otherwise Poisson with log mean 2x + d",
    n: 500,
    effect: { label: "Log odds of an extra zero", value: -2, min: -8, max: 1, step: 0.5 },
    row: ({ x, d }, effect, draw) => ({
      y: draw.bernoulli(logistic(effect + 2 * x)) ? 0 : draw.poisson(Math.exp(2 * x + d)),
      x,
      d,
    }),
    models: () => [
      { family: "zip", label: "Right: zero-inflated", formula: "y ~ x + d | x" },
      poisson("Wrong: Poisson"),
    ],
  },
  "wrong-link": {
    title: "Wrong link",
    description:
      "The mean is a square, and the wrong model uses the log link. The predictor changes sign, which a fitted square-root link does not allow, so the right model is given the true coefficients.",
    truth: "Poisson with mean (effect · x + d)²",
    n: 500,
    effect: slope(1),
    row: ({ x, d }, effect, draw) => ({ y: draw.poisson((effect * x + d) ** 2), x, d }),
    models: (effect) => [
      { ...givenPoisson("Right: square-root link", [0, effect, 1]), link: "sqrt" },
      poisson("Wrong: log link"),
    ],
  },
  "wrong-intercept": {
    title: "Wrong intercept",
    description:
      "Nothing is fitted: the slopes are true and only the intercept moves. Predicting too much puts the whole curve above the diagonal, and predicting too little puts it below.",
    truth: "Poisson with log mean 2x + d; the wrong models add and subtract the effect",
    n: 500,
    effect: { label: "Error in the intercept", value: 2, min: 0, max: 3, step: 0.1 },
    row: ({ x, d }, _effect, draw) => ({ y: draw.poisson(Math.exp(2 * x + d)), x, d }),
    models: (effect) => [
      givenPoisson("Right: true intercept", [0, 2, 1]),
      givenPoisson("Wrong: intercept too high", [effect, 2, 1]),
      givenPoisson("Wrong: intercept too low", [-effect, 2, 1]),
    ],
  },
  "non-proportional": {
    title: "Non-proportional odds",
    description:
      "Here d moves rows from the lowest of four categories to the next, and leaves the others alone. Under proportional odds it must move all thresholds together, so all come out wrong. The first finding names d.",
    truth: "Four categories, with log odds of y ≤ k at t − 0.75x, for thresholds t = −effect · d, 0.5 and 2",
    n: 1000,
    effect: { label: "Shift of one threshold", value: 2.5, min: 0, max: 4, step: 0.1 },
    row: ({ x, d }, effect, draw) => ({
      y: draw.category([-effect * d, 0.5, 2].map((threshold) => logistic(threshold - 0.75 * x))),
      x,
      d,
    }),
    models: () => [
      { family: "ordinal", label: "Right: thresholds by d", formula: "y ~ x", nominal: "~ d" },
      { family: "ordinal", label: "Wrong: proportional odds", formula: "y ~ x + d" },
    ],
  },
  groups: {
    title: "Rows in groups",
    description:
      "The rows of one site share an effect. A Poisson model without it sees too much spread. The mixed model checks each row given the other rows of its site, and follows the diagonal.",
    truth: `Poisson with log mean 0.5x + 0.5d + effect · b, where each site of ${GROUP_SIZE} rows has one b from N(0, 1)`,
    n: 500,
    effect: { label: "SD between sites", value: 0.8, min: 0, max: 2, step: 0.1 },
    row: ({ x, d, site, shared }, effect, draw) => ({
      y: draw.poisson(Math.exp(0.5 * x + 0.5 * d + effect * shared)),
      x,
      d,
      site,
    }),
    models: () => [poisson("Right: random intercept", "y ~ x + d + (1 | site)"), poisson("Wrong: no groups")],
  },
  series: {
    title: "Dependence in time",
    description:
      "Each week resembles the last. A Poisson model without that sees too much spread, and makes its errors too small. The right model checks each week given all the others, and follows the diagonal.",
    truth: `Poisson with log mean 1 + 0.3x + 0.3d + effect · b, where b is N(0, 1) with a correlation of ${MEMORY} from week to week`,
    n: 500,
    effect: { label: "SD between weeks", value: 0.6, min: 0, max: 1.5, step: 0.1 },
    row: ({ x, d, week, drift }, effect, draw) => ({
      y: draw.poisson(Math.exp(1 + 0.3 * x + 0.3 * d + effect * drift)),
      x,
      d,
      week,
    }),
    models: () => [
      poisson("Right: AR(1) effects", "y ~ x + d + ar1(week + 0 | 1)"),
      poisson("Wrong: independent weeks"),
    ],
    analysis: { order: "week" },
  },
  bandwidth: {
    ...poissonByIntercept,
    title: "Bandwidth",
    description:
      "One right model at three bandwidths. Too narrow, and the curve is noisy; too wide, and it drifts away from the diagonal. Raise the intercept: with larger counts the choice hardly matters.",
    n: 500,
    analysis: { views: ["sensitivity"] },
  },
  "randomized-residuals": {
    ...poissonByIntercept,
    title: "Randomized residuals",
    description:
      "Randomized quantile residuals add noise to fill the gaps between counts. The same data and the same right model give a different plot under each seed of that noise. The curve needs no noise.",
    n: 100,
    analysis: { views: ["pp"] },
  },
};
