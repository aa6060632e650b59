// A number that names something, such as a site or a day, is what the file spells.
import type { NumberColumn } from "./types.js";

export function spellingOf({ padding }: NumberColumn, value: number): string {
  if (!padding || value < 0) return String(value);
  const [whole, fraction] = (padding.decimals > 0 ? value.toFixed(padding.decimals) : String(value)).split(
    ".",
  );
  return whole.padStart(padding.digits, "0") + (fraction ? `.${fraction}` : "");
}

/** The distinct values in order of first appearance, and each row's index among them. */
export function encoded(values: Float64Array): { values: number[]; codes: Int32Array } {
  const known = new Map<number, number>();
  const codes = new Int32Array(values.length);
  for (let row = 0; row < values.length; row += 1) {
    const value = values[row];
    codes[row] = Number.isNaN(value) ? -1 : (known.get(value) ?? known.set(value, known.size).size - 1);
  }
  return { values: [...known.keys()], codes };
}
