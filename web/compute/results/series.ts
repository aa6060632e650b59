import type { Series } from "../../contract/result/types.js";

/** Results are plain JSON, which has no NaN, no infinity and no negative zero. */
export function orNull(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

export function toSeries(values: Float64Array): Series {
  const series: Series = new Array(values.length);
  for (let i = 0; i < values.length; i++) series[i] = orNull(values[i]);
  return series;
}

/** For values that always exist. */
export function toNumbers(values: Float64Array): number[] {
  return toSeries(values) as number[];
}
