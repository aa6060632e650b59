import type { Series } from "../../contract/result/types.js";

/** Results are plain JSON, which has no NaN, no infinity and no negative zero. */
export function orNull(value: number): number | null {
  return Number.isFinite(value) ? value + 0 : null;
}

export function toSeries(values: Float64Array): Series {
  const series: Series = new Array(values.length);
  // Numbers and nulls are stored apart: one store that may see both boxes every number, at twice the room.
  let finite = true;
  for (let i = 0; i < values.length; i++) {
    series[i] = values[i] + 0;
    finite &&= Number.isFinite(values[i]);
  }
  if (!finite) for (let i = 0; i < values.length; i++) if (!Number.isFinite(values[i])) series[i] = null;
  return series;
}

/** For values that always exist. */
export function toNumbers(values: Float64Array): number[] {
  return toSeries(values) as number[];
}
