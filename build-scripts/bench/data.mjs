// Simulated tables for the benchmark, shaped like the public data sets that its cases are named after.
import { closeSync, openSync, writeSync } from "node:fs";
import { randomBernoulli, randomGamma, randomLcg, randomNormal, randomPoisson } from "d3-random";

const uniform = randomLcg(0.5);
const normal = randomNormal.source(uniform)();
const gamma = randomGamma.source(uniform);
const poisson = (/** @type {number} */ mean) => randomPoisson.source(uniform)(mean)();
const coin = (/** @type {number} */ p) => randomBernoulli.source(uniform)(p)();
const whole = (/** @type {number} */ count) => Math.floor(count * uniform());
const rounded = (/** @type {number} */ value, digits = 6) => Number(value.toFixed(digits));

/** @typedef {() => Record<string, number | string>} RowMaker */

/** @type {RowMaker} */
export function claimsRow() {
  const size = 2.1 + 2 * normal();
  const deductible = Math.log([500, 500, 500, 1000, 1000, 2500, 5000, 25_000][whole(8)]);
  const credit = coin(0.33);
  const type = whole(6);
  const mean = Math.exp(-0.9 + 0.8 * size - 0.25 * deductible - 0.5 * credit - 0.15 * type);
  const extraZero = coin(1 / (1 + Math.exp(6 + 0.3 * size - 0.7 * deductible)));
  return {
    Freq: extraZero ? 0 : poisson(mean * gamma(1, 1)()),
    Coverage: rounded(Math.exp(size)),
    lnDeduct: deductible,
    NoClaimCredit: credit,
    Type: ["Village", "Town", "City", "County", "Misc", "School"][type],
  };
}

/** @type {RowMaker} */
export function motorRow() {
  const exposure = rounded((1 + whole(365)) / 365.25);
  const value = rounded(Math.exp(0.4 + 0.6 * normal()), 2);
  const age = 1 + whole(6);
  const claims = poisson(exposure * Math.exp(-1.65 + 0.05 * value - 0.09 * age));
  return { claims, claimed: Math.min(claims, 1), exposure, value, age, area: "ABCDEF"[whole(6)] };
}

/** @type {RowMaker} */
export function portfolioRow() {
  const [expo, ageph, bm, agec] = [
    Math.min(1, rounded(0.01 + 4 * uniform(), 3)),
    18 + whole(70),
    poisson(gamma(0.7, 4.7)()),
    whole(20),
  ];
  const mean = expo ** 0.6 * Math.exp(-2 + 0.06 * bm - 0.007 * ageph + 0.0002 * (ageph - 50) ** 2);
  return {
    nclaims: poisson(mean * gamma(2, 0.5)()),
    expo,
    coverage: ["TPL", "TPL+", "TPL++"][whole(3)],
    ageph,
    sex: coin(0.26) ? "female" : "male",
    bm,
    power: Math.round(55 * Math.exp(0.3 * normal())),
    agec,
    fuel: coin(0.3) ? "diesel" : "gasoline",
    use: coin(0.05) ? "work" : "private",
    fleet: coin(0.03),
    postcode: 1000 + 15 * whole(583),
  };
}

/** @type {RowMaker} */
export function surveyRow() {
  const [age, male, degree, country] = [18 + whole(70), coin(0.5), coin(0.2), whole(4)];
  const u = uniform();
  const latent = 0.011 * age + 0.18 * male + 0.14 * degree + 0.3 * (country - 1.5) + Math.log(u / (1 - u));
  return {
    poverty: latent < 0.6 ? "Too Little" : latent < 2.4 ? "About Right" : "Too Much",
    degree: degree ? "yes" : "no",
    country: ["Sweden", "Norway", "Australia", "USA"][country],
    age,
    gender: male ? "male" : "female",
  };
}

/** @type {RowMaker} */
export function articlesRow() {
  const [woman, kid5, ment] = [coin(0.46), Math.min(poisson(0.5), 3), poisson(gamma(1, 8.8)())];
  const mean = Math.exp(0.45 - 0.24 * woman - 0.14 * kid5 + 0.027 * ment);
  return { art: poisson(mean * gamma(2.3, 1 / 2.3)()), fem: woman ? "Women" : "Men", kid5, ment };
}

/** @type {RowMaker} */
export function visitsRow() {
  const [hospital, chronic, school] = [poisson(gamma(0.4, 0.75)()), poisson(1.5), 3 + whole(16)];
  const [health, insured] = [[0, 1, 1, 1, 1, 1, 1, 2][whole(8)], coin(0.78)];
  const mean = Math.exp(
    1 + 0.3 * Math.sqrt(hospital) + 0.4 * Math.log1p(chronic) - 0.2 * health + 0.025 * school + 0.3 * insured,
  );
  return {
    visits: poisson(gamma(mean / 4.5, 4.5)()),
    hospital,
    health: ["poor", "average", "excellent"][health],
    chronic,
    gender: coin(0.4) ? "male" : "female",
    school,
    insurance: insured ? "yes" : "no",
  };
}

/**
 * A count on `numbers` normal covariates, and `factors` factors of five levels.
 * @param {{ numbers: number, factors: number }} shape
 */
export function wideRow({ numbers, factors }) {
  /** @type {ReturnType<RowMaker>} */
  const row = { y: 0 };
  for (let j = 0; j < numbers; j++) row[`x${j}`] = Math.round(1e4 * normal()) / 1e4;
  for (let j = 0; j < factors; j++) row[`f${j}`] = "abcde"[whole(5)];
  row.y = poisson(0.5 * Math.exp(0.5 * Number(row.x0) + 0.2 * Number(row.x1)));
  return row;
}

/**
 * Counts on `numbers` normal covariates and `factors` factors, as columns.
 * @param {{ rows: number, numbers: number, factors?: number, levels?: number, mean?: number }} shape
 */
export function wideTable({ rows, numbers, factors = 0, levels = 5, mean = 0.5 }) {
  const xs = Array.from({ length: numbers }, () => Float64Array.from({ length: rows }, normal));
  const names = Array.from({ length: levels }, (_, level) => `level${level}`);
  const fs = Array.from({ length: factors }, () => Array.from({ length: rows }, () => names[whole(levels)]));
  const mixing = gamma(2, 0.5);
  const y = xs[0].map((x, i) => poisson(mean * Math.exp(0.5 * x + 0.2 * xs[1][i]) * mixing()));
  return Object.fromEntries([["y", y], ...xs.map((x, j) => [`x${j}`, x]), ...fs.map((f, j) => [`f${j}`, f])]);
}

/**
 * Writes rows until there are `rows` of them, or `bytes` of text.
 * @param {string} path
 * @param {RowMaker} makeRow
 * @param {{ rows?: number, bytes?: number }} size
 */
export function writeCsv(
  path,
  makeRow,
  { rows = Number.POSITIVE_INFINITY, bytes = Number.POSITIVE_INFINITY },
) {
  const file = openSync(path, "w");
  let written = writeSync(file, `${Object.keys(makeRow()).join(",")}\n`);
  for (let row = 0; row < rows && written < bytes; row += 1000) {
    const lines = Array.from({ length: Math.min(1000, rows - row) }, () =>
      Object.values(makeRow()).join(","),
    );
    written += writeSync(file, `${lines.join("\n")}\n`);
  }
  closeSync(file);
  return path;
}
