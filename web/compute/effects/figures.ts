// The delta method.
import { Z_95 } from "../../base/numbers.js";
import { LEAST_ROBUST_SHARE } from "../../base/thresholds/effects.js";
import type { Estimate } from "../../contract/result/effects.js";
import { addScaled, norm } from "./vectors.js";

/** A function of a fit's parameters. */
export interface Figure {
  value: number;
  /** Its error as weights on independent standard normals: by the model's own covariance, and by the one in use. */
  loadings?: Record<"own" | "used", Float64Array>;
}

/** A function with this value, and with these derivatives in other figures. */
export function derived(value: number, slopes: [slope: number, of: Figure][]): Figure {
  const [own, used] = (["own", "used"] as const).map((kind) =>
    slopes.reduce<Float64Array | undefined>(
      (sum, [slope, { loadings }]) => sum && loadings && addScaled(sum, slope, loadings[kind]),
      new Float64Array(slopes[0][1].loadings?.[kind].length ?? 0),
    ),
  );
  return { value, loadings: own && used && { own, used } };
}

export function differenceOf(to: Figure, from: Figure): Figure {
  return derived(to.value - from.value, [
    [1, to],
    [-1, from],
  ]);
}

export function errorOf({ loadings }: Figure): number | null {
  const se = loadings ? norm(loadings.used) : NaN;
  return loadings && se > LEAST_ROBUST_SHARE * norm(loadings.own) && se < Infinity ? se : null;
}

/** Its interval is normal on a scale that keeps it within the bounds: the log, the logit, or its own. */
export function estimateOf(figure: Figure, [least, most] = [-Infinity, Infinity]): Estimate {
  const { value } = figure;
  const se = errorOf(figure);
  if (se === null) return { value, se, lower: null, upper: null };
  const [above, below] = [value - least, most - value];
  const [lower, upper] = [-Z_95 * se, Z_95 * se].map((move) => {
    if (!(above > 0 && above < Infinity && below > 0)) return Math.min(Math.max(value + move, least), most);
    if (below === Infinity) return least + above * Math.exp(move / above);
    return least + (most - least) / (1 + (below / above) * Math.exp(-move * (1 / above + 1 / below)));
  });
  return { value, se, lower, upper: upper < Infinity ? upper : null };
}

/** None unless both are above 0. */
export function logRatioOf(to: Figure, from: Figure): Figure | undefined {
  const value = Math.log(to.value / from.value);
  if (!Number.isFinite(value)) return undefined;
  return derived(value, [
    [1 / to.value, to],
    [-1 / from.value, from],
  ]);
}

export function exponentOf({ value, lower, upper }: Estimate): Omit<Estimate, "se"> {
  const hasEnds = lower !== null && upper !== null && Math.exp(upper) < Infinity;
  return {
    value: Math.exp(value),
    lower: hasEnds ? Math.exp(lower) : null,
    upper: hasEnds ? Math.exp(upper) : null,
  };
}

/** Holm (Scandinavian Journal of Statistics 6, 1979). A test with no p-value does not count. */
export function holmAdjusted(pValues: (number | null)[]): (number | null)[] {
  const known = [...pValues.entries()].filter((entry): entry is [number, number] => entry[1] !== null);
  const adjusted = [...pValues];
  let largest = 0;
  for (const [rank, [place, p]] of known.sort((a, b) => a[1] - b[1]).entries()) {
    largest = Math.max(largest, Math.min(1, (known.length - rank) * p));
    adjusted[place] = largest;
  }
  return adjusted;
}
