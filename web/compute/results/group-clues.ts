// What a model's groups show that its checks would misread.
import { CONSTANT_REPEATS, DROPOUT } from "../../base/thresholds/diagnoses.js";
import type { Problem } from "../engine/problem.js";

type Rows = Pick<Problem, "y" | "frequency">;

/** Whether every group has one outcome. Rare events can do that by chance, so the rarer outcomes must repeat too. */
export function isConstantWithin({ y, frequency }: Rows, codes: Int32Array, groups: number): boolean {
  const outcomes = new Float64Array(groups).fill(Number.NaN);
  const repeats = new Map<number, number>();
  for (let row = 0; row < y.length; row++) {
    const group = codes[row];
    if (group < 0) continue;
    const isFirst = Number.isNaN(outcomes[group]);
    if (!isFirst && outcomes[group] !== y[row]) return false;
    outcomes[group] = y[row];
    repeats.set(y[row], (repeats.get(y[row]) ?? 0) + (frequency?.[row] ?? 1) - Number(isFirst));
  }
  const [, ...rarer] = [...repeats.values()].sort((a, b) => b - a);
  return rarer.reduce((sum, count) => sum + count, 0) >= CONSTANT_REPEATS;
}

/** With a z whose error is taken from the products themselves, since small groups' figures have another variance. */
export function correlationOf(first: Float64Array, second: Float64Array): { value: number; z: number } {
  const sumOf = (values: Float64Array, power: number) =>
    values.reduce((sum, value) => sum + value ** power, 0);
  const [a, b] = [first, second].map((values) => {
    const mean = sumOf(values, 1) / values.length;
    return values.map((value) => value - mean);
  });
  const products = a.map((value, i) => value * b[i]);
  const sum = sumOf(products, 1);
  return { value: sum / Math.sqrt(sumOf(a, 2) * sumOf(b, 2)), z: sum / Math.sqrt(sumOf(products, 2)) };
}

/** Whether the groups with few rows have `higher` or `lower` effects than the others. */
export function shortGroups(
  { frequency }: Rows,
  codes: Int32Array,
  effects: Float64Array,
): "higher" | "lower" | null {
  const sizes = new Float64Array(effects.length);
  for (let row = 0; row < codes.length; row++) sizes[codes[row]] += frequency?.[row] ?? 1;
  if (sizes.every((size) => size === sizes[0])) return null;
  const { value, z } = correlationOf(sizes.map(Math.log), effects);
  if (!(Math.abs(value) >= DROPOUT.correlation && Math.abs(z) >= DROPOUT.z)) return null;
  return value < 0 ? "higher" : "lower";
}
