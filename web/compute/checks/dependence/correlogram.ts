import { Z_95 } from "../../../base/numbers.js";
import type { Correlogram } from "../../../contract/result/checks.js";
import type { Units } from "../../engine/directed-types.js";
import type { RemoteProbe } from "../types.js";
import { departuresOf, type Pairs } from "./departures.js";

/** Enough for a narrow band. Beyond it, callers take an even sample. */
export const MOST_CORRELOGRAM_PAIRS = 100_000;
const FEWEST_PAIRS_IN_BIN = 5;

/** Pairs of units, each with how far apart it is and the bin of that. */
export interface BinnedPairs extends Pairs {
  gaps: number[];
  bins: number[];
}

/** The bins of a correlogram, and each unit's standardised residual: NaN where its rows say nothing. */
export async function correlate(probe: RemoteProbe, units: Units, pairs: BinnedPairs) {
  const { departures, correlations } = await departuresOf(probe, units, pairs);
  const residuals = new Float64Array(units.count).fill(Number.NaN);
  for (const { unit, effect, se } of departures) residuals[unit] = effect / se;
  const variance = departures.reduce((sum, { unit }) => sum + residuals[unit] ** 2, 0) / departures.length;
  const sums: Record<"pairs" | "gap" | "product" | "expected", number>[] = [];
  for (const [pair, bin] of pairs.bins.entries()) {
    const product = residuals[pairs.first[pair]] * residuals[pairs.second[pair]];
    if (Number.isNaN(product)) continue;
    sums[bin] ??= { pairs: 0, gap: 0, product: 0, expected: 0 };
    sums[bin].pairs += 1;
    sums[bin].gap += pairs.gaps[pair];
    sums[bin].product += product;
    sums[bin].expected += correlations[pair];
  }
  const bins: Correlogram["bins"] = sums
    .filter(({ pairs }) => pairs >= FEWEST_PAIRS_IN_BIN)
    .map(({ pairs, gap, product, expected }) => ({
      gap: gap / pairs,
      pairs,
      correlation: Math.max(-1, Math.min(1, product / pairs / variance)),
      lower: expected / pairs - Z_95 / Math.sqrt(pairs),
      upper: expected / pairs + Z_95 / Math.sqrt(pairs),
    }));
  return { bins, residuals };
}
