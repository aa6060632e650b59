// A glance at where the zeros stray from the model, which tells whether a family with a zero part is worth fitting.
import type { Covariate } from "./covariates.js";
import type { Subject } from "./subject.js";
import type { RemoteProbe } from "./types.js";

/** Scores for extra zeros, in their own standard errors: above 0 where there are more zeros than expected. */
export interface StrayZeros {
  overall: number;
  /** Over all rows, each level of a factor, and the low, middle and high values of a number. */
  highest: number;
}

/** Each row's region along a variable. A number is cut half a standard deviation from its mean, which needs no sort. */
function regionsOf({ factor, values: [x] }: Covariate): { count: number; of(row: number): number } {
  if (factor) return { count: factor.levels.length, of: (row) => factor.codes[row] };
  let [sum, squares] = [0, 0];
  for (let row = 0; row < x.length; row++) sum += x[row];
  const mean = sum / x.length;
  for (let row = 0; row < x.length; row++) squares += (x[row] - mean) ** 2;
  const reach = Math.sqrt(squares / x.length) / 2;
  return { count: 3, of: (row) => Number(x[row] > mean - reach) + Number(x[row] > mean + reach) };
}

export async function strayZeros({ prepared, variables }: Subject, probe: RemoteProbe): Promise<StrayZeros> {
  const { y, frequency } = prepared.problem;
  // The slope of a row's log-likelihood as the first extra zeros are added, kept finite for a zero that is ruled out.
  const slopes = (await probe.logProbabilities()).map((logProbability, row) =>
    y[row] === 0 ? Math.expm1(Math.min(-logProbability, 100)) : -1,
  );
  const [[overall], ...regional] = [{ count: 1, of: () => 0 }, ...variables.map(regionsOf)].map((regions) => {
    const [sums, squares] = [new Float64Array(regions.count), new Float64Array(regions.count)];
    for (let row = 0; row < y.length; row++) {
      const [region, weighted] = [regions.of(row), (frequency?.[row] ?? 1) * slopes[row]];
      sums[region] += weighted;
      squares[region] += weighted * slopes[row];
    }
    return Array.from(sums, (sum, region) => sum / Math.sqrt(squares[region]) || 0);
  });
  return { overall, highest: Math.max(overall, ...regional.flat()) };
}
