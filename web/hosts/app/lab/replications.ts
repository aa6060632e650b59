import { Sample } from "../../../compute/design/values/sample.js";
import type { Series } from "../../../contract/result/types.js";
import type { Replications } from "../../../present/charts/curve-chart.js";

export const REPLICATIONS = 100;
export const REPLICATION_POINTS = Array.from({ length: 99 }, (_, index) => (index + 1) / 100);

/** Adds the pointwise 95% band, where at least half of the curves exist. */
export function withBand(s: number[], curves: Series[]): Replications {
  const columns = s.map((_, index) => new Sample(Float64Array.from(curves, (curve) => curve[index] ?? NaN)));
  const edge = (probability: number) =>
    columns.map((sample) =>
      sample.size > 1 && 2 * sample.size >= curves.length ? sample.quantile(probability) : null,
    );
  return { s, curves, lower: edge(0.025), upper: edge(0.975) };
}
