// What the charts ask of their numbers.
import type { Range } from "./types.js";

/** The least and the greatest of the values that exist. */
export function extent(values: Iterable<number | null>): Range | null {
  let [low, high] = [Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY];
  for (const value of values) {
    if (value === null) continue;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  return low <= high ? [low, high] : null;
}

/** The same for an axis, which needs a range even without a value. */
export const rangeOf = (values: Iterable<number | null>): Range => extent(values) ?? [0, 0];

/** Adds a share of the range at each end, or `least` where the range is a single point. */
export function padded([low, high]: Range, share: number, least = 0.5): Range {
  const margin = (high - low) * share || least;
  return [low - margin, high + margin];
}

/** Of an even number of values, the upper of the middle two. */
export const median = (values: number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The first item whose gap is the widest, on either side of 0. */
export function farthest<T>(items: T[], gap: (item: T) => number): T {
  return items.reduce((a, b) => (Math.abs(gap(b)) > Math.abs(gap(a)) ? b : a));
}
