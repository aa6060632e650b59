// Models whose truth is known. docs/calibration.md defines the rows' variables.
import { logistic } from "./draws.mjs";

/**
 * @typedef {object} Case
 * @property {string} name Also the key of its data sets: renaming a case changes its data.
 * @property {import("../../web/index.js").Model} model
 * @property {(row: import("./draws.mjs").Row, draw: import("./draws.mjs").Draw) => number} y
 * @property {(keyof import("./draws.mjs").Row)[]} [columns] Those in the file. Default: x and d.
 * @property {Partial<import("../../web/index.js").Analysis>} [analysis]
 * @property {number} [rows] Default: 500.
 * @property {string[]} [cause] The first findings that name it, as kind:columns or family:name. Absent: the model is right.
 * @property {number} [floor] The least share of misfits that is no loss against the published one.
 */

const { exp } = Math;

/** @param {import("../../web/index.js").FamilyName} family */
const fitted = (family, formula = "y ~ x + d") => ({ family, formula });
const GROUPED = "y ~ x + d + (1 | site)";
const MORE_SPREAD = ["family:negbin", "family:negbin1"];

/** @type {Omit<Case, "name">} */
const SERIES = {
  rows: 200,
  model: fitted("poisson", "y ~ x + d + ar1(week + 0 | 1)"),
  columns: ["x", "d", "week"],
  y: ({ x, d, drift }, draw) => draw.poisson(exp(1.2 + 0.3 * x + 0.3 * d + 0.5 * drift)),
};
/** @type {Omit<Case, "name">} */
const FIELD = {
  rows: 150,
  model: fitted("poisson", "y ~ x + d + spatial(east, north)"),
  columns: ["x", "d", "east", "north"],
  y: ({ x, d, field }, draw) => draw.poisson(exp(1.5 + 0.3 * x + 0.3 * d + 0.5 * field)),
};
/** @type {(right: Omit<Case, "name">) => Omit<Case, "name">} */
const withExtraZeros = (right) => ({
  ...right,
  y: (row, draw) => (draw.bernoulli(0.12) ? 0 : right.y(row, draw)),
  cause: ["family:zip"],
});

/** @type {Case[]} */
export const CASES = [
  { name: "right-poisson", model: fitted("poisson"), y: ({ e }, draw) => draw.poisson(exp(e)) },
  { name: "right-negbin", model: fitted("negbin"), y: ({ e }, draw) => draw.negbin(exp(e), 2) },
  { name: "right-binary", model: fitted("binomial"), y: ({ e }, draw) => draw.bernoulli(logistic(e)) },
  {
    name: "right-ordinal",
    model: fitted("ordinal"),
    y: ({ x, d }, draw) => draw.ordinal(x + d, [-1, 0.5, 2]),
  },
  {
    name: "right-zip",
    model: fitted("zip", "y ~ x + d | x"),
    y: ({ x, d }, draw) => (draw.bernoulli(logistic(-2 + 2 * x)) ? 0 : draw.poisson(exp(2 * x + d))),
  },
  {
    name: "right-rare",
    model: fitted("poisson"),
    y: ({ x, d }, draw) => draw.poisson(exp(-3.5 + 0.5 * x + 0.5 * d)),
  },
  {
    name: "right-small",
    rows: 60,
    model: fitted("negbin", "y ~ x + z + d"),
    columns: ["x", "z", "d"],
    y: ({ x, d }, draw) => draw.negbin(exp(1 + 0.5 * x + 0.3 * d), 3),
  },
  {
    name: "right-independent",
    model: fitted("poisson"),
    columns: ["x", "d", "site", "week"],
    analysis: { cluster: "site", order: "week" },
    y: ({ x, d }, draw) => draw.poisson(exp(0.5 * x + 0.3 * d)),
  },
  {
    name: "right-mixed",
    model: fitted("poisson", GROUPED),
    columns: ["x", "d", "site"],
    y: ({ x, d, b }, draw) => draw.poisson(exp(0.5 * x + 0.3 * d + 0.6 * b)),
  },
  { name: "right-series", ...SERIES },
  { name: "right-field", ...FIELD },

  {
    name: "wrong-overdispersed",
    model: fitted("poisson"),
    y: ({ e }, draw) => draw.negbin(exp(e), 15),
    cause: MORE_SPREAD,
    floor: 0.67,
  },
  {
    name: "wrong-zeros",
    model: fitted("poisson"),
    y: ({ e }, draw) => (draw.bernoulli(0.08) ? 0 : draw.poisson(exp(e))),
    cause: ["family:zip"],
    floor: 0.83,
  },
  {
    name: "wrong-underdispersed",
    model: fitted("poisson"),
    y: ({ x, d }, draw) => {
      const mean = exp(-0.5 + 0.4 * x + 0.3 * d);
      return draw.binomial(mean, Math.ceil(5 * mean));
    },
    cause: ["family:compois"],
    floor: 0.58,
  },
  {
    name: "wrong-trials",
    model: { ...fitted("binomial"), trials: "m" },
    columns: ["x", "d", "m"],
    y: ({ x, m }, draw) => draw.binomial(m * draw.beta(logistic(0.5 * x), 40), m),
    cause: ["family:betabinomial"],
    floor: 0.86,
  },
  {
    name: "wrong-spread",
    model: fitted("negbin"),
    y: ({ x, d }, draw) => draw.negbin(exp(1 + 0.4 * x), d ? 5 : 1.5),
    cause: ["dispersion:d"],
    floor: 0.81,
  },
  {
    name: "wrong-square",
    model: fitted("binomial"),
    y: ({ x, d }, draw) => draw.bernoulli(logistic(-1 + x + d + 0.4 * x * x)),
    cause: ["shape:x"],
    floor: 0.86,
  },
  {
    name: "wrong-slopes",
    model: fitted("poisson"),
    y: ({ x, d }, draw) => draw.poisson(exp(0.2 * x + 0.3 * d + 0.35 * x * d)),
    cause: ["interaction:d,x"],
    floor: 0.71,
  },
  {
    name: "wrong-binary-link",
    model: fitted("binomial"),
    y: ({ x, d }, draw) => draw.bernoulli(-Math.expm1(-exp(-1 + 1.5 * x + d))),
    cause: ["link:"],
    floor: 0.29,
  },
  {
    name: "wrong-count-link",
    model: fitted("poisson"),
    y: ({ x, d }, draw) => draw.poisson((2 + 0.6 * x + 0.4 * d) ** 2),
    cause: ["link:"],
    floor: 0.87,
  },
  {
    name: "wrong-exposure",
    model: fitted("poisson", "y ~ x + d + offset(log(t))"),
    columns: ["x", "d", "t"],
    y: ({ x, t }, draw) => draw.poisson(t ** 0.7 * exp(0.5 * x)),
    cause: ["offset:t"],
    floor: 0.69,
  },
  {
    name: "wrong-odds",
    model: fitted("ordinal"),
    y: ({ x, d }, draw) => draw.ordinal(x, [-0.5 - 0.5 * d, 0.5 + 0.5 * d]),
    cause: ["nominal:d"],
    floor: 0.84,
  },
  {
    name: "wrong-clustered",
    model: fitted("binomial"),
    columns: ["x", "d", "site"],
    analysis: { cluster: "site" },
    y: ({ x, b }, draw) => draw.bernoulli(logistic(x + 0.8 * b)),
    cause: ["cluster:site"],
    floor: 0.84,
  },
  {
    name: "wrong-serial",
    model: fitted("poisson"),
    columns: ["x", "d", "week"],
    analysis: { order: "week" },
    y: ({ x, drift }, draw) => draw.poisson(exp(0.5 * x + 0.35 * drift)),
    cause: ["serial:week"],
    floor: 0.79,
  },
  {
    name: "wrong-mixed",
    model: fitted("poisson", GROUPED),
    columns: ["x", "d", "site"],
    y: ({ x, d, b }, draw) => draw.negbin(exp(0.5 * x + 0.3 * d + 0.6 * b), 6),
    cause: MORE_SPREAD,
    floor: 0.81,
  },
  { name: "wrong-series-zeros", ...withExtraZeros(SERIES) },
  { name: "wrong-field-zeros", ...withExtraZeros(FIELD) },
  {
    name: "wrong-left-out",
    model: fitted("binomial"),
    columns: ["x", "z", "d"],
    y: ({ e, z }, draw) => draw.bernoulli(logistic(e + 0.6 * z)),
    cause: ["term:z"],
  },
];
