import { randomGamma, randomLcg, randomNormal, randomPoisson } from "d3-random";
import { fileOf, textOf } from "./portfolio.js";

function drawsOf(seed) {
  const uniform = randomLcg(seed);
  const [gamma, poisson] = [randomGamma.source(uniform), randomPoisson.source(uniform)];
  return {
    uniform,
    normal: randomNormal.source(uniform)(),
    negbin: (mean, theta) => poisson(gamma(theta, mean / theta)())(),
  };
}

const simulated = (name, rows) => ({ rows, file: fileOf(name, textOf(rows)) });
const rounded = (value, decimals) => Number(value.toFixed(decimals));

/** Negative binomial counts at 40 sites, whose effects have a standard deviation of 0.8. */
export function beetleCounts() {
  const draw = drawsOf(0.23);
  const visits = (_, index) => {
    const effect = 0.8 * draw.normal();
    return Array.from({ length: 12 }, () => {
      const moisture = rounded(draw.normal(), 2);
      return {
        count: draw.negbin(Math.exp(1 + 0.5 * moisture + effect), 2),
        moisture,
        site: `S${index + 1}`,
      };
    });
  };
  return simulated("beetles.csv", Array.from({ length: 40 }, visits).flat());
}

/** A risk score from elsewhere that is too high and too extreme: its calibration slope is 0.6. */
export function patients() {
  const draw = drawsOf(0.37);
  const logistic = (eta) => 1 / (1 + Math.exp(-eta));
  const patient = () => {
    const score = -1.8 + 1.5 * draw.normal();
    const died = draw.uniform() < logistic(-1.1 + 0.6 * score) ? "yes" : "no";
    return {
      died,
      risk: rounded(Math.max(1e-4, logistic(score)), 4),
      age: Math.round(65 + 10 * draw.normal()),
    };
  };
  return simulated("cohort.csv", Array.from({ length: 2500 }, patient));
}
