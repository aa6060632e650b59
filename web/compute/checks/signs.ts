// Glances at the data, which tell whether another family is worth its refit.
import { Z_95 } from "../../base/numbers.js";
import { GLANCE_SHARE, LARGE_TABLE, SIGN_Z } from "../../base/thresholds/trials.js";
import { type Neighbour, neighbourFor } from "../../contract/families.js";
import type { Bins, Measure } from "../engine/directed-types.js";
import { type Covariate, quantiles, widthOf } from "./covariates.js";
import type { Subject } from "./subject.js";
import type { RemoteProbe } from "./types.js";
import { gapOf } from "./words.js";

/** Scores for extra zeros, in their own standard errors: above 0 where there are more zeros than expected. */
interface StrayZeros {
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

async function strayZeros({ prepared, variables }: Subject, probe: RemoteProbe): Promise<StrayZeros> {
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

/** A refit of such a model that creeps to its boundary costs more than all the other checks together. */
export function isCostly({ fit }: Subject): boolean {
  return (fit.n >= LARGE_TABLE || !!fit.random) && fit.status === "converged";
}

export class Signs {
  private zeros: Promise<StrayZeros> | undefined;

  constructor(private readonly subject: Subject) {}

  /** For a family that adds a zero part, which is a constant or has the mean's variables. */
  async favourZeroPart(
    probe: RemoteProbe,
    { change, nesting }: Neighbour,
    hasVariables: boolean,
  ): Promise<boolean> {
    const { variables, fit, plan } = this.subject;
    const parameters = variables.reduce((sum, variable) => sum + widthOf(variable), 1);
    const enough = Math.sqrt(GLANCE_SHARE * parameters * Math.log(fit.n));
    const areFew = async () => (await this.excessOf(probe, { kind: "share", outcome: 0 })) < -enough;
    if (change === "fewer-zeros") return areFew();
    if (!hasVariables && nesting !== "none" && !isCostly(this.subject)) return true;
    this.zeros ??= strayZeros(this.subject, probe);
    const { overall, highest } = await this.zeros;
    if (!hasVariables) return overall > 0;
    // Where zeros are few on the whole, the hurdle is tried, which can also give some rows more of them.
    return highest > enough && !(neighbourFor(plan.family.name, "fewer-zeros") && (await areFew()));
  }

  /** For any other family. */
  async favour(probe: RemoteProbe, { change, nesting }: Neighbour): Promise<boolean> {
    const enough = nesting === "none" ? SIGN_Z.swap : SIGN_Z.test;
    if (change === "more-ones") return (await this.excessOf(probe, { kind: "share", outcome: 1 })) > enough;
    // More spread has a try of its own, so these are for less.
    if (change === "either-spread" || change === "less-spread")
      return (await this.excessOf(probe, { kind: "spread" })) < -enough;
    if (change !== "more-spread" || nesting === "none" || !isCostly(this.subject)) return true;
    if ((await this.excessOf(probe, { kind: "spread" })) > SIGN_Z.faint) return true;
    // A negative binomial's extra spread may show among the highest means alone.
    const means = await probe.fittedMeans();
    const [high] = quantiles(means, [0.9]);
    const highest = Int32Array.from(means, (mean) => (mean >= high ? 0 : -1));
    return (await this.excessOf(probe, { kind: "spread" }, highest)) > SIGN_Z.faint;
  }

  /** How far the rows of bin 0, by default all, lie above the model, in standard errors. */
  private async excessOf(probe: RemoteProbe, measure: Measure, ofRow?: Bins["ofRow"]): Promise<number> {
    const bins = { ofRow: ofRow ?? new Int32Array(this.subject.frame.size), count: 1 };
    const [figures] = await probe.actualExpected(undefined, bins, measure);
    return Z_95 * gapOf(figures);
  }
}
