// The little linear algebra that the delta method needs. A covariance is always held as its root.
import type { Root } from "../engine/effects-types.js";

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = Math.min(a.length, b.length) - 1; i >= 0; i--) sum += a[i] * b[i];
  return sum;
}

export const norm = (vector: Float64Array): number => Math.sqrt(dot(vector, vector));

export function addScaled(sum: Float64Array, factor: number, vector: Float64Array): Float64Array {
  for (let i = 0; i < vector.length; i++) sum[i] += factor * vector[i];
  return sum;
}

/** The error of a function with this gradient, as weights on independent standard normals. */
export function loadingsOf(root: Root, gradient: Float64Array): Float64Array {
  const used = [...gradient.keys()].filter((j) => gradient[j] !== 0);
  const loadings = new Float64Array(root.length);
  for (const [k, column] of root.entries()) for (const j of used) loadings[k] += gradient[j] * column[j];
  return loadings;
}

/** Of the terms' sizes, a smaller sum is rounding. */
const CANCELLED = 1e-7;

/** A dot product that is 0 where its terms cancel. */
export function overlap(a: Float64Array, b: Float64Array): number {
  let size = 0;
  for (let i = Math.min(a.length, b.length) - 1; i >= 0; i--) size += Math.abs(a[i] * b[i]);
  const sum = dot(a, b);
  return Math.abs(sum) > CANCELLED * size ? sum : 0;
}
