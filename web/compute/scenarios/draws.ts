import { randomBinomial, randomGamma, randomNormal, randomPoisson } from "d3-random";
import { uniformSource } from "../../base/random.js";

export const logistic = (eta: number): number => 1 / (1 + Math.exp(-eta));

export const rounded = (value: number, decimals: number): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals;

export type Draws = ReturnType<typeof seededDraws>;

/** Random draws. Each pair of seed and stream is independent of every other. */
export function seededDraws(seed: number, stream = 0) {
  const uniform = uniformSource(seed, stream);
  const poisson = randomPoisson.source(uniform);
  const gamma = randomGamma.source(uniform);
  const binomial = randomBinomial.source(uniform);
  /** The number of ascending cumulative probabilities that a uniform draw passes. */
  const category = (cumulative: readonly number[]) => {
    const draw = uniform();
    return cumulative.filter((bound) => draw >= bound).length;
  };
  return {
    uniform,
    normal: randomNormal.source(uniform)(),
    category,
    bernoulli: (probability: number) => (uniform() < probability ? 1 : 0),
    binomial: (trials: number, probability: number) => binomial(trials, probability)(),
    poisson: (mean: number) => poisson(mean)(),
    negbin: (mean: number, theta: number) =>
      poisson(Number.isFinite(theta) ? gamma(theta, mean / theta)() : mean)(),
  };
}

/** Calls `row` n times, and gathers what it returns into columns. */
export function columnsOf<Value>(
  n: number,
  row: (index: number) => Record<string, Value>,
): Record<string, Value[]> {
  const columns: Record<string, Value[]> = {};
  for (let index = 0; index < n; index++) {
    const cells = row(index);
    for (const name in cells) {
      columns[name] ??= [];
      columns[name].push(cells[name]);
    }
  }
  return columns;
}
