// The data sets of the calibration. Each depends on its case's name and its index alone.
import { createCipheriv, createHash } from "node:crypto";
import { randomBeta, randomBinomial, randomGamma, randomNormal, randomPoisson } from "d3-random";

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
export const logistic = (eta) => 1 / (1 + Math.exp(-eta));

/** @param {string} key The same key gives the same draws. */
export function samplers(key) {
  const uniform = uniformSource(key);
  const poisson = randomPoisson.source(uniform);
  const gamma = randomGamma.source(uniform);
  const beta = randomBeta.source(uniform);
  const binomial = randomBinomial.source(uniform);
  return {
    uniform,
    normal: randomNormal.source(uniform)(),
    /** @param {number} probability */
    bernoulli: (probability) => Number(uniform() < probability),
    /** @param {number} mean */
    poisson: (mean) => poisson(mean)(),
    /** @param {number} mean @param {number} theta */
    negbin: (mean, theta) => poisson(gamma(theta, mean / theta)())(),
    /** @param {number} share @param {number} precision */
    beta: (share, precision) => beta(share * precision, (1 - share) * precision)(),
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
 * @typedef {ReturnType<typeof samplers>} Draw
 * @typedef {Record<"x" | "z" | "d" | "e" | "t" | "m" | "site" | "week" | "b" | "drift" | "east" | "north" | "field", number>} Row
 */

const ROWS_PER_SITE = 8;
const MEMORY = 0.85;
const RANGE = 0.15;

/**
 * Places on the unit square, and a field of variance 1 with the correlation exp(-distance / RANGE). It is drawn
 * through the whole Cholesky factor, and so owes nothing to the approximation that fits it.
 * @param {Draw} draw
 * @param {number} count
 */
function drawPlaces({ uniform, normal }, count) {
  const places = Array.from({ length: count }, () => ({
    east: uniform(),
    north: uniform(),
    noise: normal(),
  }));
  /** @type {number[][]} */
  const lower = [];
  return places.map(({ east, north }, i) => {
    lower.push([]);
    for (const [j, other] of places.slice(0, i + 1).entries()) {
      const correlation = Math.exp(-Math.hypot(east - other.east, north - other.north) / RANGE);
      const rest = lower[i].reduce((left, value, k) => left - value * lower[j][k], correlation);
      lower[i].push(j < i ? rest / lower[j][j] : Math.sqrt(rest));
    }
    return { east, north, field: lower[i].reduce((sum, value, j) => sum + value * places[j].noise, 0) };
  });
}

/**
 * The columns of one data set: the outcome, and those that the case's file has.
 * @param {import("./cases.mjs").Case} study
 * @param {number} index Which of the case's data sets.
 */
export function drawDataSet({ name, rows = 500, y, columns = ["x", "d"] }, index) {
  const draw = samplers(`${name} ${index}`);
  const { uniform, normal } = draw;
  const places = columns.includes("east") ? drawPlaces(draw, rows) : [];
  let [b, drift] = [0, normal()];
  const all = Array.from({ length: rows }, (_, week) => {
    if (week % ROWS_PER_SITE === 0) b = normal();
    drift = MEMORY * drift + Math.sqrt(1 - MEMORY ** 2) * normal();
    const [x, z, d] = [normal(), normal(), draw.bernoulli(0.7)];
    const [t, m] = [0.1 + 1.9 * uniform(), 5 + Math.floor(15 * uniform())];
    const place = places[week] ?? { east: 0, north: 0, field: 0 };
    const row = {
      x,
      z,
      d,
      e: -2 + 2 * x + d,
      t,
      m,
      site: Math.floor(week / ROWS_PER_SITE),
      week,
      b,
      drift,
      ...place,
    };
    return { ...row, y: y(row, draw) };
  });
  const kept = /** @type {const} */ (["y", ...columns]);
  return Object.fromEntries(kept.map((column) => [column, all.map((row) => row[column])]));
}
