import type { Series } from "../../../contract/result/types.js";
import type { Replications } from "../../../present/charts/curve-chart.js";

export const REPLICATIONS = 100;
export const REPLICATION_POINTS = Array.from({ length: 99 }, (_, index) => (index + 1) / 100);

/** R's default quantile. */
function quantile(sorted: number[], probability: number): number {
  const place = probability * (sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}

/** Adds the pointwise 95% band, where at least half of the curves exist. */
export function withBand(s: number[], curves: Series[]): Replications {
  const columns = s.map((_, index) => curves.flatMap((curve) => curve[index] ?? []).sort((a, b) => a - b));
  const edge = (probability: number) =>
    columns.map((values) =>
      values.length > 1 && 2 * values.length >= curves.length ? quantile(values, probability) : null,
    );
  return { s, curves, lower: edge(0.025), upper: edge(0.975) };
}
