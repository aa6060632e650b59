import { createCipheriv, createHash } from "node:crypto";
import { randomBinomial, randomGamma, randomNormal, randomPoisson } from "d3-random";

/**
 * Uniform draws from a key stream, so that data sets with different keys are independent.
 * @param {string} key
 */
function uniformSource(key) {
  const stream = createCipheriv("aes-256-ctr", createHash("sha256").update(key).digest(), Buffer.alloc(16));
  let block = Buffer.alloc(0);
  let offset = 0;
  return () => {
    if (offset === block.length) [block, offset] = [stream.update(Buffer.alloc(6 * 1024)), 0];
    offset += 6;
    return block.readUIntLE(offset - 6, 6) / 2 ** 48;
  };
}

/** @param {number} eta */
const logistic = (eta) => 1 / (1 + Math.exp(-eta));

/** @param {() => number} uniform */
function samplers(uniform) {
  const poisson = randomPoisson.source(uniform);
  const gamma = randomGamma.source(uniform);
  const binomial = randomBinomial.source(uniform);
  return {
    /** @param {number} probability */
    bernoulli: (probability) => Number(uniform() < probability),
    /** @param {number} mean */
    poisson: (mean) => poisson(mean)(),
    /** @param {number} mean @param {number} theta */
    negbin: (mean, theta) => poisson(gamma(theta, mean / theta)())(),
    /** @param {number} mean @param {number} trials */
    binomial: (mean, trials) => binomial(trials, mean / trials)(),
    /** @param {number} eta @param {number[]} thresholds */
    ordinal: (eta, thresholds) => {
      const draw = uniform();
      return thresholds.filter((threshold) => draw >= logistic(threshold - eta)).length;
    },
  };
}

/**
 * @typedef {object} Case
 * @property {string} name Also the key of its data sets: renaming a case changes its data.
 * @property {string} truth
 * @property {import("../../web/index.js").Model} model
 * @property {(row: { x: number, z: number, d: number, e: number }, draw: ReturnType<typeof samplers>) => number} y
 * @property {[number, number]} [bounds] Where the share of rejections must lie.
 */

/** @type {[number, number]} */
const FALSE_ALARMS = [0.03, 0.07];

/**
 * @param {number} planned The power that a prototype of the test had.
 * @returns {[number, number]}
 */
const power = (planned) => [Math.round(100 * planned - 5) / 100, 1];

/** @param {import("../../web/index.js").FamilyName} family */
const fitted = (family, formula = "y ~ x + d") => ({ family, formula });

/** @type {Case[]} */
export const CASES = [
  {
    name: "right-poisson",
    truth: "Poisson exp(e)",
    model: fitted("poisson"),
    y: ({ e }, draw) => draw.poisson(Math.exp(e)),
    bounds: FALSE_ALARMS,
  },
  {
    name: "right-negbin",
    truth: "negative binomial exp(e), theta 2",
    model: fitted("negbin"),
    y: ({ e }, draw) => draw.negbin(Math.exp(e), 2),
    bounds: FALSE_ALARMS,
  },
  {
    name: "right-binary",
    truth: "logit e",
    model: fitted("binomial"),
    y: ({ e }, draw) => draw.bernoulli(logistic(e)),
    bounds: FALSE_ALARMS,
  },
  {
    name: "right-ordinal",
    truth: "ordinal logit x + d, thresholds -1, 0.5, 2",
    model: fitted("ordinal"),
    y: ({ x, d }, draw) => draw.ordinal(x + d, [-1, 0.5, 2]),
    bounds: FALSE_ALARMS,
  },
  {
    name: "right-zip",
    truth: "Poisson exp(2x + d), extra zeros logit -2 + 2x",
    model: fitted("zip", "y ~ x + d | x"),
    y: ({ x, d }, draw) => (draw.bernoulli(logistic(-2 + 2 * x)) ? 0 : draw.poisson(Math.exp(2 * x + d))),
    bounds: FALSE_ALARMS,
  },
  {
    name: "right-rare",
    truth: "Poisson exp(-3.5 + 0.5x + 0.5d), 5% above zero",
    model: fitted("poisson"),
    y: ({ x, d }, draw) => draw.poisson(Math.exp(-3.5 + 0.5 * x + 0.5 * d)),
    bounds: FALSE_ALARMS,
  },
  {
    name: "wrong-covariate",
    truth: "Poisson exp(-2 + 2x + 0.4z)",
    model: fitted("poisson", "y ~ x"),
    y: ({ x, z }, draw) => draw.poisson(Math.exp(-2 + 2 * x + 0.4 * z)),
    bounds: power(0.86),
  },
  {
    name: "wrong-overdispersed",
    truth: "negative binomial exp(e), theta 15",
    model: fitted("poisson"),
    y: ({ e }, draw) => draw.negbin(Math.exp(e), 15),
    bounds: power(0.77),
  },
  {
    name: "wrong-zeros",
    truth: "Poisson exp(e), 8% set to 0",
    model: fitted("poisson"),
    y: ({ e }, draw) => (draw.bernoulli(0.08) ? 0 : draw.poisson(Math.exp(e))),
    bounds: power(0.77),
  },
  {
    name: "wrong-underdispersed",
    truth: "binomial, mean m = exp(-0.5 + 0.4x + 0.3d), ceil(5m) trials",
    model: fitted("poisson"),
    y: ({ x, d }, draw) => {
      const mean = Math.exp(-0.5 + 0.4 * x + 0.3 * d);
      return draw.binomial(mean, Math.ceil(5 * mean));
    },
    bounds: power(0.76),
  },
  {
    name: "wrong-square",
    truth: "logit -1 + x + d + 0.4x^2",
    model: fitted("binomial"),
    y: ({ x, d }, draw) => draw.bernoulli(logistic(-1 + x + d + 0.4 * x * x)),
    bounds: power(0.65),
  },
  {
    name: "wrong-binary-link",
    truth: "cloglog -1 + 1.5x + d",
    model: fitted("binomial"),
    y: ({ x, d }, draw) => draw.bernoulli(-Math.expm1(-Math.exp(-1 + 1.5 * x + d))),
    bounds: power(0.35),
  },
  {
    name: "wrong-count-link",
    truth: "Poisson (1.5 + 0.5x + 0.5d)^2",
    model: fitted("poisson"),
    y: ({ x, d }, draw) => draw.poisson((1.5 + 0.5 * x + 0.5 * d) ** 2),
    bounds: power(0.09),
  },
  {
    name: "wrong-binary-covariate",
    truth: "logit e + 1.5z",
    model: fitted("binomial"),
    y: ({ e, z }, draw) => draw.bernoulli(logistic(e + 1.5 * z)),
  },
  {
    name: "wrong-odds",
    truth: "ordinal logit x, thresholds ±(0.5 + 0.5d)",
    model: fitted("ordinal"),
    y: ({ x, d }, draw) => draw.ordinal(x, [-0.5 - 0.5 * d, 0.5 + 0.5 * d]),
  },
];

/**
 * @param {Case} study
 * @param {number} index Which of the case's data sets.
 * @param {number} rows
 */
export function drawDataSet(study, index, rows) {
  const uniform = uniformSource(`${study.name} ${index}`);
  const normal = randomNormal.source(uniform)();
  const draw = samplers(uniform);
  return Array.from({ length: rows }, () => {
    const [x, z, d] = [normal(), normal(), draw.bernoulli(0.7)];
    return { y: study.y({ x, z, d, e: -2 + 2 * x + d }, draw), x, d };
  });
}
