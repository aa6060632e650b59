import { Z_95 } from "../../../base/numbers.js";
import type { Correlogram } from "../../../contract/result/checks.js";
import type { Units } from "../../engine/directed-types.js";
import type { RemoteProbe } from "../types.js";
import { departuresOf, type Pairs } from "./departures.js";

/** Enough for a narrow band. Beyond it, callers take an even sample. */
export const MOST_CORRELOGRAM_PAIRS = 100_000;

/** Pairs of units, each with how far apart it is and the bin of that. */
export interface BinnedPairs extends Pairs {
  gaps: number[];
  bins: number[];
  /** A bin with fewer pairs is pooled with the next. */
  fewest: number;
}

/** The bins of a correlogram, and each unit's standardised residual: NaN where its rows say nothing. */
export async function correlate(probe: RemoteProbe, units: Units, pairs: BinnedPairs) {
  const { departures, correlations } = await departuresOf(probe, units, pairs);
  const residuals = new Float64Array(units.count).fill(Number.NaN);
  for (const { unit, effect, se } of departures) residuals[unit] = effect / se;
  const variance = departures.reduce((sum, { unit }) => sum + residuals[unit] ** 2, 0) / departures.length;
  const productOf = (pair: number) => residuals[pairs.first[pair]] * residuals[pairs.second[pair]];
  const members: number[][] = [];
  for (const [pair, bin] of pairs.bins.entries()) {
    if (Number.isNaN(productOf(pair))) continue;
    members[bin] ??= [];
    members[bin].push(pair);
  }
  const bins: Correlogram["bins"] = [];
  let pooled: number[] = [];
  for (const own of members.filter(Boolean)) {
    pooled = pooled.concat(own);
    if (pooled.length < pairs.fewest) continue;
    const meanOf = (value: (pair: number) => number) =>
      pooled.reduce((sum, pair) => sum + value(pair), 0) / pooled.length;
    const [expected, reach] = [meanOf((pair) => correlations[pair]), Z_95 / Math.sqrt(pooled.length)];
    bins.push({
      gap: meanOf((pair) => pairs.gaps[pair]),
      pairs: pooled.length,
      correlation: Math.max(-1, Math.min(1, meanOf(productOf) / variance)),
      lower: expected - reach,
      upper: expected + reach,
    });
    pooled = [];
  }
  return { bins, residuals };
}
