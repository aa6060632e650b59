import { randomBinomial, randomGamma, randomLcg, randomNormal, randomPoisson } from "d3-random";
import { assess } from "../../../web/index.js";

/** Rows with covariates, and with the columns that `outcome` gives. */
export function simulate(n, outcome, seed = 0.25) {
  const uniform = randomLcg(seed);
  const normal = randomNormal.source(uniform)();
  const poisson = (mean) => randomPoisson.source(uniform)(mean)();
  const coin = (eta) => Number(uniform() < 1 / (1 + Math.exp(-eta)));
  const draw = {
    uniform,
    normal,
    poisson,
    coin,
    negbin: (mean, theta) => poisson(randomGamma.source(uniform)(theta, mean / theta)()),
    binomial: (trials, share) => randomBinomial.source(uniform)(trials, share)(),
    rank: (eta, cuts) => {
      const latent = eta - Math.log(1 / uniform() - 1);
      return cuts.filter((cut) => latent > cut).length;
    },
  };
  return Array.from({ length: n }, (_, i) => {
    const row = { x: normal(), age: 20 + Math.floor(50 * uniform()), sex: uniform() < 0.5 ? "f" : "m" };
    return { ...row, ...outcome({ ...row, i }, draw) };
  });
}

export async function checked(data, family, formula, keys = {}, analysis = {}) {
  const [model] = (await assess(data, { models: [{ family, formula, ...keys }], checks: true, ...analysis }))
    .models;
  return model;
}

export const keyOf = (finding) => `${finding?.kind}:${finding?.family ?? finding?.columns.join()}`;
